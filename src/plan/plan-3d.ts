// Plans for flows, 3D maps and 3D IFS.
import { intervalStarts } from '../core/choice.ts';
import { identity } from '../core/geometry.ts';
import { clamp, powerOfTwoAbove, powerOfTwoBelow } from '../core/numbers.ts';
import { hash, randomBits } from '../core/random.ts';
import type { Projection } from '../core/reference/project.ts';
import type { FormulaSystem, IfsSystem } from '../core/scene.ts';
import { boxAround3, compose3, eachAxis, IDENTITY_3, mapCloud3, radiusOf3, scaling3 } from '../core/space.ts';
import { type Branch3, branchesOf3 } from '../core/systems/ifs-3d.ts';
import { compileMap } from '../core/systems/map.ts';
import { coverWindow } from './cover.ts';
import { stepsToLand } from './landing.ts';
import type { Formula3dPlan, Ifs3dPlan, Job } from './plan.ts';
import { innerTables, wordsFor } from './plan-ifs.ts';
import { projectionOf } from './projection.ts';
import { splitterOf3 } from './word-3d.ts';
import { toWordTable3, type WordTable } from './word-table.ts';

/** How far apart particles that share a start are set, against the attractor's size. */
const [LEAST_SPREAD, MOST_SPREAD] = [1e-6, 1e-2];
/** A flow parts them slowly, so its particles are set as far apart as cannot be seen. This is in pixels. */
const FLOW_SPREAD = 0.3;
const MAX_FLOW_WARM_UP = 2048;
/** A job waits one step for this many of its points, and its particles then live for twice the wait. */
const POINTS_A_WAIT = 8192;

/** Along one orbit, a particle passes this many starts, too few for float32 to lead it astray. */
const MILESTONES_A_LIFE = 8;

export function planFormula3d(job: Job, system: FormulaSystem): Formula3dPlan {
  const found = job.survey;
  const { starts, outline, timeStep, stepRange: [shortest, longest] = [0, 0] } = found;
  const { center, halfSize } = boxAround3(outline);
  const radius = Math.max(...halfSize);
  const span = Math.max(longest - shortest, 1e-3 * (timeStep ? longest || 1 : radius));
  const exact = job.frame.view.height / (job.frame.whole ?? job.frame).height;
  // Frames share their particles only while the spread stays the same.
  const pixel = job.repeats ? powerOfTwoBelow(Math.SQRT2 * exact) : exact;
  const spread =
    timeStep && !job.plain ? clamp((FLOW_SPREAD * pixel) / radius, LEAST_SPREAD, MOST_SPREAD) : LEAST_SPREAD;
  const warmUp = timeStep ? flowWarmUp(job, spread) : found.warmUp;
  const plan: Formula3dPlan = {
    kind: 'formula-3d',
    job,
    map: compileMap(system),
    timeStep,
    starts,
    spread: spread * radius,
    warmUp,
    leastRounds: warmUp > found.warmUp ? 2 * warmUp : 1,
    lifetime: Infinity,
    steps: stepsToLand(starts, job, timeStep ? 0.5 : 0.9),
    thinned: false,
    toPixel: identity(),
    origin: [0, 0],
    projection: projectionOf(job, outline) as Projection,
    grain: powerOfTwoBelow(Math.max(...eachAxis((axis) => Math.abs(center[axis]) + halfSize[axis]))) * 2 ** -23,
    stepColor: [(shortest + longest - span) / 2, 1 / span],
  };
  if (!found.orbit) return plan;
  // Stepping on until a particle lands would leave the orbit's end behind.
  const { timeStep: ownStep, stride } = found.orbit;
  return {
    ...plan,
    timeStep: ownStep,
    spread: 0,
    warmUp: 0,
    steps: 1,
    leastRounds: stride,
    lifetime: MILESTONES_A_LIFE * stride,
  };
}

/**
 * A live view starts at once, as the survey's own orbit, and fans out from there. A picture that is drawn to
 * the end waits for chaos to part the particles, as far as its size makes that worthwhile.
 */
function flowWarmUp(job: Job, spread: number): number {
  const { samples, framePoints } = job;
  const { warmUp, lyapunov = 0, timeStep = 1 } = job.survey;
  if (samples === Infinity || framePoints) return warmUp;
  const toPart = -Math.log(spread) / (Math.max(lyapunov, 0) * timeStep);
  return Math.ceil(Math.max(warmUp, Math.min(toPart, MAX_FLOW_WARM_UP, samples / POINTS_A_WAIT)));
}

export function planIfs3d(job: Job, system: IfsSystem, resampling: number): Ifs3dPlan {
  const found = job.survey;
  const { outline, bounds3: bounds } = found;
  const lens = projectionOf(job, outline) as Projection;
  // As in 2D, particles live near the origin at a size near 1.
  const scale = powerOfTwoAbove(2 * radiusOf3(outline));
  const { center } = boxAround3(outline);
  const shift = eachAxis((axis) => Math.round(center[axis] / scale));
  const toWorld = scaling3(
    scale,
    eachAxis((axis) => scale * shift[axis]),
  );
  const fromWorld = scaling3(
    1 / scale,
    eachAxis((axis) => -shift[axis]),
  );
  const worldBranches = branchesOf3(system).filter(({ share }) => share > 0);
  const branches = worldBranches.map((branch) => ({
    ...branch,
    matrix: [fromWorld, branch.matrix, toWorld].reduce(compose3),
  }));
  const plan: Ifs3dPlan = {
    kind: 'ifs-3d',
    job,
    branches,
    intervals: intervalStarts(branches.map(({ share }) => share)),
    transforms: tableOfBranches(branches),
    starts: mapCloud3(fromWorld, found.starts),
    spread: 0,
    warmUp: found.warmUp,
    lifetime: Infinity,
    steps: 1,
    thinned: false,
    toPixel: identity(),
    projection: { ...lens, matrix: compose3(lens.matrix, toWorld) },
    logMass: 0,
  };
  if (job.plain) return plan;

  const { frame, brush } = job;
  const [x, y] = [frame.width / 2, frame.height / 2];
  const window = { center: [x, y], halfSize: [x + brush.radius, y + brush.radius] } as const;
  const zoom = Math.max(1, radiusOf3(outline) / frame.view.height);
  const tree = splitterOf3(worldBranches, lens.matrix, zoom, bounds && { lens, window, bounds });
  const { words, thinned, logMass } = coverWindow(tree, wordsFor(job), randomBits(hash(job.seed, resampling)));
  const outer = toWordTable3(words, toWorld);
  const inner = innerTables.get(JSON.stringify([system, wordsFor(job)]), () =>
    toWordTable3(coverWindow(splitterOf3(branches, IDENTITY_3), wordsFor(job), randomBits(0)).words, IDENTITY_3),
  );
  return { ...plan, outer, inner, thinned, logMass, projection: { ...lens, matrix: IDENTITY_3 } };
}

function tableOfBranches(branches: readonly Branch3[]): WordTable {
  const words = branches.map(({ matrix, share, color, colorKept }) => {
    return { matrix, mass: share, tint: color * (1 - colorKept), colorKept, level: 1, size: Infinity, onEdge: false };
  });
  return toWordTable3(words, IDENTITY_3);
}
