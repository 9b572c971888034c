import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { recall, remember } from '../keep/preferences.ts';

/** One line for a newcomer, until the first zoom. */
export function mountZoomHint(hint: HTMLElement, viewer: LiveViewer): void {
  if (recall('has-zoomed')) return;
  hint.textContent = `${matchMedia('(pointer: coarse)').matches ? 'Pinch' : 'Scroll'} to zoom into the detail`;
  hint.hidden = false;
  const stop = viewer.on('zoom', () => {
    stop();
    hint.hidden = true;
    remember('has-zoomed', 'true');
  });
}
