// Rows of pixels as a piece of a PNG's compressed data. Pieces end on a byte, so those of many workers can be joined.
import { Deflate } from 'fflate';
import type { Pixels } from '../../plan/engine.ts';

/** Higher levels take twice as long over a grainy picture, for a few percent. */
const LEVEL = 4;
export const ADLER_BASE = 65_521;
/** The sums stay below 2^31 for this many bytes. */
const ADLER_RUN = 3800;

export interface PngPiece {
  readonly deflated: Uint8Array<ArrayBuffer>;
  /** The length of what was deflated, and the two sums of its Adler-32, each started from zero. */
  readonly length: number;
  readonly sum: number;
  readonly sumOfSums: number;
}

export function encodeRows(pixels: Pixels, width: number, transparent: boolean): PngPiece {
  const bytes = scanlines(pixels, width, transparent ? 4 : 3);
  return { deflated: deflateUnfinished(bytes), length: bytes.length, ...adlerSums(bytes) };
}

function adlerSums(bytes: Uint8Array): Pick<PngPiece, 'sum' | 'sumOfSums'> {
  let sum = 0;
  let sumOfSums = 0;
  for (let at = 0; at < bytes.length; ) {
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) {
      sum = (sum + bytes[at]) | 0;
      sumOfSums = (sumOfSums + sum) | 0;
    }
    sum %= ADLER_BASE;
    sumOfSums %= ADLER_BASE;
  }
  return { sum, sumOfSums };
}

/** Unfiltered: our colours come from one palette and repeat exactly, which deflate finds by itself. */
function scanlines(pixels: Pixels, width: number, channels: number): Uint8Array {
  const isDeep = pixels.BYTES_PER_ELEMENT === 2;
  const pixelBytes = channels * pixels.BYTES_PER_ELEMENT;
  const [rows, rowBytes] = [pixels.length / 4 / width, 1 + width * pixelBytes];
  // Each pixel is written with its alpha, which the next writes over where there is to be none.
  const bytes = new DataView(new ArrayBuffer(rows * rowBytes + 2));
  const words = new DataView(pixels.buffer, pixels.byteOffset);
  for (let row = 0, from = 0; row < rows; row++) {
    bytes.setUint8(row * rowBytes, 0);
    for (let to = row * rowBytes + 1, end = to + width * pixelBytes; to < end; to += pixelBytes, from += 4) {
      if (isDeep)
        for (let channel = 0; channel < 4; channel++) bytes.setUint16(to + 2 * channel, pixels[from + channel]);
      else bytes.setInt32(to, words.getInt32(from, true), true);
    }
  }
  return new Uint8Array(bytes.buffer, 0, rows * rowBytes);
}

/** A browser's own CompressionStream can only finish a stream. */
function deflateUnfinished(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  if (zlib)
    return new Uint8Array(zlib.deflateRawSync(bytes, { level: LEVEL, finishFlush: zlib.constants.Z_SYNC_FLUSH }));
  const parts: Uint8Array[] = [];
  const deflate = new Deflate({ level: LEVEL }, (part) => parts.push(part));
  deflate.push(bytes);
  deflate.flush(true);
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => {
    joined.set(part, at);
    return at + part.length;
  }, 0);
  return joined;
}
