import { shareAtMost } from '../../plan/measures.ts';
import type { Plan } from '../../plan/plan.ts';
import { costsOf } from '../iterate/workload.ts';

/** Float32 counts go much further, but past this the sums of colours would lose their last digits. */
const MAX_AIM = 2 ** 16;

export function hasHalfFloats(batchCapacity: number): boolean {
  return batchCapacity < 2 ** 24;
}

/**
 * How many points a batch can take before its busiest pixel could stall. A short run on the CPU gives a first,
 * cautious answer, and counts from the batches themselves correct it. Neither depends on the clock.
 */
export class FoldLimit {
  /** Counted in particles. A strand has several points. */
  points = 0;
  private folds = 0;
  /** The count that a pixel may reach, and the one to aim for. */
  private readonly capacity: number;
  private readonly aim: number;
  private readonly stamps: number;
  private readonly pointsEach: number;
  private readonly firstLimit: number;
  private readonly isMeasured: boolean;

  /** `share` is the most that a pixel may get of all points. */
  constructor(plan: Plan, batchCapacity: number, share: number) {
    const { palette, framePoints } = plan.job;
    const isHalf = hasHalfFloats(batchCapacity);
    // Sums of red, green and blue grow twice as fast, and come in quarters or less.
    // In float32, their last digits don't show in a live frame.
    this.capacity = palette && (isHalf || !framePoints) ? batchCapacity / (isHalf ? 2 : 16) : batchCapacity;
    this.isMeasured = !framePoints;
    this.aim = Math.min(this.capacity / 2, MAX_AIM);
    this.stamps = plan.job.brush.stamps;
    this.pointsEach = costsOf(plan).points;
    this.firstLimit = this.limitFor(share);
    this.restart();
  }

  /** Forgets the measurements, for points that may be spread differently. */
  restart(): void {
    this.points = this.firstLimit;
    this.folds = 0;
  }

  /** Counts a fold, and says whether to measure its batch. That empties the queue, so it is done ever more rarely. */
  countFold(pointsLeft: number): boolean {
    this.folds++;
    return this.isMeasured && this.folds > 1 && Number.isInteger(Math.log2(this.folds)) && pointsLeft > 2 * this.points;
  }

  /** Notes that `points` points brought the busiest pixel to a count of `peak`. */
  record(peak: number, points: number): void {
    this.points = this.limitFor(shareAtMost(peak / this.stamps, points * this.pointsEach));
  }

  private limitFor(share: number): number {
    return Math.max(1, Math.floor(Math.max(this.capacity, this.aim / share) / this.stamps / this.pointsEach));
  }
}
