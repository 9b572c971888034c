import type { RenderOptions } from '../options.ts';

export interface SvgOptions extends RenderOptions {
  /** Of the width, the height and the line width. Pixels by default. */
  readonly unit?: 'px' | 'mm';
  /** By default, lines look as wide as the PNG's. */
  readonly lineWidth?: number;
  readonly transparent?: boolean;
  /** Use at most this many colours, each on a layer of its own. With 1, no colour cuts a stroke. */
  readonly pens?: number;
}
