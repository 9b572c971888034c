// Which format a file's name asks for.
import { FORMATS, type Format } from '../../export/formats.ts';
import { say } from '../terminal.ts';
import { ENCODINGS } from './ffmpeg.ts';

export const EXTENSIONS = Object.values(FORMATS)
  .map(({ extensions }) => `.${extensions[0]}`)
  .join(', ');

const extensionOf = (path: string): string => /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';

export function formatOf(path: string): Format | undefined {
  const extension = extensionOf(path);
  const known = Object.values(FORMATS).find(({ extensions }) => extensions.includes(extension));
  if (known || !Object.hasOwn(ENCODINGS, extension)) return known;
  // An MP4's frames, in a container that only ffmpeg writes.
  return { ...FORMATS.mp4, noun: 'a video', extensions: [extension], takesStills: true } as Format;
}

/** A name that is no other format's gets a PNG, as /dev/stdout and a temporary name must. */
export function pngFor(path: string): Format {
  const extension = extensionOf(path);
  if (/^(webp|tiff?|pdf)$/.test(extension))
    throw new Error(`The command line writes ${EXTENSIONS}, so ${path} would be misnamed.`);
  if (extension) say(`Fernlight writes no .${extension}, so ${path} gets a PNG. It writes ${EXTENSIONS}.`);
  return FORMATS.png;
}
