import { zoomOf } from '../core/camera.ts';
import { boxAround, radiusOf } from '../core/geometry.ts';
import type { Plan } from './plan.ts';

/** A fractal's density on a unit of area has no limit as one zooms, so past this it gives way to a steady one. */
const TRUE_ZOOM = 100;

/**
 * The attractor's measure on a unit of area, in a pixel that gets all of a job's points. Zooming draws a point
 * as if it stood for fewer steps of the plain game, and this makes up for that. Only the flame tone needs it.
 */
export function sampleWeightOf(plan: Plan, stepsAPoint: number): number {
  const { survey, frame, brush } = plan.job;
  const picture = frame.whole ?? frame;
  const pixelsAUnit = picture.height / frame.view.height;
  const logWeight = 2 * Math.log(pixelsAUnit) + (plan.sampler === 'words' ? plan.logMass : -Math.log(stepsAPoint));

  const { outline } = survey;
  const steady = Math.log((picture.width * picture.height) / (2 * radiusOf(boxAround(outline))) ** 2);
  const trust = plan.sampler === 'words' ? Math.min(1, Math.sqrt(TRUE_ZOOM / zoomOf(frame, outline))) : 1;
  return Math.exp(trust * logWeight + (1 - trust) * steady) / brush.stamps;
}
