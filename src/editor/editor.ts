import { type Framer, pictureOf } from '../core/animation/picture.ts';
import type { Scene } from '../core/scene.ts';
import { InputError } from '../core/validate.ts';
import { inUsersWords } from './news.ts';
import { type Command, firstState, playheadOf, Refusal, type State } from './state.ts';
import { Watched } from './watched.ts';

/** The state after a command. One that is refused changes nothing but the news. */
export function after(state: State, command: Command, framer: Framer): State {
  try {
    return command({ ...state, news: undefined }, framer);
  } catch (error) {
    if (error instanceof Refusal) return { ...state, news: error.message };
    if (error instanceof InputError) return { ...state, news: inUsersWords(error) };
    throw error;
  }
}

/** Holds the present state, and tells those who show it. */
export class Editor extends Watched {
  state: State;
  private known?: { readonly scene: Scene; readonly picture: Scene };

  constructor(
    scene: Scene,
    readonly framer: Framer,
    private readonly onNews: (news: string) => void,
  ) {
    super();
    this.state = firstState(scene);
  }

  get scene(): Scene {
    return this.state.work.scene;
  }

  /** The scene at its present moment. */
  get picture(): Scene {
    const { scene } = this;
    if (this.known?.scene !== scene) this.known = { scene, picture: pictureOf(scene, this.framer) };
    return this.known.picture;
  }

  get playhead(): number {
    return playheadOf(this.state.work);
  }

  run(command: Command): void {
    const { work, draft } = this.state;
    const next = after(this.state, command, this.framer);
    this.state = next;
    if (next.work !== work || next.draft !== draft) this.changed();
    if (next.news) this.onNews(next.news);
  }
}
