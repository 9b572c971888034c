import * as v from 'valibot';
import { between, flag, oneOf, wholeBetween } from '../../core/validate.ts';
import { type RenderOptions, renderOptions } from '../options.ts';
import { MAX_POSTER_SIDE } from '../still/poster.ts';

export interface SvgOptions extends RenderOptions {
  /** Of the width, the height and the line width. Pixels by default. */
  readonly unit?: 'px' | 'mm';
  /** By default, lines look as wide as the PNG's. */
  readonly lineWidth?: number;
  readonly transparent?: boolean;
  /** Use at most this many colours, each on a layer of its own. With 1, no colour cuts a stroke. */
  readonly pens?: number;
}

export const SVG_OPTIONS = {
  ...renderOptions(MAX_POSTER_SIDE),
  width: between(1, MAX_POSTER_SIDE),
  height: between(1, MAX_POSTER_SIDE),
  unit: v.optional(oneOf(['px', 'mm'])),
  lineWidth: v.optional(between(0.001, 256)),
  transparent: v.optional(flag),
  pens: v.optional(wholeBetween(1, 256)),
};
