import { evaluator } from '../../core/formula/interpret.ts';
import { type Box, type Cloud, createCloud } from '../../core/geometry.ts';
import { clamp, trimmedRange } from '../../core/numbers.ts';
import { hasEscaped } from '../../core/reference/particle.ts';
import type { MapSystem } from '../../core/scene.ts';
import { radiusOf3 } from '../../core/space.ts';
import { type CompiledMap, compileMap } from '../../core/systems/map.ts';
import {
  countIfFew,
  DivergenceError,
  ORBIT_STRIDE,
  START_COUNT,
  type Survey,
  withoutOutliers,
  withRoom,
} from './findings.ts';
import { Orbits } from './orbits.ts';

const ORBITS = 32;
const SETTLING_STEPS = 512;
/** Without clear chaos, orbits may spiral in slowly, so they get this many more spells of settling. */
const EXTRA_SPELLS = 12;
export const CHAOS_THRESHOLD = 0.02;
const CLEAR_CHAOS = 0.15;
/** Dots closer than this are one dot. */
const TOLERANCE = 1e-4;

const ESCAPES =
  'This system diverges: every orbit runs off to infinity or leaves the real numbers. Try smaller constants.';

export function surveyMap(system: MapSystem): Survey {
  const map = compileMap(system);
  return { attractor: surveyAttractor, orbit: surveyOrbit, diagram: surveyDiagram }[map.draw](map);
}

function surveyAttractor(map: CompiledMap): Survey {
  const orbits = new Orbits(map, ORBITS);
  let lyapunov = orbits.run(SETTLING_STEPS);
  for (let spell = 0; spell < EXTRA_SPELLS && lyapunov < CLEAR_CHAOS; spell++) lyapunov = orbits.run(SETTLING_STEPS);

  const starts = createCloud(START_COUNT, !!map.startZ);
  for (let filled = 0; filled < START_COUNT; ) {
    orbits.run(1);
    if (orbits.alive.length === 0) throw new DivergenceError(ESCAPES);
    for (const i of orbits.alive.slice(0, START_COUNT - filled)) {
      starts.x[filled] = orbits.points[i].x;
      if (starts.z) starts.z[filled] = orbits.points[i].z;
      starts.y[filled++] = orbits.points[i].y;
    }
  }
  const bulk = withoutOutliers(starts);
  const tolerance = TOLERANCE * (lyapunov < CHAOS_THRESHOLD ? 1 : Math.min(1, radiusOf3(bulk)));
  return {
    starts,
    // Chaos must blow the tiny gap between two particles up to the whole attractor: e^16 times.
    warmUp: lyapunov > 0 ? clamp(Math.ceil(16 / lyapunov), 32, 512) : 32,
    outline: withRoom(bulk, tolerance),
    collapsedTo: countIfFew(starts, tolerance),
    lyapunov,
    stepRange: stepRangeOf(map, starts),
  };
}

/** The starts are milestones along the orbit, from which particles retrace it side by side. */
function surveyOrbit(map: CompiledMap): Survey {
  const step = evaluator(map.code, map.params);
  const point = { x: map.start.center[0], y: map.start.center[1] };
  const [starts, outline] = [createCloud(START_COUNT), createCloud(START_COUNT)];
  for (let i = 0; i < START_COUNT; i++) {
    starts.x[i] = point.x;
    starts.y[i] = point.y;
    for (let n = 0; n < ORBIT_STRIDE; n++) {
      // The milestones of a short cycle could all fall on one of its points.
      if (n === i % ORBIT_STRIDE) [outline.x[i], outline.y[i]] = [point.x, point.y];
      step(point, point);
    }
    if (hasEscaped(point.x, point.y)) throw new DivergenceError(ESCAPES);
  }
  const orbit = new Orbits(map, 1);
  const lyapunov = orbit.run(16 * SETTLING_STEPS);
  if (orbit.alive.length === 0) throw new DivergenceError(ESCAPES);
  return {
    starts,
    warmUp: 0,
    outline: withRoom(outline, TOLERANCE),
    collapsedTo: countIfFew(outline, TOLERANCE),
    lyapunov,
    stepRange: stepRangeOf(map, outline),
  };
}

function surveyDiagram(map: CompiledMap): Survey {
  const settled = stepped(map, spreadOver(map.start), SETTLING_STEPS / 4);
  const stayed = (_: number, i: number): boolean => !hasEscaped(settled.x[i], settled.y[i]);
  const outline = { x: settled.x.filter(stayed), y: settled.y.filter(stayed) };
  if (outline.x.length === 0) throw new DivergenceError(ESCAPES);
  return {
    starts: settled,
    warmUp: SETTLING_STEPS,
    outline: withRoom(withoutOutliers(outline), TOLERANCE),
    stepRange: stepRangeOf(map, outline),
  };
}

/** Evenly from left to right, and scattered up and down by the golden ratio. */
export function spreadOver({ center: [x, y], halfSize: [wide, tall] }: Box): Cloud {
  const each = (place: (i: number) => number): Float64Array =>
    Float64Array.from({ length: START_COUNT }, (_, i) => place(i + 0.5));
  return {
    x: each((i) => x + wide * ((2 * i) / START_COUNT - 1)),
    y: each((i) => y + 0.998 * tall * (2 * ((0.6180339887 * i) % 1) - 1)),
  };
}

function stepped({ code, params }: CompiledMap, cloud: Cloud, steps: number): Cloud {
  const step = evaluator(code, params);
  const moved = createCloud(cloud.x.length, !!cloud.z);
  cloud.x.forEach((x, i) => {
    const point = { x, y: cloud.y[i], z: cloud.z?.[i] ?? 0 };
    for (let n = 0; n < steps; n++) step(point, point);
    moved.x[i] = point.x;
    moved.y[i] = point.y;
    if (moved.z) moved.z[i] = point.z;
  });
  return moved;
}

function stepRangeOf(map: CompiledMap, cloud: Cloud): [number, number] {
  const next = stepped(map, cloud, 1);
  const flat = cloud.x.map((x, i) => Math.hypot(next.x[i] - x, next.y[i] - cloud.y[i]));
  const lengths = (next.z?.map((z, i) => Math.hypot(flat[i], z - (cloud.z?.[i] ?? 0))) ?? flat).filter(Number.isFinite);
  return lengths.length > 0 ? trimmedRange(lengths, 0.03) : [0, 0];
}
