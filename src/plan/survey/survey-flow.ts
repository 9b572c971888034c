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
/** With a step that is more times shorter than is needed, particles would hardly leave their starts, and draw dashes. */
const MAX_SHORTENING = 32;
const TWIN_GAP = 1e-7;

const TOO_STIFF =
  'This flow is too stiff: some of it changes thousands of times faster than the rest, so no one time step serves. Bring its constants nearer to each other.';

export function surveyFlow(system: FlowSystem): Survey {
  const { timeStep, duration } = system;
  const method = new RungeKutta(compileMap(system));
  const found = surveyStarts(method, system, timeStep);
  if (found && !found.collapsedTo) return duration ? oneOrbit(method, found, duration) : found;
  // A step that is too long can stop an orbit or throw it out, and then the constants are not to blame.
  const exact = timeStep ? surveyStarts(method, system) : found;
  if (!exact?.timeStep) throw new DivergenceError(FLOW_ESCAPES);
  if (found && exact.collapsedTo) return found;
  throw new DivergenceError(
    `A time step of ${Number(timeStep?.toPrecision(6))} is too long for this flow, and makes its orbit ${found ? 'stop' : 'escape'}. ` +
      `Shorten it to about ${Number(exact.timeStep.toPrecision(1))}, or leave it to be found.`,
  );
}

/** Of the first orbit that keeps moving, or else of one at rest. Nothing, if all escape. */
function surveyStarts(method: RungeKutta, system: FlowSystem, timeStep?: number): Survey | undefined {
  const usual = familyOf(system).start;
  let atRest: Survey | undefined;
  for (const [x, y, z] of system.start ? [system.start] : [...(usual ? [usual] : []), ...STARTS]) {
    try {
      const found = surveyFrom(method, { x, y, z }, timeStep);
      if (!found.collapsedTo) return found;
      atRest ??= found;
    } catch (error) {
      // Another start would take as long, and be as stiff.
      if (!(error instanceof DivergenceError) || error.message !== FLOW_ESCAPES) throw error;
    }
  }
  return atRest;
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
    if (hasLeft()) throw new DivergenceError(FLOW_ESCAPES);
    const { starts, speeds, lyapunov } = orbit;
    const [early, late] = [partOf(starts, 0, 1 / 2), partOf(starts, 3 / 4, 1)];
    const isShrinking = radiusOf3(late) < radiusOf3(early) / 4;
    if (radiusOf3(late) < REST * scale || (isShrinking && spell === SPELLS && !isStiff(method, point, found)))
      return restingAt(point, timeStep, lyapunov, scale);
    if (!isShrinking && !isOutside(late, early)) {
      const stepRange = trimmedRange(speeds, 0.03);
      const drawnStep = given && given * MAX_SHORTENING >= found ? given : found;
      return { starts, warmUp: 8 * FLOW_STRIDE, outline: starts, lyapunov, stepRange, timeStep: drawnStep };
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
