import * as v from 'valibot';
import type { Size } from '../../core/camera.ts';
import type { Scene } from '../../core/scene.ts';
import { nextTask } from '../../core/slices.ts';
import { wholeBetween } from '../../core/validate.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import type { Pixels } from '../../plan/engine.ts';
import { dpi, lineWidth, renderOptions } from '../options.ts';
import type { Report } from '../progress.ts';
import { bandsIn } from '../tiles/density-rows.ts';
import { type ImageSpec, sizeOf } from '../tiles/image.ts';
import type { OffscreenRenderer } from '../tiles/offscreen-renderer.ts';
import { stripsOf } from '../tiles/strips.ts';
import { MAX_POSTER_SIDE, type PngOptions, SCREEN_DPI } from './poster.ts';

export const DEFAULT_QUALITY = 92;

export interface JpegOptions extends Omit<PngOptions, 'bitDepth' | 'transparent'> {
  /** From 1 to 100. It is 92 by default. */
  readonly quality?: number;
}

export const JPEG_OPTIONS = {
  ...renderOptions(MAX_POSTER_SIDE),
  quality: v.optional(wholeBetween(1, 100)),
  dpi,
  lineWidth,
};

export async function writeJpegImage(
  sink: Sink,
  renderer: OffscreenRenderer,
  image: ImageSpec,
  _: Scene,
  report: Report,
  { quality = DEFAULT_QUALITY, dpi = SCREEN_DPI }: Pick<JpegOptions, 'quality' | 'dpi'> = {},
): Promise<void> {
  const { JPEG_BLOCK, writeJpeg } = await import('../../formats/image/jpeg-writer.ts');
  const size = sizeOf(image);
  const bands = inBands(stripsOf(renderer, image, report), size, JPEG_BLOCK, renderer.options.signal);
  await writeJpeg(sink, { ...size, quality, dpi }, bands);
}

/** Cuts strips of any height into bands that are a multiple of `unit` high, with a pause after each. */
async function* inBands(
  strips: AsyncIterable<Pixels>,
  size: Size,
  unit: number,
  signal?: AbortSignal,
): AsyncGenerator<Uint8ClampedArray> {
  const band = new Uint8ClampedArray(4 * size.width * bandsIn(size, unit)[0].height);
  let filled = 0;
  for await (const strip of strips) {
    for (let at = 0; at < strip.length; ) {
      const piece = strip.subarray(at, at + band.length - filled);
      band.set(piece, filled);
      at += piece.length;
      filled = (filled + piece.length) % band.length;
      if (filled === 0) yield band;
      await nextTask();
      signal?.throwIfAborted();
    }
  }
  if (filled > 0) yield band.subarray(0, filled);
}
