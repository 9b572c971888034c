import { boxAround, radiusOf } from '../core/geometry.ts';
import type { System } from '../core/scene.ts';
import { familyOf } from '../core/systems/map.ts';
import { coverageOf, isLively } from '../plan/survey/probe.ts';
import { orDivergence, survey } from '../plan/survey/survey.ts';
import { CHAOS_A_STEP } from '../plan/survey/survey-flow.ts';

/** Less is a few threads, and more a featureless blot. */
const GOOD_COVERAGE = [0.12, 0.62] as const;

/** Whether a system makes a picture worth looking at. */
export function isWorthSeeing(system: System, [least, most]: readonly [number, number] = GOOD_COVERAGE): boolean {
  if (system.kind === 'map' && !familyOf(system).formula.draw) return isLively(system) && isLively(system, true);
  const found = orDivergence(() => survey(system));
  if (typeof found === 'string' || found.collapsedTo) return false;
  const { starts, outline, flameSample, lyapunov = 0, timeStep } = found;
  if (timeStep) return lyapunov * timeStep > CHAOS_A_STEP;
  const box = boxAround(outline);
  const coverage = coverageOf(flameSample ?? starts, { center: box.center, halfSize: [radiusOf(box), radiusOf(box)] });
  return coverage >= least && coverage <= most;
}
