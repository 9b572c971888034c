import { formatTimeLeft } from '../../core/format.ts';
import type { ExportJob } from '../../editor/export-job.ts';
import { element, setText } from '../shell/dom.ts';
import { canShare, shareFile } from './share.ts';

/** What the next export will be, or why there can be none. */
export interface Prospect {
  readonly text: string;
  readonly isRefused?: boolean;
}

/** A start button, which turns into a progress bar with the time left and a cancel. The file can then be shared. */
export function taskControls(
  job: ExportJob,
  closed: AbortSignal,
  start: () => void,
): { root: HTMLElement; say(prospect: Prospect): void } {
  const bar = element('progress', { ariaLabel: 'Progress' });
  const state = element('p', { role: 'status' });
  const button = element('button', { className: 'primary' });
  // The second half of a double click must not cancel what the first has started.
  button.onclick = ({ detail }) => detail > 1 || (job.progress ? job.cancel() : start());
  // A share sheet opens only straight after a press, so it cannot follow a long export by itself.
  const share = element('button', {}, 'Share it');
  let prospect: Prospect = { text: '' };
  /** The last export's result stands until there is something else to say. */
  let outdated = job.result;

  const show = (): void => {
    const { progress } = job;
    const result = job.result === outdated ? undefined : job.result;
    const pace = progress?.elapsedMs ? `About ${formatTimeLeft(progress.elapsedMs, progress.share)} left` : 'Starting…';
    Object.assign(bar, { hidden: !progress, value: progress?.share ?? 0 });
    setText(state, progress ? pace : (result?.message ?? prospect.text));
    setText(button, progress ? 'Cancel' : 'Export');
    button.disabled = !progress && !!prospect.isRefused;
    state.classList.toggle('warning', button.disabled && !result);
    const file = result?.file;
    share.hidden = !file || !canShare(file);
    share.onclick = file ? () => shareFile(file).catch(({ message }: Error) => setText(state, message)) : null;
  };
  job.watch(show, closed);
  const say = (next: Prospect): void => {
    [prospect, outdated] = [next, job.result];
    show();
  };
  return { root: element('div', { className: 'task' }, state, bar, share, button), say };
}
