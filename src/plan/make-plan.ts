import { pixelMatrix } from '../core/camera.ts';
import { rampOf } from '../core/color/palettes.ts';
import { compileFlame } from '../core/flame/flame.ts';
import { boxAround, cloudOf, invert, mapCloud, type Point, radiusOf } from '../core/geometry.ts';
import { clamp, powerOfTwoBelow } from '../core/numbers.ts';
import { hasCamera } from '../core/orbit-camera.ts';
import type { StartPool } from '../core/reference/particle.ts';
import type { MapSystem } from '../core/scene.ts';
import { isPlain } from '../core/systems/ifs.ts';
import { is3d } from '../core/systems/ifs-3d.ts';
import { type CompiledMap, compileMap } from '../core/systems/map.ts';
import { stepsToLand } from './landing.ts';
import type { FlamePlan, Job, MapPlan, Plan } from './plan.ts';
import { planFormula3d, planIfs3d } from './plan-3d.ts';
import { planIfs } from './plan-ifs.ts';
import { projectionOf } from './projection.ts';
import { planStrands } from './strands/plan-strands.ts';
import { ORBIT_STRIDE, START_COUNT } from './survey/findings.ts';
import { spreadOver } from './survey/survey-map.ts';
import { withYoungOrbits } from './young/plan-young.ts';

/** A diagram's particle stays in one column, so the more of them the smoother, but each must settle first. */
const DIAGRAM_LIFETIME = 16;
/** flam3 starts its orbits afresh about this often, and some flames never settle for good. */
const FLAME_LIFETIME = 8192;
/** Particles that share a start are set this far apart, as a part of the attractor's size. */
const START_SPREAD = 1e-6;

/** Each `resampling` of a thinned plan has other words. */
export function makePlan(job: Job, resampling = 0): Plan {
  const { palette } = job;
  const plan = planSystem(job, resampling);
  return palette
    ? { ...plan, palette: { ramp: rampOf(palette.stops, palette.phase), stepped: palette.stepped } }
    : plan;
}

function planSystem(job: Job, resampling: number): Plan {
  const { system, survey: found } = job;
  if (system.kind === 'flow' || (system.kind === 'map' && is3d(system))) {
    const plan = planFormula3d(job, system);
    return job.isYoung ? withYoungOrbits(plan) : plan;
  }
  if (system.kind === 'ifs' && is3d(system)) return planIfs3d(job, system, resampling);
  if (system.kind === 'map') return planMap(job, system);
  // Flat words cannot take in a 3D camera, so a flat IFS that has one runs as a flame does.
  if (!found.flameSample && !hasCamera(job.frame.view) && (isPlain(system) || !job.plain))
    return planIfs(job, system, resampling);
  return {
    ...landingPlan(job),
    kind: 'flame',
    projection: projectionOf(job, found.outline),
    flame: compileFlame(system),
    lifetime: FLAME_LIFETIME,
    // A flame's step costs more than a map's, and so pays off later.
    steps: stepsToLand(found.flameSample ?? found.starts, job, 0.4),
  };
}

function landingPlan(job: Job): Omit<FlamePlan, 'kind' | 'flame' | 'lifetime' | 'steps'> {
  const { starts, warmUp, outline } = job.survey;
  const [x, y] = job.frame.view.center;
  const origin: Point = [Math.fround(x), Math.fround(y)];
  const spread = START_SPREAD * radiusOf(boxAround(outline));
  return { job, starts, spread, warmUp, thinned: false, toPixel: pixelMatrix(job.frame, origin), origin };
}

function planMap(job: Job, system: MapSystem): MapPlan {
  const { starts, outline, stepRange } = job.survey;
  const map = compileMap(system);
  const box = boxAround(outline);
  const [shortest, longest] = stepRange ?? [0, 0];
  const span = Math.max(longest - shortest, 1e-3 * radiusOf(box));
  const furthest = Math.max(...box.center.map((middle, axis) => Math.abs(middle) + box.halfSize[axis]));
  const plan: MapPlan = {
    ...landingPlan(job),
    kind: 'map',
    map,
    lifetime: Infinity,
    steps: 1,
    grain: powerOfTwoBelow(furthest) * 2 ** -23,
    stepColor: [(shortest + longest - span) / 2, 1 / span],
  };
  if (job.isYoung) return withYoungOrbits(plan);
  // Stepping on until a particle lands is fair only where every orbit visits the same places.
  if (map.draw === 'orbit') return { ...plan, lifetime: 4 * ORBIT_STRIDE };
  if (map.draw === 'diagram') return { ...plan, ...columnsInView(map, job), lifetime: DIAGRAM_LIFETIME };
  return { ...plan, steps: stepsToLand(starts, job, 0.9), strands: planStrands(plan) };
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
