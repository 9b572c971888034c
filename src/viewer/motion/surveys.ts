import { systemAt } from '../../core/animation/moment.ts';
import type { Cloud } from '../../core/geometry.ts';
import type { Scene, System } from '../../core/scene.ts';
import { ifSurveyed, pooledFor, whenSurveyed } from '../../plan/background/planner.ts';
import { courseOf, outlineOf, poolFor, stillOf } from '../../plan/still.ts';
import type { Survey } from '../../plan/survey/findings.ts';
import { liveliest, pooled } from '../../plan/survey/pooled.ts';
import { type Outcome, orDivergence, survey } from '../../plan/survey/survey.ts';

/** A map that is being dragged is drawn from this many of the last surveys. */
const POOL_SIZE = 8;
/** Where a picture can do without fresh surveys, they leave the processor alone for this long in between. */
const REST_MS = 150;

/** All that the picture of a scene needs from surveys. */
export interface Findings {
  readonly scene: Scene;
  /** At the scene's present moment. */
  readonly system: System;
  readonly own: Outcome;
  /** For automatic framing, or why there can be none. */
  readonly outline: Cloud | string;
  /** For a map whose constants are animated. */
  readonly pool?: Survey;
}

/** Equal for systems that differ in their numbers alone. */
export function shapeOf(system: System): string {
  return JSON.stringify(system, (_, value) => (typeof value === 'number' ? 0 : value));
}

/** Whether a slider or the timeline could lead from one to the other. */
export function isAkin(a: Scene, b: Scene): boolean {
  return a.name === b.name && (a.system === b.system || shapeOf(a.system) === shapeOf(b.system));
}

function findingsOf(scene: Scene): Findings {
  const { system } = systemAt(scene);
  const { animation } = scene;
  const outline = orDivergence(() => {
    // Keyframes may be framed at their own times.
    if (animation?.keyframes) stillOf(scene, { width: 1, height: 1 });
    return outlineOf(scene);
  });
  const isTimed = typeof outline !== 'string' && animation?.time !== undefined;
  const pool = isTimed ? poolFor(courseOf(scene, animation)) : undefined;
  return { scene, system, own: orDivergence(() => survey(system)), outline, pool };
}

export interface SurveysListener {
  onFound(): void;
  onFailure(error: unknown): void;
}

/** Has a worker survey the newest scene, one at a time, and holds what has been found. */
export class Surveys {
  /** They are of an older scene while the worker is at it. */
  latest?: Findings;
  mayRest = false;
  private wanted?: Scene;
  private isCatchingUp = false;
  private readonly waiting: (() => void)[] = [];
  private work = new AbortController();
  /** The liveliest of the last surveys, oldest first. */
  private recent = new Map<Survey, System>();
  private recentPool?: Survey;
  private pooledFrom?: Map<Survey, System>;
  private wake = (): void => {};

  constructor(private readonly listener: SurveysListener) {}

  /** From the liveliest of the last surveys, for a map whose constants are being dragged. */
  get pool(): Survey | undefined {
    if (!this.recentPool) [this.recentPool, this.pooledFrom] = [pooled([...this.recent.keys()]), this.recent];
    return this.recentPool;
  }

  /** The outline of the newest of those. */
  get livelyOutline(): Cloud | undefined {
    return [...this.recent.keys()].at(-1)?.outline;
  }

  follow(scene: Scene): void {
    if (this.wanted && !isAkin(this.wanted, scene)) this.stop();
    this.wanted = scene;
    if (this.latest?.scene === scene) return;
    const known = ifSurveyed(() => findingsOf(scene));
    if (known) this.accept(known);
    const isPoolStale = this.recentPool && this.pooledFrom !== this.recent;
    if (!this.isCatchingUp && (!known || isPoolStale)) this.catchUp();
  }

  /** Resolves once the findings are those of the present scene, or of a later one. */
  async caughtUp(): Promise<void> {
    if (!this.isCatchingUp || this.latest?.scene === this.wanted) return;
    this.hurry();
    await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  /** Ends a rest. */
  hurry(): void {
    this.mayRest = false;
    this.wake();
  }

  /** The next drag starts from the figure as it is now. */
  forgetOlder(): void {
    const { latest, recent } = this;
    if (!latest || (recent.size === 1 && recent.has(latest.own as Survey))) return;
    this.recent = new Map();
    this.recentPool = undefined;
    this.remember(latest);
  }

  /** Gives up the scene in hand, which may need many more surveys. */
  stop(): void {
    this.wanted = undefined;
    this.work.abort();
    this.work = new AbortController();
    this.hurry();
  }

  private async catchUp(): Promise<void> {
    this.isCatchingUp = true;
    // Of several changes in one task, only the last is surveyed.
    await undefined;
    try {
      do {
        await this.surveyWanted();
        await this.renewPool();
        if (this.mayRest) await this.rest();
      } while (this.wanted && this.wanted !== this.latest?.scene);
    } catch (error) {
      this.listener.onFailure(error);
    }
    this.isCatchingUp = false;
    this.release();
  }

  private async surveyWanted(): Promise<void> {
    const { wanted, latest } = this;
    const { signal } = this.work;
    if (!wanted || wanted === latest?.scene) return;
    const answered = this.waiting.length;
    const found = await whenSurveyed(() => findingsOf(wanted), signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    // Meanwhile a newer scene may have been known at once.
    if (!found || this.latest !== latest) return;
    this.accept(found);
    this.listener.onFound();
    this.release(answered);
  }

  private release(count = this.waiting.length): void {
    for (const resolve of this.waiting.splice(0, count)) resolve();
  }

  private accept(found: Findings): void {
    const isNewShape = !this.latest || shapeOf(this.latest.system) !== shapeOf(found.system);
    this.latest = found;
    if (isNewShape) this.forgetOlder();
    else this.remember(found);
    if (found.scene === this.wanted) this.release();
  }

  private remember({ own, system }: Findings): void {
    if (typeof own === 'string' || this.recent.has(own)) return;
    const all = new Map(this.recent).set(own, system);
    const kept = liveliest([...all.keys()]).slice(-POOL_SIZE);
    this.recent = new Map([...all].filter(([one]) => kept.includes(one)));
  }

  /** Only a pool that is in use. */
  private async renewPool(): Promise<void> {
    const { recent, recentPool } = this;
    if (!recentPool || this.pooledFrom === recent) return;
    this.pooledFrom = recent;
    const pool = await pooledFor([...recent.values()]);
    if (this.recentPool === recentPool) this.recentPool = pool;
  }

  private rest(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      setTimeout(resolve, REST_MS);
    });
  }
}
