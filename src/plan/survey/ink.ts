// How bright a cloud of points would look, judged on a coarse grid.
import { type Box, boxAround, type Cloud } from '../../core/geometry.ts';
import { meter } from '../../core/reference/tone/exposure.ts';
import { TONE } from '../../core/reference/tone/level-tone.ts';

const SIDE = 72;
/** The grid reaches a little past the figure. */
const ROOM = 1.05;
const OUTSIDE = SIDE * SIDE;

const counts = new Float32Array(OUTSIDE + 1);

export function cellOf({ center, halfSize }: Box, x: number, y: number): number {
  const column = Math.floor((SIDE / 2) * (1 + (x - center[0]) / (ROOM * halfSize[0])));
  const row = Math.floor((SIDE / 2) * (1 + (y - center[1]) / (ROOM * halfSize[1])));
  return column >= 0 && column < SIDE && row >= 0 && row < SIDE ? row * SIDE + column : OUTSIDE;
}

/** The mean level of the log tone. Few points look dim, so only equal numbers of them can be compared. */
export function inkIn(cells: Int32Array): number {
  counts.fill(0);
  for (let at = 0; at < cells.length; at++) counts[cells[at]]++;
  counts[OUTSIDE] = 0;
  const { full } = meter(counts, 1);
  let sum = 0;
  for (let cell = 0; cell < OUTSIDE; cell++)
    if (counts[cell] > 0) sum += Math.log1p(TONE.RANGE * Math.min(1, counts[cell] / full));
  return sum / Math.log1p(TONE.RANGE) / OUTSIDE;
}

/** Of a survey's starts, on a grid over `outline`. */
export function inkOf({ x, y }: Cloud, outline: Cloud): number {
  const box = boxAround(outline);
  const cells = new Int32Array(x.length);
  for (let i = 0; i < x.length; i++) cells[i] = cellOf(box, x[i], y[i]);
  return inkIn(cells);
}
