// What the planner is asked, and what it answers. Both are plain data, and so can be sent to a worker.
import type { Frame } from '../core/camera.ts';
import type { PaletteRamp } from '../core/color/ramp.ts';
import type { Flame } from '../core/flame/flame.ts';
import type { Cloud, Matrix, Point } from '../core/geometry.ts';
import type { StepColor } from '../core/reference/map.ts';
import type { StartPool } from '../core/reference/particle.ts';
import type { Projection } from '../core/reference/project.ts';
import type { Animation, Scene, System } from '../core/scene.ts';
import type { Branch } from '../core/systems/ifs.ts';
import type { Branch3 } from '../core/systems/ifs-3d.ts';
import type { CompiledMap } from '../core/systems/map.ts';
import type { StrandLimits } from './strands/pilot.ts';
import { ORBIT_STRIDE } from './survey/findings.ts';
import type { Survey } from './survey/survey.ts';
import type { WordTable } from './word-table.ts';

/** Stamps each point several times over a disc, where a single pixel would be too faint to see. */
export interface Brush {
  readonly radius: number;
  readonly stamps: number;
}

export const ONE_PIXEL: Brush = { radius: 0, stamps: 1 };

/** A scene's system and how it moves, without the moment on show. */
export type Course = Pick<Scene, 'version' | 'system'> & { readonly animation: Animation };

/** One density to be drawn. */
export interface Job {
  readonly system: System;
  /** While constants move, it may be that of a system close to this one. */
  readonly survey: Survey;
  /** Whether a map's orbits are drawn before they have settled. Its survey is then a pooled one. */
  readonly isYoung?: boolean;
  readonly frame: Frame;
  /** How many points to draw. Infinity keeps the job open. */
  readonly samples: number;
  /** A fixed number of points comes in at least this many parts, so that they can be seen to arrive. */
  readonly minParts: number;
  /** For a frame of live motion: its points, which are drawn in one go. An open job may add as many again and again. */
  readonly framePoints?: number;
  /** For a frame of an animation: where it stands. */
  readonly moment?: { readonly course: Course; readonly time: number };
  /** About how many jobs in a row have this system and seed, and so can start from the same particles. */
  readonly repeats?: number;
  readonly seed: number;
  /** One step a point, wherever it lands: the textbook method, which sees the same points from any view. */
  readonly plain: boolean;
  /** Whether nearly every point must land in the frame, whatever that costs in steps. */
  readonly mustLand?: boolean;
  readonly brush: Brush;
  /** Whether the sums of colours are wanted. Some drivers plot faster without them. */
  readonly colored: boolean;
  /** In 3D: how much of the far side is dropped, whether colour goes by depth, and whether the nearest points are kept. */
  readonly depthCues?: { readonly fog: number; readonly byDepth: boolean; readonly solid: boolean };
  /** With a palette, each point is looked up in it, and the density has sums of red, green and blue. */
  readonly palette?: { readonly stops: readonly string[]; readonly phase: number; readonly stepped: boolean };
}

/** Each particle of a live frame gives this many points, so that a GPU gets few and large passes. */
export const LIVE_ROUNDS = 8;

export function channelsOf({ palette, depthCues }: Job): 2 | 4 {
  return palette || depthCues?.solid ? 4 : 2;
}

interface PlanBase extends StartPool {
  readonly job: Job;
  /** The steps that a new particle takes unseen. A part of a step is a whole one for that part of the particles. */
  readonly warmUp: number;
  /** The rounds after which all particles are replaced. */
  readonly lifetime: number;
  /** The most steps that one point takes. */
  readonly steps: number;
  /** Whether the plan is itself a random sample, and so must be drawn afresh now and then. */
  readonly thinned: boolean;
  /** From a particle's coordinates, less a map's `origin`, to pixels. */
  readonly toPixel: Matrix;
  /** In 3D, it takes the place of `toPixel` and `origin`, and the particles have a z. */
  readonly projection?: Projection;
  /** The job's palette. */
  readonly palette?: PaletteRamp;
}

export interface IfsPlan extends PlanBase {
  readonly kind: 'ifs' | 'stage';
  readonly branches: readonly Branch[];
  readonly intervals: Uint32Array;
  /** A stage's start shape. */
  readonly corners: Cloud;
  /** Takes the place of `toPixel`. Absent in the plain game. */
  readonly outer?: WordTable;
  /** Comes before the outer word, to make the strata finer still. */
  readonly inner?: WordTable;
  /** The logarithm of the share of the measure that the points are drawn from. */
  readonly logMass: number;
}

/** How a zoomed map is drawn with curves in place of points. The costs are estimates, and only balance the work. */
export interface Strands extends StrandLimits {
  /** The steps that a new strand takes before it is drawn. */
  readonly age: number;
  /** Each step of a strand stands for this many points, of which only those near the frame are made. */
  readonly points: number;
  /** A turn is one try at a step. */
  readonly turnsAStep: number;
  readonly turnsAPoint: number;
  readonly pointsACrossing: number;
}

export interface MapPlan extends PlanBase {
  readonly kind: 'map';
  readonly map: CompiledMap;
  /** A float32 point near the view's centre. */
  readonly origin: Point;
  /** The gap between neighbouring float32 values at the far side of the attractor. */
  readonly grain: number;
  readonly stepColor: StepColor;
  /** Takes the place of landing. */
  readonly strands?: Strands;
}

export interface FlamePlan extends PlanBase {
  readonly kind: 'flame';
  readonly flame: Flame;
  readonly origin: Point;
}

/** A 3D map or, with a time step, a flow. */
export interface Formula3dPlan extends PlanBase, Pick<MapPlan, 'map' | 'origin' | 'grain' | 'stepColor'> {
  readonly kind: 'formula-3d';
  readonly timeStep?: number;
  readonly leastRounds: number;
  readonly projection: Projection;
}

export interface Ifs3dPlan extends PlanBase, Pick<IfsPlan, 'intervals' | 'outer' | 'inner' | 'logMass'> {
  readonly kind: 'ifs-3d';
  readonly branches: readonly Branch3[];
  /** The branches again, as the engines look them up. */
  readonly transforms: WordTable;
  /** It follows the outer word, which has taken in its matrix. */
  readonly projection: Projection;
}

/** Everything that either engine needs to draw a job. */
export type Plan = IfsPlan | Ifs3dPlan | Formula3dPlan | MapPlan | FlamePlan;

/** Whether the view is known to hold none of the attractor. */
export function isEmpty(plan: Plan): boolean {
  return 'outer' in plan && plan.outer?.starts.length === 0;
}

export function isLanding(plan: Plan): plan is MapPlan | FlamePlan | Formula3dPlan {
  return plan.kind === 'map' || plan.kind === 'flame' || plan.kind === 'formula-3d';
}

/** How much a point counts by its last transform, unless all count in full. */
export function visibilityIn(plan: Plan): Float64Array | undefined {
  return plan.kind === 'flame' ? plan.flame.visibility : undefined;
}

/** The starts of one orbit are milestones along it, so a particle must live to reach the next. */
export function leastRoundsOf(plan: Plan): number {
  if (plan.kind === 'formula-3d') return plan.leastRounds;
  return plan.kind === 'map' && plan.map.draw === 'orbit' && !plan.job.isYoung ? ORBIT_STRIDE : 1;
}

export function strandsOf(plan: Plan): Strands | undefined {
  return plan.kind === 'map' ? plan.strands : undefined;
}
