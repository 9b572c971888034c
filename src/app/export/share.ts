// The clipboard and the system's share sheet. Both must be asked straight after a press, so this is not loaded late.
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import type { Command } from '../shell/commands.ts';
import { fileNameFor } from '../shell/download.ts';

const PNG = 'image/png';

/** For the picture on show. Sharing is left out where there is no share sheet that takes a picture. */
export function pictureCommands(viewer: LiveViewer): Command[] {
  const fileOf = (parts: Blob[]): File => new File(parts, fileNameFor(viewer.scene, 'png'), { type: PNG });
  const copy: Command = { label: 'Copy the picture', icon: 'copy', keys: ['c'], run: () => copyPicture(viewer) };
  const share: Command = {
    label: 'Share the picture',
    icon: 'share',
    run: async () => shareFile(fileOf([await viewer.snapshot()])),
  };
  return canShare(fileOf([])) ? [copy, share] : [copy];
}

async function copyPicture(viewer: LiveViewer): Promise<void> {
  try {
    // Safari refuses after any wait, so the clipboard gets a promise of the picture.
    await navigator.clipboard.write([new ClipboardItem({ [PNG]: viewer.snapshot() })]);
  } catch {
    throw new Error('The browser did not let the page copy the picture. Save gives it as a file.');
  }
  viewer.notice.flash('Copied the picture.');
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
