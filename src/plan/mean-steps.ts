import { Pilot } from './pilot.ts';
import { type Plan, triesOf } from './plan.ts';

const PILOT_STEPS = 2 ** 16;
/** A live frame must be planned within a few milliseconds. */
const LIVE_PILOT_STEPS = 2 ** 12;

/** The steps that a point takes to land. */
export function meanSteps(plan: Plan): number {
  if (triesOf(plan) === 1) return 1;
  const steps = plan.job.framePoints ? Math.min(PILOT_STEPS, LIVE_PILOT_STEPS * plan.steps) : PILOT_STEPS;
  const pilot = new Pilot(plan);
  let points = 0;
  for (; pilot.steps < steps; points++) pilot.next();
  return pilot.steps / points;
}
