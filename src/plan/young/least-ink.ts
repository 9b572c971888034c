// The ink that a frame of an animation must have, so that it is not much darker than the frames around it.
import { mix } from '../../core/numbers.ts';

/** A dip of up to twice this many of the measured times is a window, and is filled in. */
const WINDOW_REACH = 2;
/** What must be left of the ink from one of those times to the next. */
const KEPT = 0.97;

/**
 * `inks` are measured at even times from the start to the end, and the answer is for a `share` of the way.
 * A figure that is truly thin for a good while stays so, or its fine lines would be veiled.
 */
export function leastInkAt(inks: readonly number[], share: number, loops: boolean): number {
  const steps = inks.length - 1;
  const apart = (a: number, b: number): number =>
    loops ? Math.min(Math.abs(a - b), steps - Math.abs(a - b)) : Math.abs(a - b);
  const near = (values: readonly number[], at: number): number[] =>
    values.filter((_, other) => apart(at, other) <= WINDOW_REACH);
  const highest = inks.map((_, at) => Math.max(...near(inks, at)));
  const filled = inks.map((_, at) => Math.min(...near(highest, at)));

  const place = share * steps;
  const before = Math.min(Math.floor(place), steps - 1);
  const fading = filled.map((ink, at) => ink * KEPT ** apart(at, place));
  return Math.max(mix(filled[before], filled[before + 1], place - before), ...fading);
}
