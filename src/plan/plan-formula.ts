// Plans for maps and flows.
import { pixelMatrix } from '../core/camera.ts';
import { boxAround, cloudOf, invert, mapCloud, type Point, radiusOf } from '../core/geometry.ts';
import { clamp, powerOfTwoBelow } from '../core/numbers.ts';
import type { StartPool } from '../core/reference/particle.ts';
import type { FormulaSystem } from '../core/scene.ts';
import { boxAround3 } from '../core/space.ts';
import { type CompiledMap, compileMap } from '../core/systems/map.ts';
import { landingIn, stepsToLand } from './landing.ts';
import type { FormulaPlan, Job } from './plan.ts';
import { planBase, START_SPREAD } from './plan-base.ts';
import { planStrands } from './strands/plan-strands.ts';
import { ORBIT_STRIDE, START_COUNT } from './survey/findings.ts';
import { spreadOver } from './survey/survey-map.ts';
import { withYoungOrbits } from './young/plan-young.ts';

/** A diagram's particle stays in one column, so the more of them the smoother, but each must settle first. */
const DIAGRAM_LIFETIME = 16;
/** A flow parts its particles slowly, so they are set as far apart as cannot be seen. This is in pixels. */
const FLOW_SPREAD = 0.3;
/** As a part of the attractor's size. */
const MAX_FLOW_SPREAD = 1e-2;
const MAX_FLOW_WARM_UP = 2048;
/** A job waits one step for this many of its points, and its particles then live for twice the wait. */
const POINTS_A_WAIT = 8192;
/** Along one orbit of a flow, a particle passes this many starts, too few for float32 to lead it astray. */
const STARTS_A_LIFE = 8;

export function planFormula(job: Job, system: FormulaSystem): FormulaPlan {
  const { starts, outline, timeStep, stepRange: [shortest, longest] = [0, 0] } = job.survey;
  const map = compileMap(system);
  const box = boxAround3(outline);
  const span = Math.max(longest - shortest, 1e-3 * (timeStep ? longest || 1 : radiusOf(box)));
  const furthest = Math.max(...box.center.map((middle, axis) => Math.abs(middle) + box.halfSize[axis]));
  const plan: FormulaPlan = {
    ...planBase(job),
    system: 'formula',
    sampler: 'plain',
    map,
    timeStep,
    grain: powerOfTwoBelow(furthest) * 2 ** -23,
    stepColor: [(shortest + longest - span) / 2, 1 / span],
  };
  if (timeStep) return planFlow(plan, radiusOf(box));
  if (job.isYoung) return withYoungOrbits(plan);
  // Stepping on until a particle lands is fair only where every orbit visits the same places.
  if (map.draw === 'orbit') return { ...plan, leastRounds: ORBIT_STRIDE, lifetime: 4 * ORBIT_STRIDE };
  if (map.draw === 'diagram') return { ...plan, ...columnsInView(map, job), lifetime: DIAGRAM_LIFETIME };
  const landing = { ...plan, ...landingIn(stepsToLand(starts, job, 0.9)) };
  const strands = planStrands(plan);
  return strands ? { ...landing, sampler: 'strands', strands } : landing;
}

function planFlow(plan: FormulaPlan, radius: number): FormulaPlan {
  const { job } = plan;
  const { starts, orbit } = job.survey;
  if (orbit) {
    // Stepping on until a particle lands would leave the orbit's end behind.
    const { timeStep, stride } = orbit;
    return { ...plan, timeStep, spread: 0, warmUp: 0, leastRounds: stride, lifetime: STARTS_A_LIFE * stride };
  }
  const exact = job.frame.view.height / (job.frame.whole ?? job.frame).height;
  // Frames share their particles only while the spread stays the same.
  const pixel = job.repeats ? powerOfTwoBelow(Math.SQRT2 * exact) : exact;
  const spread = job.plain ? START_SPREAD : clamp((FLOW_SPREAD * pixel) / radius, START_SPREAD, MAX_FLOW_SPREAD);
  const warmUp = flowWarmUp(job, spread);
  return {
    ...plan,
    ...landingIn(stepsToLand(starts, job, 0.5)),
    spread: spread * radius,
    warmUp,
    leastRounds: warmUp > plan.warmUp ? 2 * warmUp : 1,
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

/** A diagram zooms by starting its particles only at the x that the frame shows. */
function columnsInView({ start }: CompiledMap, { frame, brush, plain }: Job): StartPool {
  const corners = [-brush.radius, frame.width + brush.radius].flatMap((x) =>
    [0, frame.height].map((y): Point => [x, y]),
  );
  const seen = plain ? start : boxAround(mapCloud(invert(pixelMatrix(frame)), cloudOf(corners)));
  const [left, right] = [-1, 1].map((side) =>
    clamp(
      seen.center[0] + side * seen.halfSize[0],
      start.center[0] - start.halfSize[0],
      start.center[0] + start.halfSize[0],
    ),
  );
  const box = {
    center: [(left + right) / 2, start.center[1]],
    halfSize: [(right - left) / 2, start.halfSize[1]],
  } as const;
  return { starts: spreadOver(box), spread: box.halfSize[0] / START_COUNT };
}
