import CRC32 from 'crc-32';
import { inflateText } from '../inflate.ts';
import { ReadError } from '../reading.ts';
import { PNG_SIGNATURE, SCENE_KEYWORD } from './png-chunks.ts';

const WHAT = 'The scene in this PNG';

export function isPng(bytes: Uint8Array): boolean {
  return PNG_SIGNATURE.every((byte, at) => bytes[at] === byte);
}

/** The scene's JSON. We write iTXt, but an optimiser may have made it any of the three kinds of text. */
export function sceneTextIn(png: Uint8Array): string {
  const view = new DataView(png.buffer, png.byteOffset, png.length);
  const ascii = (from: number, length: number): string => String.fromCharCode(...png.subarray(from, from + length));
  for (let at = PNG_SIGNATURE.length; at + 12 <= png.length; at += 12 + view.getUint32(at)) {
    const type = ascii(at + 4, 4);
    if (!/^(iTXt|tEXt|zTXt)$/.test(type) || ascii(at + 8, SCENE_KEYWORD.length + 1) !== `${SCENE_KEYWORD}\0`) continue;
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > png.length || CRC32.buf(png.subarray(at + 4, end)) !== view.getInt32(end)) {
      throw new ReadError(`${WHAT} is damaged, or larger than the limit of 16 MB.`);
    }
    const data = png.subarray(at + 9 + SCENE_KEYWORD.length, end);
    if (type === 'zTXt') return inflateText(data.subarray(1), WHAT);
    // In iTXt, two flags, a language and a translated keyword come first.
    const text = type === 'tEXt' ? data : data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
    return type === 'iTXt' && data[0] ? inflateText(text, WHAT) : new TextDecoder().decode(text);
  }
  throw new ReadError('This PNG has no Fernlight scene in it. Editors and chat apps often strip that out.');
}
