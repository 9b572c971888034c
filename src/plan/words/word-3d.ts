// Words in space. The camera is their outermost map, all but its division by the distance from the eye.
import type { Bounds, Box } from '../../core/geometry.ts';
import { NEAREST } from '../../core/orbit-camera.ts';
import type { Lens } from '../../core/reference/project.ts';
import { compose3, type Matrix3 } from '../../core/space.ts';
import type { Word, WordCamera } from './word.ts';

/** `window` is the pixels that matter. */
export function wordCamera3d(root: Matrix3, zoom: number, window: Box, lens: Lens): WordCamera<Matrix3> {
  return {
    root,
    zoom,
    compose: compose3,
    // It owes nothing to the root, so colours stay as the figure turns. Without a speed of its own, a transform's
    // `colorKept` is its stretch, up to a cap that the colours of stored scenes depend on.
    scaleOf: (_, parent, { hasOwnSpeed, stretch, colorKept }) => parent.scale * (hasOwnSpeed ? stretch : colorKept),
    place: (word, bounds) => place(word, bounds, window, lens),
  };
}

/** The middle and the three half edges of a word's bounds: x and y from the window's middle, and the distance from the eye. */
const [xs, ys, distances] = [0, 1, 2].map(() => new Float64Array(4));

/** A line of the picture is a plane through the eye, so each test is linear. */
function place(word: Word<Matrix3>, { center, halfSize }: Bounds, window: Box, lens: Lens): boolean {
  const m = word.matrix;
  const middle = (row: number): number =>
    m[3 * row] * center[0] + m[3 * row + 1] * center[1] + m[3 * row + 2] * center[2] + m[9 + row];
  const depth = middle(2);
  distances[3] = 1 - lens.perspective * depth;
  xs[3] = middle(0) - window.center[0] * distances[3];
  ys[3] = middle(1) - window.center[1] * distances[3];
  let [reachX, reachY, reachDepth] = [0, 0, 0];
  for (let edge = 0; edge < 3; edge++) {
    distances[edge] = -lens.perspective * m[6 + edge] * halfSize[edge];
    xs[edge] = m[edge] * halfSize[edge] - window.center[0] * distances[edge];
    ys[edge] = m[3 + edge] * halfSize[edge] - window.center[1] * distances[edge];
    reachX += Math.abs(xs[edge]);
    reachY += Math.abs(ys[edge]);
    reachDepth += Math.abs(m[6 + edge] * halfSize[edge]);
  }
  if (distances[3] + Math.abs(lens.perspective) * reachDepth <= NEAREST) return false;
  const blur = lens.blur * (Math.abs(depth - lens.focus) + reachDepth);
  if (pastWindow(1, 0, window, -1) > blur || pastWindow(0, 1, window, -1) > blur) return false;
  // The pieces of a fern turn into needles, whose boxes are mostly air, so it is tested along its own edges too.
  for (let edge = 0; edge < 3; edge++) {
    if (pastWindow(ys[edge], -xs[edge], window, -1) > blur * (Math.abs(xs[edge]) + Math.abs(ys[edge]))) return false;
  }
  const reach = Math.max(reachX, reachY);
  // Splitting a piece that is smaller than its blur would rule little more out.
  word.onEdge = reach > blur / 4 && Math.max(pastWindow(1, 0, window, 1), pastWindow(0, 1, window, 1)) > -blur;
  word.size = reach / Math.max(distances[3], NEAREST);
  return true;
}

/** How far past the window the bounds lie, along (x, y) or against it: their nearest corner, or with `end` 1 their furthest. */
function pastWindow(x: number, y: number, { halfSize }: Box, end: -1 | 1): number {
  const room = Math.abs(x) * halfSize[0] + Math.abs(y) * halfSize[1];
  let most = -Infinity;
  for (let side = -1; side <= 1; side += 2) {
    let past = side * (x * xs[3] + y * ys[3]) - room * distances[3];
    for (let edge = 0; edge < 3; edge++)
      past += end * Math.abs(side * (x * xs[edge] + y * ys[edge]) - room * distances[edge]);
    most = Math.max(most, past);
  }
  return most;
}
