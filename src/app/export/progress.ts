import type { Page } from '../page.ts';
import { element } from '../shell/dom.ts';

/** While an export runs, the toolbar shows how far it is, and leaving the page asks first. */
export function followExports(toolbar: HTMLElement, { exportJob, viewer }: Page): void {
  const bar = toolbar.appendChild(element('progress', { ariaLabel: 'Export in progress', hidden: true }));
  const askFirst = (event: Event): void => event.preventDefault();
  exportJob.watch(() => {
    const { progress, result } = exportJob;
    Object.assign(bar, { hidden: !progress, value: progress?.share ?? 0 });
    // Any such listener keeps a page out of some browsers' cache for Back.
    if (progress) addEventListener('beforeunload', askFirst);
    else removeEventListener('beforeunload', askFirst);
    if (result && !document.querySelector<HTMLElement>('.task')?.offsetParent) viewer.notice.flash(result.message);
  });
}
