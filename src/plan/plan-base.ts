import { pixelMatrix } from '../core/camera.ts';
import type { Point } from '../core/geometry.ts';
import { radiusOf3 } from '../core/space.ts';
import type { Job, PlanBase } from './plan.ts';
import { projectionOf } from './projection.ts';

/** Particles that share a start are set this far apart, as a part of the attractor's size. */
export const START_SPREAD = 1e-6;

/** What a plan has unless its system says otherwise: particles in the scene's own coordinates, which live for ever. */
export function planBase(job: Job): PlanBase {
  const { starts, warmUp, outline } = job.survey;
  const [x, y] = job.frame.view.center;
  const origin: Point = [Math.fround(x), Math.fround(y)];
  return {
    job,
    starts,
    spread: START_SPREAD * radiusOf3(outline),
    warmUp,
    lifetime: Infinity,
    leastRounds: 1,
    steps: 1,
    thinned: false,
    origin,
    toPixel: pixelMatrix(job.frame, origin),
    projection: projectionOf(job, outline),
  };
}
