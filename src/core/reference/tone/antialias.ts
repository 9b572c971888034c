// Anti-aliasing has two halves. Points are scattered by about half a pixel as they land, so that a count tells how
// much of its pixel a line covers. A logarithm would give a partly covered pixel nearly the whole line's ink, so
// such a pixel is toned as two parts, the line and what lies beside it, which are then mixed by area.
import type { Size } from '../../camera.ts';
import { clamp } from '../../numbers.ts';
import type { Density } from '../density.ts';

// The constants are fitted to supersampled pictures, by the measure in tests/bench/edges.js.
/** The radius of the scatter, in pixels. */
export const SCATTER_RADIUS = 0.53;
/** Beside a broad bright part, this much of the step up to it counts as a line. */
export const STEP_SHARE = 0.54;
/** How many pixels away a pixel looks for its line. */
export const EDGE_REACH = 2;
/**
 * A flame's gamma makes so much of a few scattered points that its dust would brighten. So its points are not
 * scattered, and its toned pixels get this filter instead, from the middle outward, which keeps their sum.
 */
export const FLAME_WEIGHTS = [7 / 8, 1 / 16];

/** Over how many pixels a line's points are taken to lie. */
export function lineSpreadOf(lineWidth: number): number {
  return 1.2 + 0.7 * lineWidth;
}

/** The two parts of a pixel, each as a multiple of its count, and the area of the higher. Their mean by area is 1. */
export interface Edge {
  readonly low: number;
  readonly high: number;
  readonly coverage: number;
}

/** Undefined for a pixel that is all one part. Past the picture's border, the pixel on the border stands in. */
export function edgeAt(density: Density, { width, height }: Size, pixel: number, lineWidth: number): Edge | undefined {
  const channels = density.length / width / height;
  const [x, y] = [pixel % width, Math.floor(pixel / width)];
  const at = (dx: number, dy: number): number =>
    density[channels * (clamp(y + dy, 0, height - 1) * width + clamp(x + dx, 0, width - 1))];
  const count = at(0, 0);
  const neighbours = [at(-1, 0), at(1, 0), at(0, -1), at(0, 1)];
  const low = Math.min(...neighbours);
  // What one pixel would hold if a thin line that crosses these three lay wholly in it.
  const gathered = (dx: number, dy: number): number =>
    at(-dx, -dy) + count + at(dx, dy) - 2 * Math.max(at(-2 * dx, -2 * dy), at(2 * dx, 2 * dy));
  const line = Math.max(gathered(1, 0) - low, gathered(0, 1) - low, STEP_SHARE * (Math.max(...neighbours) - low));
  const high = low + line / lineSpreadOf(lineWidth);
  if (!(low < count && count < high)) return undefined;
  return { low: low / count, high: high / count, coverage: (count - low) / (high - low) };
}
