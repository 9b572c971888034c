// The library encodes each band of rows as a JPEG of its own. With restart markers between them, their scans make
// one file, so a poster needs neither much memory nor one long task.
import { encode } from 'jpeg-js';
import type { Size } from '../../core/camera.ts';
import type { Bytes } from './png-chunks.ts';
import type { Sink } from './png-writer.ts';

/** The side of a block, in pixels. */
export const JPEG_BLOCK = 8;
const MARKER = 0xff;
const [JFIF, FRAME, SCAN, RESTART_INTERVAL, FIRST_RESTART, END] = [0xe0, 0xc0, 0xda, 0xdd, 0xd0, 0xd9];
const DOTS_AN_INCH = 1;

export interface JpegLayout extends Size {
  readonly quality: number;
  readonly dpi: number;
}

/** The bands are RGBA. All but the last are equally high, in whole blocks, of which each has fewer than 2¹⁶. */
export async function writeJpeg(
  sink: Sink,
  layout: JpegLayout,
  bands: AsyncIterable<Uint8ClampedArray> | Iterable<Uint8ClampedArray>,
): Promise<void> {
  let index = 0;
  for await (const band of bands) {
    const file = encoded(band, layout);
    const scanAt = segmentAt(file, SCAN);
    if (index === 0) await sink(headerOf(file.slice(0, scanAt), layout, band.length / 4 / layout.width));
    else await sink(Uint8Array.of(MARKER, FIRST_RESTART + ((index - 1) % 8)));
    await sink(file.slice(index++ === 0 ? scanAt : segmentAfter(file, scanAt), endOfScan(file, band, layout)));
  }
  await sink(Uint8Array.of(MARKER, END));
}

function encoded(data: Uint8ClampedArray, { width, quality }: JpegLayout): Bytes {
  // The library hands its result to Node's Buffer.from, which a browser lacks.
  const scope = globalThis as { Buffer?: unknown };
  const isMissing = !scope.Buffer;
  if (isMissing) scope.Buffer = Uint8Array;
  try {
    return new Uint8Array(encode({ data, width, height: data.length / 4 / width }, quality).data);
  } finally {
    if (isMissing) delete scope.Buffer;
  }
}

function segmentAfter(file: Bytes, at: number): number {
  return at + 2 + 256 * file[at + 2] + file[at + 3];
}

function segmentAt(file: Bytes, kind: number): number {
  let at = 2;
  while (file[at + 1] !== kind) at = segmentAfter(file, at);
  return at;
}

/** The first band's header, made to speak of the whole picture. */
function headerOf(header: Bytes, { width, height, dpi }: JpegLayout, bandHeight: number): Bytes {
  const word = (value: number): number[] => [value >> 8, value & 0xff];
  const density = word(Math.min(0xffff, Math.round(dpi)));
  header.set([DOTS_AN_INCH, ...density, ...density], segmentAt(header, JFIF) + 11);
  header.set(word(height), segmentAt(header, FRAME) + 5);
  const blocks = Math.ceil(width / JPEG_BLOCK) * Math.ceil(bandHeight / JPEG_BLOCK);
  return Uint8Array.of(...header, MARKER, RESTART_INTERVAL, ...word(4), ...word(blocks));
}

/**
 * The library pads a scan with ones even if it ends on a byte, and before a restart marker readers call that spare
 * byte corrupt. To tell it from data, the last block is encoded again after the band: a repeat starts with a zero bit.
 */
function endOfScan(file: Bytes, band: Uint8ClampedArray, layout: JpegLayout): number {
  const { width } = layout;
  const end = file.length - 2;
  const rowLength = 4 * width;
  if (file[end - 2] !== 0xff || band.length % (JPEG_BLOCK * rowLength) !== 0) return end;
  const longer = new Uint8ClampedArray(band.length + JPEG_BLOCK * rowLength);
  longer.set(band);
  const lastBlock = width - 1 - ((width - 1) % JPEG_BLOCK);
  for (let row = band.length; row < longer.length; row += rowLength) {
    for (let x = 0; x < Math.min(JPEG_BLOCK, width); x++) {
      const from = row - JPEG_BLOCK * rowLength + 4 * Math.min(lastBlock + x, width - 1);
      longer.copyWithin(row + 4 * x, from, from + 4);
    }
  }
  return encoded(longer, layout)[end - 2] < 0x80 ? end - 2 : end;
}
