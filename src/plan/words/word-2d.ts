// Words in the plane, whose camera is one affine map to pixels.
import { type Bounds, type Box, composeTwo, type Matrix, meanStretch, type Point } from '../../core/geometry.ts';
import type { Word, WordCamera } from './word.ts';

/** `window` is the pixels that matter. */
export function wordCamera2d(root: Matrix, zoom: number, window: Box): WordCamera<Matrix> {
  const unit = meanStretch(root) / zoom;
  return {
    root,
    zoom,
    compose: composeTwo,
    // The mean stretch, without the slow Math.hypot.
    scaleOf: (m) => Math.sqrt((m[0] ** 2 + m[1] ** 2 + m[2] ** 2 + m[3] ** 2) / 2) / unit,
    place: (word, bounds) => place(word, bounds, window),
  };
}

/** The bounds become a parallelogram, tested along its own sides too: a fern's pieces are needles, whose boxes are mostly air. */
function place(word: Word, bounds: Bounds, { center, halfSize: window }: Box): boolean {
  const { matrix } = word;
  const x = matrix[0] * bounds.center[0] + matrix[2] * bounds.center[1] + matrix[4] - center[0];
  const y = matrix[1] * bounds.center[0] + matrix[3] * bounds.center[1] + matrix[5] - center[1];
  const ux = matrix[0] * bounds.halfSize[0];
  const uy = matrix[1] * bounds.halfSize[0];
  const vx = matrix[2] * bounds.halfSize[1];
  const vy = matrix[3] * bounds.halfSize[1];
  const reachX = Math.abs(ux) + Math.abs(vx);
  const reachY = Math.abs(uy) + Math.abs(vy);
  if (Math.abs(x) > window[0] + reachX || Math.abs(y) > window[1] + reachY) return false;

  const area = Math.abs(ux * vy - uy * vx);
  if (isApart(x, y, ux, uy, area, window) || isApart(x, y, vx, vy, area, window)) return false;

  word.onEdge = Math.abs(x) + reachX > window[0] || Math.abs(y) + reachY > window[1];
  word.size = Math.max(reachX, reachY);
  return true;
}

/** Whether a line along the side (sideX, sideY) fits between the window and the parallelogram at (x, y). */
function isApart(x: number, y: number, sideX: number, sideY: number, area: number, window: Point): boolean {
  return Math.abs(x * sideY - y * sideX) > area + window[0] * Math.abs(sideY) + window[1] * Math.abs(sideX);
}
