import { type Evaluator, evaluator } from '../../core/formula/interpret.ts';
import { mix } from '../../core/numbers.ts';
import { randomBits, toUnit } from '../../core/random.ts';
import { hasEscaped, type SpacePoint } from '../../core/reference/particle.ts';
import type { CompiledMap } from '../../core/systems/map.ts';

/** The distance between an orbit and the twin that measures its Lyapunov exponent. */
const TWIN_GAP = 1e-8;

/** Scattered orbits, each with a twin close by. */
export class Orbits {
  readonly points: readonly SpacePoint[];
  alive: number[];
  private readonly twins: readonly SpacePoint[];
  private readonly step: Evaluator;

  constructor({ code, params, start: { center, halfSize }, startZ }: CompiledMap, count: number) {
    const random = randomBits(1);
    const anywhere = (axis: number): number => center[axis] + halfSize[axis] * (2 * toUnit(random()) - 1);
    this.step = evaluator(code, params);
    this.points = Array.from({ length: count }, () => ({
      x: anywhere(0),
      y: anywhere(1),
      z: startZ ? mix(...startZ, toUnit(random())) : 0,
    }));
    this.twins = this.points.map(({ x, y, z }) => ({ x: x + TWIN_GAP, y, z }));
    this.alive = [...this.points.keys()];
  }

  /** Steps every orbit, drops those that escape, and returns the mean Lyapunov exponent of the rest: NaN if none is left. */
  run(steps: number, onStep?: (step: number) => void): number {
    const { points, twins, step } = this;
    const growth = new Float64Array(points.length);
    for (let n = 0; n < steps; n++) {
      for (const i of this.alive) {
        const point = points[i];
        const twin = twins[i];
        step(point, point);
        step(twin, twin);
        // The tiny term keeps a direction where the map has merged the twins.
        const dx = twin.x - point.x + 1e-20;
        const dy = twin.y - point.y;
        const dz = twin.z - point.z;
        const stretch = Math.sqrt(dx * dx + dy * dy + dz * dz) / TWIN_GAP;
        growth[i] += Math.log(stretch);
        twin.x = point.x + dx / stretch;
        twin.y = point.y + dy / stretch;
        twin.z = point.z + dz / stretch;
      }
      onStep?.(n);
    }
    this.alive = this.alive.filter((i) => !hasEscaped(points[i].x, points[i].y) && !hasEscaped(points[i].z, 0));
    return this.alive.reduce((sum, i) => sum + (growth[i] || 0), 0) / this.alive.length / steps;
  }
}
