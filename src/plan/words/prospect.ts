import type { Box, Cloud } from '../../core/geometry.ts';
import type { AnyMatrix } from '../../core/systems/ifs.ts';
import type { Space } from '../../core/systems/ifs-space.ts';
import type { Word } from './word.ts';

/** The bell's tails are as heavy as those of Student's t with this many degrees of freedom, since it is only a guess. */
const FREEDOM = 8;
/** Keeps the area of a needle from rounding to 0. */
const WIDENING = 1 + 1e-9;

/**
 * A guess at the share of a word's mass that is in the window, up to a common factor. It takes the attractor for a bell
 * with the mean and the covariance of `points`, blurred by the window.
 */
export function prospectIn(
  { center, halfSize }: Box,
  space: Space,
  points: Cloud,
  perspective = 0,
): (word: Word<AnyMatrix>) => number {
  // Few plans ever ask.
  let bell: Bell | undefined;
  const point = { x: 0, y: 0, z: 0 };
  /** Leaves in `point` how far the image lies from the line of sight through the window's middle. */
  const see = (matrix: AnyMatrix, place: readonly number[]): void => {
    [point.x, point.y, point.z] = place;
    space.apply(matrix, point);
    point.x -= center[0] * (1 - perspective * point.z);
    point.y -= center[1] * (1 - perspective * point.z);
  };
  return ({ matrix }) => {
    bell ??= bellOf(points);
    see(matrix, bell.mean);
    const { x, y } = point;
    let [xx, xy, yy] = [halfSize[0] ** 2, 0, halfSize[1] ** 2];
    for (const tip of bell.tips) {
      see(matrix, tip);
      xx += WIDENING * (point.x - x) ** 2;
      xy += (point.x - x) * (point.y - y);
      yy += WIDENING * (point.y - y) ** 2;
    }
    const spread = xx * yy - xy * xy;
    const apart = (yy * x * x - 2 * xy * x * y + xx * y * y) / spread;
    return (1 + apart / FREEDOM) ** (-1 - FREEDOM / 2) / Math.sqrt(spread);
  };
}

interface Bell {
  readonly mean: readonly number[];
  /** One standard deviation from the mean, along each of its independent directions. */
  readonly tips: readonly number[][];
}

/** The directions are the columns of the covariance's Cholesky factor, found by Gram and Schmidt's method. */
function bellOf({ x, y, z = x.map(() => 0) }: Cloud): Bell {
  const meanProduct = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, at) => sum + value * b[at], 0) / a.length;
  const mean = [x, y, z].map((axis) => axis.reduce((sum, value) => sum + value) / axis.length);
  let rest = [x, y, z].map((axis, at) => axis.map((value) => value - mean[at]));
  const tips = mean.flatMap((_, axis) => {
    const lead = rest[axis];
    const deviation = Math.sqrt(meanProduct(lead, lead));
    if (deviation === 0) return [];
    const column = rest.map((values) => meanProduct(values, lead) / deviation);
    rest = rest.map((values, row) => values.map((value, at) => value - (column[row] * lead[at]) / deviation));
    return [column.map((step, row) => mean[row] + step)];
  });
  return { mean, tips };
}
