import type { Cloud } from '../../core/geometry.ts';
import {
  type Box3,
  boxAround3,
  compose3,
  eachAxis,
  IDENTITY_3,
  type Matrix3,
  maxStretch3,
  scaling3,
} from '../../core/space.ts';

/** The most words that one sweep may make: a millisecond or so. */
const MAX_WORDS = 2048;
const MAX_SWEEPS = 200;
/** A side of the box may stand this far off the attractor, against its size. */
const SLACK = 0.03;

/** A box that is proved to hold the attractor, of which `sample` is part. Systems that contract only on average have none. */
export function provedBounds(maps: readonly Matrix3[], sample: Cloud): Box3 | undefined {
  const { center, halfSize } = boxAround3(sample);
  // About the centre, so that a small attractor far from the origin loses no digits.
  const there = scaling3(1, center);
  const back = scaling3(1, [-center[0], -center[1], -center[2]]);
  const centred = maps.map((map) => [back, map, there].reduce(compose3));
  const radius = invariantRadius(centred);
  if (radius === undefined) return undefined;
  const slack = SLACK * Math.max(...halfSize);
  const [low, high] = [-1, 1].map((side) =>
    eachAxis((axis) => side * reachAlong(centred, radius, axis, side, halfSize[axis], slack)),
  );
  return {
    center: eachAxis((axis) => center[axis] + (low[axis] + high[axis]) / 2),
    halfSize: eachAxis((axis) => (high[axis] - low[axis]) / 2),
  };
}

/** Of a ball that holds the attractor. A word that stretches is replaced by its children, which may not. */
function invariantRadius(maps: readonly Matrix3[]): number | undefined {
  let radius = 0;
  let words = maps;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const stretching = words.filter((word) => {
      const stretch = maxStretch3(word);
      if (stretch < 1) radius = Math.max(radius, Math.hypot(...word.slice(9)) / (1 - stretch));
      return !(stretch < 1);
    });
    if (stretching.length === 0) return radius;
    if (stretching.length * maps.length > MAX_WORDS) break;
    words = stretching.flatMap((word) => maps.map((map) => compose3(word, map)));
  }
  return undefined;
}

/** Each piece lies in its word's image of the ball. Those that may reach past what is `known` are split. */
function reachAlong(
  maps: readonly Matrix3[],
  radius: number,
  axis: number,
  side: number,
  known: number,
  slack: number,
): number {
  const most = (m: Matrix3): number =>
    side * m[9 + axis] + radius * Math.sqrt(m[3 * axis] ** 2 + m[3 * axis + 1] ** 2 + m[3 * axis + 2] ** 2);
  let words = [IDENTITY_3];
  for (let sweep = 0; sweep < MAX_SWEEPS && words.length * maps.length <= MAX_WORDS && words.length > 0; sweep++)
    words = words
      .flatMap((word) => maps.map((map) => compose3(word, map)))
      .filter((word) => most(word) > known + slack);
  return Math.max(known + slack, ...words.map(most));
}
