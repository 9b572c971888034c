import * as v from 'valibot';
import type { Scene } from '../../core/scene.ts';
import { between, flag, oneOf, wholeBetween } from '../../core/validate.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { type Advice, renderOptions } from '../options.ts';
import { MAX_POSTER_SIDE } from '../still/poster.ts';
import type { SvgOptions } from './options.ts';

export type { SvgOptions };

export const SVG_OPTIONS = {
  ...renderOptions(MAX_POSTER_SIDE),
  width: between(1, MAX_POSTER_SIDE),
  height: between(1, MAX_POSTER_SIDE),
  unit: v.optional(oneOf(['px', 'mm'])),
  lineWidth: v.optional(between(0.001, 256)),
  transparent: v.optional(flag),
  pens: v.optional(wholeBetween(1, 256)),
};

export async function writeDrawing(sink: Sink, scene: Scene, options: SvgOptions, advice: Advice): Promise<void> {
  const { blob, cutByColor } = await (await import('./draw.ts')).drawSvg(scene, options);
  await sink(new Uint8Array(await blob.arrayBuffer()));
  if (cutByColor) advice.warn(`${cutByColor} For a plotter, ${advice.toPlot}.`);
}
