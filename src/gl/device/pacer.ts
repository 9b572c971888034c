import { clamp } from '../../core/numbers.ts';

/** Small enough for the slowest driver. The fastest grows out of it within a second. */
const FIRST_BUDGET = 8192;
const MIN_BUDGET = 1024;
/** No one measurement may raise the budget by more than this factor. */
const MAX_GROWTH = 3;
/** One batch runs while the next waits. */
const MIN_BATCHES = 2;
/** A batch that is cut short by its number of draws may be over this soon. */
const SHORTEST_BATCH_MS = 2;
/** A little over a frame at 30 a second. Covering a longer delay with queued work would make gestures lag. */
const MAX_DELAY_MS = 40;
/** What is left of a long gap after each piece of news that came in time. */
const GAP_MEMORY = 0.9;
/** Painting may take this long on a software driver without the batches being to blame. */
const MAX_PAINT_MS = 250;

interface Submission {
  readonly work: number;
  readonly at: number;
  /** Its own work, and all that was ahead of it. */
  readonly backlog: number;
  readonly isBehindPainting: boolean;
}

/**
 * Decides how much work goes in a batch, and how many batches in the queue. Work is counted in points.
 * A batch lasts `batchMs` however late the page hears that it is done. It is the queue that grows to cover that delay.
 */
export class Pacer {
  budget = FIRST_BUDGET;
  private readonly pending: Submission[] = [];
  /** The least time from a submission to the news that it is done. */
  private latency = MAX_DELAY_MS / 2;
  /** How long the page goes without news while batches finish: the grain of its timers, or of the browser's fences. */
  private gap = 0;
  private lastNewsAt = 0;

  constructor(private readonly batchMs: number) {}

  get hasRoom(): boolean {
    const batches = this.pending.filter(({ work }) => work > 0).length;
    if (batches < MIN_BATCHES) return true;
    const queuedMs = (this.batchMs * workOf(this.pending)) / this.budget;
    return queuedMs < this.batchMs + this.delay && batches < MIN_BATCHES + this.delay / SHORTEST_BATCH_MS;
  }

  /** Notes a batch, or without `work` some painting. */
  submitted(work: number, now: number): void {
    const { pending } = this;
    const isBehindPainting = pending.some((ahead) => ahead.work === 0);
    pending.push({ work, at: now, backlog: workOf(pending) + work, isBehindPainting });
  }

  /** Notes the news that the `count` oldest submissions are done. */
  finished(count: number, now: number): void {
    if (count === 0) return;
    const done = this.pending.splice(0, count);
    const batches = done.filter(({ work }) => work > 0);
    const silence = now - Math.max(this.lastNewsAt, done[0].at);
    // Fences also pass together after the GPU has been held up, and a longer queue would only make that worse.
    const wasHeldUp = silence > MAX_DELAY_MS || done.some(({ work, isBehindPainting }) => !work || isBehindPainting);
    const ranDry = batches.length > 1 && this.pending.length === 0 && !wasHeldUp;
    this.gap = ranDry ? (this.gap + silence) / 2 : GAP_MEMORY * this.gap;
    this.latency = Math.min(this.latency, now - done[count - 1].at);
    this.lastNewsAt = now;
    const last = batches.at(-1);
    if (last) this.adjustBudget(last, now - last.at, ranDry);
  }

  private get delay(): number {
    return Math.min(MAX_DELAY_MS, this.latency + this.gap);
  }

  private adjustBudget({ backlog, isBehindPainting }: Submission, ms: number, ranDry: boolean): void {
    const ideal = (backlog * this.batchMs) / Math.max(ms, 1);
    const isLate = ms > this.batchMs + this.delay + (isBehindPainting ? MAX_PAINT_MS : 0);
    // Work that was on time says nothing against more of it.
    if (ideal < this.budget && !isLate) return;
    // The root damps the jitter of timers. A GPU that wanted more, or has become much slower, is believed at once.
    const next = clamp(Math.sqrt(ideal * this.budget), ranDry ? ideal : 0, 2 * ideal);
    this.budget = clamp(next, MIN_BUDGET, MAX_GROWTH * this.budget);
  }
}

function workOf(submissions: readonly Submission[]): number {
  return submissions.reduce((sum, { work }) => sum + work, 0);
}
