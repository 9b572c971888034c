// How much ink a map's young orbits would put down, from a few of them on a coarse grid.
import { evaluator } from '../../core/formula/interpret.ts';
import { boxAround, type Cloud } from '../../core/geometry.ts';
import { randomUnits } from '../../core/random.ts';
import type { StartPool } from '../../core/reference/particle.ts';
import type { CompiledMap } from '../../core/systems/map.ts';
import { START_COUNT } from '../survey/findings.ts';
import { cellOf, inkIn } from '../survey/ink.ts';

/** Returns the ink of orbits that are drawn for `lifetime` steps, by the steps that they take first, up to `longestWait`. */
export function inkByWait(
  { code, params }: CompiledMap,
  { starts, spread }: StartPool,
  outline: Cloud,
  lifetime: number,
  longestWait: number,
): (wait: number) => number {
  const step = evaluator(code, params);
  const box = boxAround(outline);
  const random = randomUnits(1);
  const near = (value: number): number => value + spread * (2 * random() - 1);
  const orbits = START_COUNT / lifetime;
  const cells = new Int32Array(orbits * (longestWait + lifetime));
  for (let orbit = 0; orbit < orbits; orbit++) {
    const start = orbit * lifetime + Math.floor(lifetime * random());
    const point = { x: near(starts.x[start]), y: near(starts.y[start]), z: starts.z ? near(starts.z[start]) : 0 };
    for (let at = orbit; at < cells.length; at += orbits) {
      step(point, point);
      cells[at] = cellOf(box, point.x, point.y);
    }
  }
  return (wait) => inkIn(cells.subarray(wait * orbits, (wait + lifetime) * orbits));
}
