import * as v from 'valibot';
import type { Scene } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import { between, fields, flag, oneOf, parseInput, wholeBetween } from '../core/validate.ts';
import { renderOptions } from './options.ts';
import { MAX_POSTER_SIDE } from './poster.ts';
import type { Svg } from './svg/draw.ts';
import type { SvgOptions } from './svg/options.ts';

export type { SvgOptions };

export const svgOptions = fields({
  ...renderOptions(MAX_POSTER_SIDE),
  width: between(1, MAX_POSTER_SIDE),
  height: between(1, MAX_POSTER_SIDE),
  unit: v.optional(oneOf(['px', 'mm'])),
  lineWidth: v.optional(between(0.001, 256)),
  transparent: v.optional(flag),
  pens: v.optional(wholeBetween(1, 256)),
});

/** A stage of an IFS as strokes, with the framing and the colours of its PNG. Any other scene is refused. */
export async function renderSvg(scene: Scene, options: SvgOptions): Promise<Blob> {
  return (await svgOf(scene, options)).blob;
}

export async function svgOf(scene: Scene, options: SvgOptions): Promise<Svg> {
  const checked = parseScene(scene);
  const settings = parseInput(svgOptions, options, 'options');
  return (await import('./svg/draw.ts')).drawSvg(checked, settings);
}
