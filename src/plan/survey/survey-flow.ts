import type { Cloud, Point3 } from '../../core/geometry.ts';
import { powerOfTwoAbove, trimmedRange } from '../../core/numbers.ts';
import { lengthOf, RungeKutta } from '../../core/reference/flow.ts';
import { hasEscaped, type SpacePoint } from '../../core/reference/particle.ts';
import type { FlowSystem } from '../../core/scene.ts';
import { boxAround3, createCloud3, radiusOf3 } from '../../core/space.ts';
import { compileMap, familyOf } from '../../core/systems/map.ts';
import { DivergenceError, START_COUNT, type Survey, withRoom } from './findings.ts';
import { FLOW_ESCAPES, findTimeStep } from './time-step.ts';

/** The steps from one start to the next. */
export const FLOW_STRIDE = 4;
/** Twins that part by more than this in a step have grown e^12 times over a survey, which no orderly flow does. */
export const CHAOS_A_STEP = 12 / (START_COUNT * FLOW_STRIDE);
/** Off the axes and diagonals, which many flows never leave. */
const STARTS: readonly Point3[] = [
  [0.11, 0.07, 0.13],
  [1.1, 0.9, -0.7],
  [-0.9, -0.1, 0.45],
  [0.011, -0.013, 0.007],
  [-6, 4, 9],
];
/** Runs in which an orbit may go on shrinking or wandering off. */
const SPELLS = 3;
/** An orbit that keeps within this part of its scale is at rest. */
const REST = 1e-5;
/** This many steps between milestones take about a second to find. */
const MAX_ORBIT_STRIDE = 64;
const TWIN_GAP = 1e-7;

const TOO_STIFF =
  'This flow is too stiff: some of it changes thousands of times faster than the rest, so no one time step serves. Bring its constants nearer to each other.';
const STEP_TOO_LONG = 'This flow escapes with that time step. Shorten it, or leave it to be found.';

export function surveyFlow(system: FlowSystem): Survey {
  const method = new RungeKutta(compileMap(system));
  const usual = familyOf(system).start;
  let atRest: Survey | undefined;
  let failure: unknown;
  for (const [x, y, z] of system.start ? [system.start] : [...(usual ? [usual] : []), ...STARTS]) {
    try {
      const found = surveyFrom(method, { x, y, z }, system.timeStep);
      if (!found.collapsedTo) return system.duration ? oneOrbit(method, found, system.duration) : found;
      atRest ??= found;
    } catch (error) {
      if (!(error instanceof DivergenceError)) throw error;
      // Another start would take as long, and be as stiff.
      if (error.message !== FLOW_ESCAPES) throw error;
      failure = error;
    }
  }
  if (atRest) return atRest;
  throw failure;
}

function surveyFrom(method: RungeKutta, point: SpacePoint, given?: number): Survey {
  const startScale = lengthOf(point);
  const found = findTimeStep(method, point);
  const scale = Math.max(startScale, lengthOf(point), 1e-9);
  // A shorter step than is needed would only show less of the attractor.
  const timeStep = Math.max(found, given ?? 0);
  const hasLeft = (): boolean => hasEscaped(lengthOf(point), 0);
  for (let spell = 1; ; spell++) {
    // A short run shows an orbit that is at rest already.
    const glimpse = followOrbit(method, point, timeStep, START_COUNT / 32);
    const isStill = radiusOf3(glimpse.starts) < REST ** 2 * scale;
    const orbit = isStill ? glimpse : followOrbit(method, point, timeStep, START_COUNT);
    if (hasLeft()) throw new DivergenceError(given && given > found ? STEP_TOO_LONG : FLOW_ESCAPES);
    const { starts, speeds, lyapunov } = orbit;
    const [early, late] = [partOf(starts, 0, 1 / 2), partOf(starts, 3 / 4, 1)];
    const isShrinking = radiusOf3(late) < radiusOf3(early) / 4;
    if (radiusOf3(late) < REST * scale || (isShrinking && spell === SPELLS && !isStiff(method, point, found)))
      return restingAt(point, timeStep, lyapunov, scale);
    if (!isShrinking && !isOutside(late, early)) {
      const stepRange = trimmedRange(speeds, 0.03);
      return { starts, warmUp: 8 * FLOW_STRIDE, outline: starts, lyapunov, stepRange, timeStep: given ?? found };
    }
    if (spell < SPELLS) continue;
    throw new DivergenceError(isStiff(method, point, found) ? TOO_STIFF : FLOW_ESCAPES);
  }
}

/** The starts are milestones along the orbit, from which particles retrace it side by side. */
function oneOrbit(method: RungeKutta, found: Survey, duration: number): Survey {
  const {
    starts: { x, y, z },
    timeStep: longest = 1,
  } = found;
  // A job's rounds are a power of two, and must cover the way between milestones evenly.
  const stride = powerOfTwoAbove(Math.max(1, duration / START_COUNT / longest));
  if (stride > MAX_ORBIT_STRIDE) {
    const most = Number((0.95 * MAX_ORBIT_STRIDE * START_COUNT * longest).toPrecision(2));
    throw new DivergenceError(`That duration is too long for one orbit. Keep it below ${most}, or leave it out.`);
  }
  const timeStep = duration / START_COUNT / stride;
  const { starts } = followOrbit(method, { x: x[0], y: y[0], z: z?.[0] ?? 0 }, timeStep, START_COUNT, stride);
  return { ...found, starts, outline: withRoom(starts, 0), warmUp: 0, orbit: { timeStep, stride } };
}

/** Takes `count` starts along an orbit. A twin close by measures the Lyapunov exponent. */
export function followOrbit(
  method: RungeKutta,
  point: SpacePoint,
  timeStep: number,
  count: number,
  stride = FLOW_STRIDE,
): { starts: Required<Cloud>; speeds: Float64Array; lyapunov: number } {
  const starts = createCloud3(count);
  const speeds = new Float64Array(count);
  const gap = TWIN_GAP * (lengthOf(point) || 1);
  const twin = { x: point.x + 0.6 * gap, y: point.y + 0.48 * gap, z: point.z + 0.64 * gap };
  let growth = 0;
  for (let i = 0; i < count; i++) {
    for (let n = 0; n < stride; n++) {
      method.step(twin, timeStep);
      method.step(point, timeStep);
    }
    [starts.x[i], starts.y[i], starts.z[i]] = [point.x, point.y, point.z];
    speeds[i] = lengthOf(method.rates[3]);
    // The tiny term keeps a direction where the flow has merged the twins.
    const apart = { x: twin.x - point.x + 1e-9 * gap, y: twin.y - point.y, z: twin.z - point.z };
    const stretch = lengthOf(apart) / gap;
    growth += Math.log(stretch);
    twin.x = point.x + apart.x / stretch;
    twin.y = point.y + apart.y / stretch;
    twin.z = point.z + apart.z / stretch;
  }
  return { starts, speeds, lyapunov: growth / (count * stride * timeStep) };
}

function partOf(cloud: Required<Cloud>, from: number, to: number): Cloud {
  const [x, y, z] = [cloud.x, cloud.y, cloud.z].map((axis) => axis.subarray(from * axis.length, to * axis.length));
  return { x, y, z };
}

/** Whether the later part of an orbit keeps well away from where the earlier was, or has outgrown it. */
function isOutside(late: Cloud, early: Cloud): boolean {
  const [now, before] = [late, early].map(boxAround3);
  const radius = Math.max(...before.halfSize);
  return now.center.some((middle, axis) => {
    const apart = Math.abs(middle - before.center[axis]) - before.halfSize[axis];
    return apart - now.halfSize[axis] > radius / 8 || apart + now.halfSize[axis] > 4 * radius;
  });
}

/** Whether the step is held back by how fast neighbouring orbits close in, and not by how the orbit itself bends. */
function isStiff(method: RungeKutta, point: SpacePoint, timeStep: number): boolean {
  const [here, there] = [{ ...point }, { ...point }];
  const gap = TWIN_GAP * (lengthOf(point) || 1);
  method.rate(point, here);
  return (['x', 'y', 'z'] as const).some((axis) => {
    method.rate({ ...point, [axis]: point[axis] + gap }, there);
    return (timeStep * (here[axis] - there[axis])) / gap > 0.1;
  });
}

function restingAt({ x, y, z }: SpacePoint, timeStep: number, lyapunov: number, scale: number): Survey {
  const starts = createCloud3(START_COUNT);
  starts.x.fill(x);
  starts.y.fill(y);
  starts.z.fill(z);
  return { starts, warmUp: 0, outline: withRoom(starts, 1e-6 * scale), collapsedTo: 1, lyapunov, timeStep };
}
