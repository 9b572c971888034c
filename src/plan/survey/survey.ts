import { type Box, type Cloud, mapCloud } from '../../core/geometry.ts';
import { Recent } from '../../core/memo.ts';
import type { Starts } from '../../core/reference/particle.ts';
import type { IfsSystem, System } from '../../core/scene.ts';
import type { Box3 } from '../../core/space.ts';
import { isAffine, isPlain, matrixOf } from '../../core/systems/ifs.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { DivergenceError } from './findings.ts';
import { surveyFlame } from './survey-flame.ts';
import { surveyFlow } from './survey-flow.ts';
import { surveyIfs } from './survey-ifs.ts';
import { surveyIfs3d } from './survey-ifs-3d.ts';
import { surveyMap } from './survey-map.ts';
import { surveyStage } from './survey-stage.ts';

/** What a short float64 run finds out about a system, before any of it is drawn. */
export interface Survey {
  /** Settled points, spread by the attractor's measure. Particles start from them, so none is ever astray. */
  readonly starts: Starts;
  /** For a pooled survey, the ink of each figure that went into it, thinnest first. */
  readonly inks?: readonly number[];
  /** The steps after which particles with the same start have gone their own ways. */
  readonly warmUp: number;
  /** The points that automatic framing must show. */
  readonly outline: Cloud;
  /** How many points the attractor has, if only a few. */
  readonly collapsedTo?: number;
  /** For an IFS, a box that is proved to hold the attractor, or every stage. */
  readonly bounds?: Box;
  readonly bounds3?: Box3;
  /** For an IFS that cannot be taken apart into words: some points as they are drawn. */
  readonly flameSample?: Cloud;
  /** The largest Lyapunov exponent: for each step of a map, or each unit of a flow's time. */
  readonly lyapunov?: number;
  /** The lengths of a map's step, or the speeds of a flow, that span the palette. */
  readonly stepRange?: readonly [number, number];
  readonly timeStep?: number;
  /** For one orbit of a flow: its own time step, and how many of them lead from each start to the next. */
  readonly orbit?: { readonly timeStep: number; readonly stride: number };
}

/** A page may embed this many figures before they push each other's surveys out of memory. */
export const FIGURES_AT_ONCE = 32;

/** A survey, or the message of its DivergenceError. */
export type Outcome = Survey | string;

const outcomes = new Recent<Outcome>(FIGURES_AT_ONCE);
let findOutcome = conductSurvey;

/** Throws a DivergenceError where there is no attractor. Either answer is remembered. */
export function survey(system: System): Survey {
  const outcome = outcomes.get(JSON.stringify(system), () => findOutcome(system));
  if (typeof outcome === 'string') throw new DivergenceError(outcome);
  return outcome;
}

/** While `compute` runs, the surveys that are not remembered come from `find`, and none is made on this thread. */
export function withSurveysFrom<T>(find: (system: System) => Outcome, compute: () => T): T {
  const before = findOutcome;
  findOutcome = find;
  try {
    return compute();
  } finally {
    findOutcome = before;
  }
}

function conductSurvey(system: System): Outcome {
  return orDivergence(() => surveyByKind(system));
}

/** What `compute` gives, or the message of its DivergenceError. */
export function orDivergence<T extends object | undefined>(compute: () => T): T | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof DivergenceError) return error.message;
    throw error;
  }
}

function surveyByKind(system: System): Survey {
  if (system.kind === 'map') return surveyMap(system);
  if (system.kind === 'flow') return surveyFlow(system);
  if (isIfs3d(system)) return surveyIfs3d(system);
  if (system.stage) return surveyStage(system, system.stage);
  if (isPlain(system) && system.transforms.every(({ colorSpeed }) => colorSpeed === undefined))
    return surveyIfs(system);
  return (isAffine(system) && surveyAffineFlame(system)) || surveyFlame(system);
}

/** Without bounds, words are no help in zooming, and a flame has a better way. */
function surveyAffineFlame(system: IfsSystem): Survey | undefined {
  try {
    const found = surveyIfs(system);
    return (
      found.bounds && {
        ...found,
        outline: system.final ? mapCloud(matrixOf(system.final), found.outline) : found.outline,
      }
    );
  } catch (error) {
    if (error instanceof DivergenceError) return undefined;
    throw error;
  }
}
