import { element, REDUCED_MOTION } from '../app/shell/dom.ts';
import { resolveLook } from '../core/color/look.ts';
import type { Scene } from '../core/scene.ts';
import { LiveViewer } from '../viewer/live-viewer.ts';
import { addControls } from './controls.ts';
import { type Member, reportPlace, reportUse } from './scheduler.ts';

/** A figure wakes a little before it is scrolled into view. */
const WAKING_MARGIN = '100px';
const KEYS = 'Plus and minus zoom, and the arrow keys move it.';

/** An element's scene, with a viewer for as long as the scheduler allows one. */
export class Figure implements Member {
  /** Holds the viewer. Without one, it takes the focus and is read out in the viewer's place. */
  private readonly box = element('div', { className: 'figure' });
  private readonly observer = new IntersectionObserver(
    (entries) => reportPlace(this, entries.at(-1)?.isIntersecting ? 'on-screen' : 'off-screen'),
    { rootMargin: WAKING_MARGIN },
  );
  private viewer?: LiveViewer;
  private connection?: AbortController;
  /** Set while the viewer is suspended. */
  private resume?: () => void;
  /** The scene as its author gave it, and as it stood when the last viewer was closed. */
  private given!: Scene;
  private kept!: Scene;
  private notice?: string;
  private alt: string | null = null;
  /** Whether the animation goes on when the figure wakes. */
  private willPlay = false;

  constructor(
    root: ShadowRoot,
    private readonly onFailure: (error: Error) => void,
  ) {
    root.replaceChildren(this.box);
    this.box.addEventListener('focus', () => {
      reportPlace(this, 'on-screen');
      this.viewer?.root.focus();
    });
  }

  get scene(): Scene {
    return this.viewer?.scene ?? this.kept;
  }

  get hasFocus(): boolean {
    return this.box.matches(':focus-within');
  }

  show(scene: Scene, notice?: string): void {
    const { viewer } = this;
    this.given = this.kept = scene;
    this.notice = notice;
    this.willPlay = !!scene.animation && !matchMedia(REDUCED_MOTION).matches;
    this.box.style.background = resolveLook(scene.look).background;
    if (!viewer) return;
    viewer.playback.pause();
    viewer.setScene(scene);
    if (!this.resume) this.start(viewer);
  }

  setLabel(alt: string | null): void {
    const { box, viewer } = this;
    this.alt = alt;
    const name = alt || this.given.name || 'A fractal';
    if (viewer) viewer.root.ariaLabel = `${name.replace(/\.$/, '')}. ${KEYS}`;
    Object.assign(box, viewer ? { role: null, ariaLabel: null } : { role: 'img', ariaLabel: name });
    box.tabIndex = viewer ? -1 : 0;
  }

  setConnected(isConnected: boolean): void {
    if (isConnected === !!this.connection) return;
    this.connection?.abort();
    this.connection = isConnected ? new AbortController() : undefined;
    if (this.connection) {
      this.observer.observe(this.box);
      const holdStill = ({ matches }: MediaQueryListEvent): void => {
        if (!matches) return;
        this.willPlay = false;
        this.viewer?.pause();
      };
      matchMedia(REDUCED_MOTION).addEventListener('change', holdStill, { signal: this.connection.signal });
    } else {
      this.observer.disconnect();
      reportPlace(this, 'removed');
    }
  }

  wake(): void {
    if (this.viewer && !this.resume) return;
    try {
      this.resume?.();
      this.resume = undefined;
      this.viewer ??= this.open();
      this.setLabel(this.alt);
      this.start(this.viewer);
    } catch (error) {
      this.onFailure(error as Error);
    }
  }

  sleep(): void {
    const { viewer } = this;
    if (!viewer || this.resume) return;
    this.willPlay = viewer.status.isPlaying;
    this.resume = viewer.suspend();
    if (this.willPlay) viewer.pause();
  }

  close(): void {
    this.sleep();
    this.kept = this.scene;
    this.viewer?.dispose();
    this.viewer = this.resume = undefined;
    this.box.replaceChildren();
    this.setLabel(this.alt);
  }

  private open(): LiveViewer {
    const viewer = new LiveViewer(this.box, this.kept, {}, { isEmbedded: true });
    addControls(this.box, viewer, () => this.given);
    viewer.on('move', () => reportUse(this));
    return viewer;
  }

  private start(viewer: LiveViewer): void {
    if (this.willPlay) viewer.play();
    if (this.notice) viewer.notice.flash(this.notice);
    this.notice = undefined;
  }
}
