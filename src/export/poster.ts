import * as v from 'valibot';
import type { Scene } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import { fields, flag, parseInput, shown } from '../core/validate.ts';
import { type Sink, writePng } from '../formats/png-writer.ts';
import { whenSurveyed } from '../plan/background/planner.ts';
import type { Pixels } from '../plan/engine.ts';
import { BlobFile } from './blob-file.ts';
import { bandsIn } from './density-rows.ts';
import { type ImageSpec, imageOf, sizeOf } from './image.ts';
import { OffscreenRenderer } from './offscreen-renderer.ts';
import { dpi, lineWidth, type RenderOptions, renderOptions } from './options.ts';
import { type Report, rising } from './progress.ts';
import { stripsOf } from './strips.ts';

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

export const pngOptions = fields({
  ...renderOptions(MAX_POSTER_SIDE),
  bitDepth: v.optional(v.picklist([8, 16], ({ input }) => `must be 8 or 16, not ${shown(input)}`)),
  transparent: v.optional(flag),
  dpi,
  lineWidth,
});

/** A picture of any size, with the scene inside it. */
export async function renderPng(scene: Scene, options: PngOptions): Promise<Blob> {
  const file = new BlobFile();
  await streamPng(file.append, scene, options);
  return file.toBlob('image/png');
}

export async function streamPng(sink: Sink, scene: Scene, options: PngOptions): Promise<void> {
  const checked = parseScene(scene);
  const settings = parseInput(pngOptions, options, 'options');
  await drawPoster(checked, settings, (renderer, image, report) =>
    writeImage(sink, renderer, image, checked, report, settings.dpi),
  );
}

/** Has `write` draw one picture of a scene, in any format. The scene and the settings have been checked. */
export async function drawPoster(
  scene: Scene,
  settings: PngOptions,
  write: (renderer: OffscreenRenderer, image: ImageSpec, report: Report) => Promise<void>,
): Promise<void> {
  const { width, height, samples = POSTER_SAMPLES_A_PIXEL * width * height } = settings;
  const image = await whenSurveyed(() => imageOf(scene, { ...settings, samples }));
  const report = rising(settings.onProgress);
  await OffscreenRenderer.run(settings, (renderer) => write(renderer, image, report));
  report(1);
}

export function writeImage(
  sink: Sink,
  renderer: OffscreenRenderer,
  image: ImageSpec,
  scene: Scene,
  report: Report,
  dpi = SCREEN_DPI,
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
