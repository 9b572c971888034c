// The picture on show, for a file, the clipboard or the system's share sheet. The last two must be asked straight after a
// press, so this is not loaded late.
import { LiveViewer } from '../../viewer/live-viewer.ts';
import type { Page } from '../page.ts';
import type { Action } from '../shell/actions.ts';
import { coveredInWindow } from '../shell/clear-space.ts';
import { element, SMALL_SCREEN } from '../shell/dom.ts';
import { download, fileNameFor } from '../shell/download.ts';

const PNG = 'image/png';
const BLANK = 'The picture is blank, since nothing of the figure is in this view.';
/** A picture that is drawn out of sight is taken after this long at most. */
const LONGEST_DRAWING_MS = 3000;

interface Snapshot {
  readonly blob: Blob;
  readonly isBlank: boolean;
}

async function taken(viewer: LiveViewer): Promise<Snapshot> {
  return { blob: await viewer.snapshot(), isBlank: viewer.status.hits === 0 };
}

/** On a phone the panel takes part of the window from the picture, which is then drawn again at its full size. */
async function snapshotOf({ viewer }: Page): Promise<Snapshot> {
  const share = (viewer.root.clientWidth * viewer.root.clientHeight) / (innerWidth * innerHeight);
  if (share > 0.99 || !matchMedia(SMALL_SCREEN).matches) return taken(viewer);
  const stage = document.body.appendChild(element('div', { className: 'out-of-sight', inert: true }));
  const { engine, points } = viewer.status;
  const resume = viewer.suspend();
  const whole = new LiveViewer(stage, viewer.scene, { engine: engine === 'cpu' ? engine : undefined });
  try {
    whole.setFraming({ covered: coveredInWindow });
    await new Promise<void>((resolve) => {
      setTimeout(resolve, LONGEST_DRAWING_MS);
      whole.on('status', () => (whole.status.points > points / share || !whole.status.isDrawing) && resolve());
    });
    return await taken(whole);
  } finally {
    whole.dispose();
    stage.remove();
    resume();
  }
}

export async function savePicture(page: Page): Promise<void> {
  const { viewer } = page;
  const { blob, isBlank } = await snapshotOf(page);
  const name = download(blob, viewer.scene, 'png');
  if (isBlank) viewer.notice.flash(`Saved ${name}. ${BLANK}`);
}

/** Sharing is left out where there is no share sheet that takes a picture. */
export function pictureActions(page: Page): Action[] {
  const fileOf = (parts: Blob[]): File => new File(parts, fileNameFor(page.editor.scene, 'png'), { type: PNG });
  const copy: Action = { label: 'Copy the picture', icon: 'copy', keys: ['c'], run: () => copyPicture(page) };
  const share: Action = {
    label: 'Share the picture',
    icon: 'share',
    async run() {
      const { blob, isBlank } = await snapshotOf(page);
      if (isBlank) page.viewer.notice.flash(BLANK);
      await shareFile(fileOf([blob]));
    },
  };
  return canShare(fileOf([])) ? [copy, share] : [copy];
}

async function copyPicture(page: Page): Promise<void> {
  const snapshot = snapshotOf(page);
  const picture = snapshot.then(({ blob }) => blob);
  // Safari refuses after any wait, so the clipboard gets a promise of the picture.
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ [PNG]: picture })]);
  const [, written] = await Promise.allSettled([picture, write()]);
  const { isBlank } = await snapshot;
  if (written.status === 'rejected')
    throw new Error('The browser did not let the page copy the picture. Save gives it as a file.');
  page.viewer.notice.flash(`Copied the picture.${isBlank ? ` ${BLANK}` : ''}`);
}

export function canShare(file: File): boolean {
  return navigator.canShare?.({ files: [file] }) ?? false;
}

export async function shareFile(file: File): Promise<void> {
  try {
    await navigator.share({ files: [file] });
  } catch (error) {
    // Closing the sheet is no failure.
    if ((error as Error).name !== 'AbortError')
      throw new Error(`The browser could not share ${file.name}. Send it as a saved file instead.`);
  }
}
