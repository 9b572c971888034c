import { inBackground } from '../../plan/background/background.ts';

/** Looks for a system or a loop that is worth seeing. That takes many surveys, so a page has a worker do it. */
export const searchInBackground = inBackground(
  () => import('./worker.ts?bundled'),
  async () => (await import('./tasks.ts')).GALLERY_TASKS,
);
