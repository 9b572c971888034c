import * as v from 'valibot';
import type { Scene } from '../../core/scene.ts';
import { flag, shown } from '../../core/validate.ts';
import { type Sink, writePng } from '../../formats/image/png-writer.ts';
import { whenSurveyed } from '../../plan/background/planner.ts';
import type { Pixels } from '../../plan/engine.ts';
import { type Advice, dpi, lineWidth, type RenderOptions, renderOptions } from '../options.ts';
import type { Report } from '../progress.ts';
import { bandsIn } from '../tiles/density-rows.ts';
import { type ImageSpec, imageOf, sizeOf } from '../tiles/image.ts';
import { type OffscreenRenderer, withRenderer } from '../tiles/offscreen-renderer.ts';
import { stripsOf } from '../tiles/strips.ts';

export const MAX_POSTER_SIDE = 32_768;
export const POSTER_SAMPLES_A_PIXEL = 24;
export const SCREEN_DPI = 96;

export interface PngOptions extends RenderOptions {
  /** 8 by default. */
  readonly bitDepth?: 8 | 16;
  readonly transparent?: boolean;
  /** Written into the file, for printing. 96 by default. */
  readonly dpi?: number;
  /** The width of the thinnest line, in pixels. */
  readonly lineWidth?: number;
}

export const PNG_OPTIONS = {
  ...renderOptions(MAX_POSTER_SIDE),
  bitDepth: v.optional(v.picklist([8, 16], ({ input }) => `must be 8 or 16, not ${shown(input)}`)),
  transparent: v.optional(flag),
  dpi,
  lineWidth,
};

export type ImageWriter = typeof writeImage;

/** Has `write` draw one picture of a scene, in any format. */
export async function drawPoster(
  sink: Sink,
  scene: Scene,
  settings: PngOptions,
  write: ImageWriter,
  advice: Advice,
): Promise<void> {
  const { width, height, samples = POSTER_SAMPLES_A_PIXEL * width * height } = settings;
  const image = await whenSurveyed(() => imageOf(scene, { ...settings, samples }));
  await withRenderer(settings, advice, (renderer, report) => write(sink, renderer, image, scene, report, settings));
}

export function writeImage(
  sink: Sink,
  renderer: OffscreenRenderer,
  image: ImageSpec,
  scene: Scene,
  report: Report,
  { dpi = SCREEN_DPI }: Pick<PngOptions, 'dpi'> = {},
): Promise<void> {
  const layout = { ...sizeOf(image), bitDepth: image.bitDepth, transparent: image.transparent, dpi };
  const { pool } = renderer;
  const pieces = pool.map(inPieces(stripsOf(renderer, image, report), layout.width), (pixels) => {
    renderer.options.signal?.throwIfAborted();
    return pool.leastBusy().handOver('encodeRows', pixels, layout.width, layout.transparent);
  });
  return writePng(sink, layout, scene, pieces);
}

/** Copies of a few rows each, which workers can compress side by side. */
async function* inPieces(strips: AsyncIterable<Pixels>, width: number): AsyncGenerator<Pixels> {
  for await (const strip of strips) {
    for (const { top, height } of bandsIn({ width, height: strip.length / 4 / width }))
      yield strip.slice(4 * width * top, 4 * width * (top + height));
  }
}
