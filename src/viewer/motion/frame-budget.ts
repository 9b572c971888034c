import { clamp, powerOfTwoBelow } from '../../core/numbers.ts';

export const FRAME_MS = 1000 / 60;
/** The rest of a frame's time is left for the browser's own painting, and for jitter. */
const BUSY_SHARE = 0.87;
/** Where toning alone takes most of a frame, drawing still gets this much of toning's time. */
const LEAST_SHARE_OF_TONING = 0.6;
/** A frame is worth waiting for until it has this many points. */
const MIN_POINTS = 2 ** 16;
/** More would take over 16 passes, of as many particles as memory should hold. */
const MAX_POINTS = 14 * 2 ** 21;
/** More would not show in motion. */
const MAX_POINTS_A_PIXEL = 256;
/** Below this many points a pixel, an image looks dimmer the fewer it has. */
const DENSE = 3;
/** From one frame to the next, the budget changes by at most the first factor, or the second if it is far too small. */
const [STEADY_STEP, FAST_STEP] = [1.04, 1.6];
/** A frame that takes this many times as long as it should has missed the display's. */
const LATE = 1.6;
/** One late frame may be a hiccup, and a sparse image must not blink for that. */
const FIRST_DROP = 0.8;
/** A busy page hears of fences late and in bunches, so single timings say little. */
const FRAMES_AVERAGED = 8;
/** However slow the browser is, a frame is not made to last longer. */
const LONGEST_FRAME_MS = 80;
const MAX_COARSENESS = 4;
/** Pixels are made larger until toning them takes about this long. */
const USUAL_TONE_MS = 25;

/** What a frame took, in milliseconds. */
export interface FrameTiming {
  readonly points: number;
  readonly drawMs: number;
  readonly toneMs: number;
  /** The soonest that the next one could follow it, by the display and by planning. */
  readonly paceMs: number;
}

/** How many points a frame of live motion gets, and on how large pixels. */
export class FrameBudget {
  /** On a slow device, larger pixels are quicker to tone, and join up what would be scattered dots. */
  coarseness = 1;
  private wanted = 0;
  private readonly leastCoarseness: number;
  /** The points for which the coarseness was chosen. */
  private chosenFor = 0;
  /** The quickest that frames have followed each other, once that is known. */
  private bestPaceMs?: number;
  private timings: FrameTiming[] = [];
  private wasLate = false;

  /** The first guesses come from the still picture before, and may be 0. `rate` is in points a second. */
  constructor(
    readonly pixels: number,
    { rate, toneMs }: { rate: number; toneMs: number },
  ) {
    this.leastCoarseness = Math.round(Math.sqrt(toneMs / USUAL_TONE_MS));
    this.set((rate * BUSY_SHARE * FRAME_MS) / 1000);
  }

  /** It has few significant bits, so that engines can cut it into equal parts. */
  get points(): number {
    const unit = powerOfTwoBelow(this.wanted) / 64;
    return unit * Math.round(this.wanted / unit);
  }

  get isDense(): boolean {
    return this.wanted >= this.densePoints;
  }

  private get densePoints(): number {
    return (DENSE * this.pixels) / this.coarseness ** 2;
  }

  record(timing: FrameTiming): void {
    const { wanted, wasLate } = this;
    const timings = [...this.timings, timing].slice(-FRAMES_AVERAGED);
    const [toneMs, paceMs] = (['toneMs', 'paceMs'] as const).map((key) => usual(timings.map((each) => each[key])));
    const sum = (key: keyof FrameTiming): number => timings.reduce((total, each) => total + each[key], 0);
    // Where frames come slowly anyway, they may as well be larger. A large frame can hold the display up too, so
    // the aim never rises again.
    if (timings.length >= FRAMES_AVERAGED / 2) this.bestPaceMs = Math.min(this.bestPaceMs ?? LONGEST_FRAME_MS, paceMs);
    const frameMs = Math.max(FRAME_MS, this.bestPaceMs ?? 0);
    const drawMs = Math.max(BUSY_SHARE * frameMs - Math.min(toneMs, FRAME_MS / 2), LEAST_SHARE_OF_TONING * toneMs);

    this.wasLate = timing.drawMs > LATE * drawMs + Math.max(0, paceMs - FRAME_MS);
    if (this.wasLate) {
      const fitting = (timing.points * drawMs) / timing.drawMs;
      const isBelieved = wasLate || fitting >= this.densePoints;
      if (isBelieved) this.timings = [timing];
      this.set(clamp(fitting, isBelieved ? 0 : FIRST_DROP * wanted, wanted));
      return;
    }
    this.timings = timings;
    const spare = (sum('points') * drawMs) / Math.max(sum('drawMs'), 1) / wanted;
    const step =
      spare > 1.25 ? Math.min(Math.sqrt(spare), FAST_STEP) : clamp(spare ** 0.25, 1 / STEADY_STEP, STEADY_STEP);
    // A browser that waits for the GPU as it paints hides the time from the fences.
    const isHeldUp = timing.paceMs > LATE * frameMs && this.bestPaceMs !== undefined;
    this.set(wanted * (isHeldUp ? Math.min(step, 1) : step));
  }

  private set(points: number): void {
    this.wanted = Math.max(MIN_POINTS, Math.min(points, MAX_POINTS, MAX_POINTS_A_PIXEL * this.pixels));
    // Other pixels make for another brightness, so they change only with a budget that is quite different.
    if (Math.abs(Math.log2(this.wanted / this.chosenFor)) < 2) return;
    this.chosenFor = this.wanted;
    const toJoinUp = Math.floor(Math.sqrt(this.pixels / this.wanted / 2));
    this.coarseness = clamp(Math.max(toJoinUp, this.leastCoarseness), 1, MAX_COARSENESS);
  }
}

/** The mean without the longest, which may have had to compile something. */
function usual(times: readonly number[]): number {
  return (times.reduce((sum, ms) => sum + ms) - Math.max(...times)) / Math.max(1, times.length - 1);
}
