import { driverName, type Result, runGlSuite } from '../bench/gl-suite.ts';
import { runMotionSuite } from '../bench/motion-suite.ts';
import { cellsOf, HEADINGS } from '../bench/report.ts';
import type { LiveViewer } from '../viewer/live-viewer.ts';
import { openDialog } from './shell/dialog.ts';
import { element } from './shell/dom.ts';

/** Measures motion and runs the GL part of the benchmark, in a dialog. Closing that stops it after the present measurement. */
export async function showBenchmark(viewer: LiveViewer): Promise<void> {
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const table = element('table', {}, row('th', HEADINGS));
  const state = element('p', { role: 'status' }, 'Measuring. This takes up to three minutes; keep this tab in front.');
  const dialog = openDialog('Benchmark', table, state);
  const show = async (suite: AsyncGenerator<Result>): Promise<void> => {
    for await (const result of dialog.open ? suite : []) {
      if (!dialog.open) return;
      table.append(row('td', cellsOf(result)));
    }
  };
  const resume = viewer.suspend();
  dialog.addEventListener('close', resume);
  try {
    const { clientWidth: width, clientHeight: height } = viewer.root;
    const device = element('p', {}, `${width} × ${height} at ${devicePixelRatio}×`);
    table.before(device);
    await show(runMotionSuite({ width, height }, viewer.status.engine));
    device.append(`, ${driverName()}`);
    await show(runGlSuite());
    state.textContent = 'Done. Each baseline was measured in this same run.';
  } catch (error) {
    state.textContent = `The benchmark cannot run. ${(error as Error).message}`;
  }
}
