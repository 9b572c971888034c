// Tells a figure that someone designed from the specks and smears that its numbers give in a wrong order.

import { toShares } from '../../core/choice.ts';
import { fromRows, maxStretch } from '../../core/geometry.ts';
import { weightsByArea } from '../../core/systems/ifs.ts';

export type Affine = readonly number[];

const POINTS = 4000;
const GRID = 40;
/** The Park-Miller generator's. */
const [MULTIPLIER, MODULUS] = [48_271, 2 ** 31 - 1];

/**
 * From 0 to 1, or NaN without an attractor. Designed transforms shrink, and about equally in all directions,
 * and their figure hangs together.
 */
export function likenessToFigure(affines: readonly Affine[]): number {
  const evenness = affines.map((affine) => {
    const [a, b, c, d] = affine;
    const stretch = maxStretch(fromRows(affine));
    return stretch > 0 ? Math.abs(a * d - b * c) / stretch ** 2 / Math.max(1, stretch) ** 4 : 0;
  });
  const cells = cellsVisited(affines);
  if (!cells) return Number.NaN;
  if (cells.size < GRID / 2) return 0;
  return (evenness.reduce((sum, value) => sum + value) / affines.length) * Math.sqrt(largestPiece(cells) / cells.size);
}

/** The cells of a grid over the figure that a short chaos game lands in. */
function cellsVisited(affines: readonly Affine[]): Set<number> | undefined {
  const shares = toShares(weightsByArea(affines).map((share) => share + 0.2 / affines.length));
  const [xs, ys]: number[][] = [[], []];
  for (let step = -100, x = 0.1, y = 0.2, seed = 1; step < POINTS; step++) {
    seed = (seed * MULTIPLIER) % MODULUS;
    let at = 0;
    for (let draw = seed / MODULUS; at < affines.length - 1 && draw > shares[at]; at++) draw -= shares[at];
    const [a, b, c, d, e, f] = affines[at];
    [x, y] = [a * x + b * y + e, c * x + d * y + f];
    if (step >= 0) [xs[step], ys[step]] = [x, y];
  }
  const [[left, width], [bottom, height]] = [xs, ys].map((axis) => [
    Math.min(...axis),
    Math.max(...axis) - Math.min(...axis),
  ]);
  const side = Math.max(width, height, 1e-9) / GRID;
  if (!(side < 1e12)) return undefined;
  return new Set(xs.map((x, at) => Math.floor((x - left) / side) * 2 * GRID + Math.floor((ys[at] - bottom) / side)));
}

function largestPiece(cells: ReadonlySet<number>): number {
  const unseen = new Set(cells);
  const steps = [-2 * GRID, 0, 2 * GRID].flatMap((across) => [across - 1, across, across + 1]);
  let largest = 0;
  for (const start of unseen) {
    const piece = [start];
    unseen.delete(start);
    for (const cell of piece) for (const step of steps) if (unseen.delete(cell + step)) piece.push(cell + step);
    largest = Math.max(largest, piece.length);
  }
  return largest;
}
