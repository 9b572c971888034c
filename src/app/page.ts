import type { Scene } from '../core/scene.ts';
import type { Editor } from '../editor/editor.ts';
import type { ExportJob } from '../editor/export-job.ts';
import { type Opening, open } from '../editor/history.ts';
import type { LiveViewer } from '../viewer/live-viewer.ts';
import { REDUCED_MOTION } from './shell/dom.ts';

/** Tools change things by the editor's commands alone. The viewer draws its scene, and knows the figure's extent. */
export interface Page {
  readonly editor: Editor;
  readonly viewer: LiveViewer;
  readonly exportJob: ExportJob;
}

/** Puts another scene on show. If it is animated it plays, unless the user has asked for less motion. */
export function showScene({ editor }: Page, scene: Scene, opening?: Opening): void {
  editor.run(open(scene, { mayPlay: !matchMedia(REDUCED_MOTION).matches, ...opening }));
}

/** Does something that may fail later, and then says why. */
export async function attempt({ viewer }: Page, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    viewer.notice.flash((error as Error).message);
  }
}
