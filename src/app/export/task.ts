import { formatTimeLeft } from '../../core/format.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { element } from '../shell/dom.ts';
import { canShare, shareFile } from './share.ts';

/** Before this, the pace is not yet known. */
const FIRST_ESTIMATE_MS = 1500;

export interface Outcome {
  readonly message: string;
  readonly file?: File;
}

export type Work = (controls: { signal: AbortSignal; onProgress: (share: number) => void }) => Promise<Outcome>;

/** A start button, which turns into a progress bar with the time left and a cancel. The file can then be shared. */
export function taskControls(
  viewer: LiveViewer,
  closed: AbortSignal,
  work: Work,
): { root: HTMLElement; say(text: string): void } {
  const bar = element('progress', { ariaLabel: 'Progress', hidden: true });
  const state = element('p', { role: 'status' });
  const button = element('button', { className: 'primary' }, 'Export');
  // A share sheet opens only straight after a press, so it cannot follow a long export by itself.
  const share = element('button', { hidden: true }, 'Share it');
  let running: AbortController | undefined;
  closed.addEventListener('abort', () => running?.abort());

  const show = (controller: AbortController | undefined, { message, file }: Outcome): void => {
    running = controller;
    bar.hidden = !controller;
    bar.value = 0;
    button.textContent = controller ? 'Cancel' : 'Export';
    state.textContent = message;
    share.hidden = !file || !canShare(file);
    share.onclick = file ? () => shareFile(file).catch((error: Error) => show(undefined, error)) : null;
  };
  const start = async (): Promise<void> => {
    const controller = new AbortController();
    const { signal } = controller;
    const startedAt = performance.now();
    const onProgress = (share: number): void => {
      const elapsed = performance.now() - startedAt;
      if (signal.aborted) return;
      bar.value = share;
      if (elapsed > FIRST_ESTIMATE_MS && share > 0) state.textContent = `About ${formatTimeLeft(elapsed, share)} left`;
    };
    show(controller, { message: 'Starting…' });
    viewer.pause();
    const resume = viewer.suspend();
    const outcome = await work({ signal, onProgress }).catch((error: Error) => error);
    resume();
    if (!signal.aborted) show(undefined, outcome);
  };
  button.onclick = () => {
    if (!running) return start();
    running.abort();
    return show(undefined, { message: 'Cancelled.' });
  };
  const say = (text: string): void => {
    if (!running) show(undefined, { message: text });
  };
  return { root: element('div', { className: 'task' }, state, bar, share, button), say };
}
