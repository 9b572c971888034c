import { formatCount, formatZoom } from '../../core/format.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';

/** Figures that change faster than this cannot be read. */
const REFRESH_MS = 200;

export function mountStatusLine(line: HTMLElement, viewer: LiveViewer): void {
  const update = (): void => {
    const { points, hits, rate, isDrawing, engine } = viewer.status;
    const speed = `${formatCount(Number(((rate * hits) / Math.max(1, points)).toPrecision(3)))}/s`;
    // Until a new view has been counted, the last one's picture is still up.
    const counts =
      hits > 0
        ? [`${formatCount(hits)} ${hits === 1 ? 'point' : 'points'} in view`, isDrawing ? speed : 'done']
        : [isDrawing ? 'drawing' : 'nothing in view'];
    line.textContent = [...counts, `zoom ${formatZoom(viewer.shownZoom)}`, ...(engine === 'cpu' ? ['CPU'] : [])].join(
      ' · ',
    );
  };

  let isWaiting = false;
  viewer.on('status', () => {
    if (isWaiting) return;
    isWaiting = true;
    setTimeout(() => {
      isWaiting = false;
      update();
    }, REFRESH_MS);
  });
  update();
}
