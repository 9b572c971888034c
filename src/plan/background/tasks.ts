import type { System } from '../../core/scene.ts';
import { anchorOf } from '../anchor.ts';
import { makePlan } from '../make-plan.ts';
import { meanSteps, peakShare } from '../measures.ts';
import { isEmpty, type Job, type Plan } from '../plan.ts';
import type { Survey } from '../survey/findings.ts';
import { pooled } from '../survey/pooled.ts';
import { type Outcome, orDivergence, survey } from '../survey/survey.ts';

/** What short runs of a plan find. Each is 1 unless it was asked for. */
export interface Measures {
  readonly meanSteps: number;
  readonly peakShare: number;
}

export type Wanted = { readonly [Name in keyof Measures]?: boolean };

export const PLANNER_TASKS = {
  survey: (system: System): Outcome => orDivergence(() => survey(system)),
  pool: (systems: readonly System[]): Survey | undefined => pooled(systems.map(survey)),
  anchor: anchorOf,
  /** The caller has the job already, and its survey is large. */
  plan(job: Job, resampling: number, wanted: Wanted): Measures & { plan: Omit<Plan, 'job'> } {
    const plan = makePlan(job, resampling);
    const { job: _, ...rest } = plan;
    return {
      plan: rest,
      meanSteps: wanted.meanSteps ? meanSteps(plan) : 1,
      peakShare: wanted.peakShare && !isEmpty(plan) ? peakShare(plan) : 1,
    };
  },
};
