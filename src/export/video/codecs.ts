import type { Size } from '../../core/camera.ts';
import { BlobFile } from '../blob-file.ts';
import { inSteps, type Report } from '../progress.ts';
import type { OffscreenRenderer } from '../tiles/offscreen-renderer.ts';
import { pixelsOf } from '../tiles/strips.ts';
import type { Encoding } from './encoder.ts';
import { openEncoderThread } from './encoder-thread.ts';
import type { Film } from './frames.ts';

/** In order of how widely they play. */
const CODECS = { mp4: ['avc', 'vp9', 'av1'], webm: ['vp9', 'vp8', 'av1'] } as const;

/** A browser may claim a codec and then fail, so each must encode a frame to be believed. */
export async function findEncoding(format: Encoding['format'], size: Size, fps: number): Promise<Encoding | undefined> {
  if (typeof VideoEncoder === 'undefined') return undefined;
  const blank = async (): Promise<Uint8ClampedArray> => new Uint8ClampedArray(4 * size.width * size.height);
  for (const codec of CODECS[format]) {
    const encoding = { format, codec, size, fps };
    if (await encode(encoding, 1, blank).then(Boolean, () => false)) return encoding;
  }
  return undefined;
}

export function encodeFilm(renderer: OffscreenRenderer, film: Film, encoding: Encoding, report: Report): Promise<Blob> {
  const step = inSteps(report, film.frameCount);
  return encode(encoding, film.frameCount, async (frame) => pixelsOf(renderer, await film.imageAt(frame), step(1)));
}

async function encode(
  encoding: Encoding,
  frameCount: number,
  pixelsAt: (frame: number) => Promise<Uint8ClampedArray>,
): Promise<Blob> {
  const file = new BlobFile();
  const encoder = await openEncoderThread(encoding, (position, bytes) => file.writeAt(position, bytes));
  try {
    // Each frame is drawn while the one before it is converted and encoded.
    let adding: Promise<void> | undefined;
    for (let frame = 0; frame < frameCount; frame++) {
      const pixels = await pixelsAt(frame);
      await adding;
      adding = encoder.add(pixels);
      // A failure is thrown where it is awaited, and is not an unhandled one until then.
      adding.catch(() => {});
    }
    await adding;
    return file.toBlob(await encoder.finish());
  } finally {
    await encoder.close();
  }
}
