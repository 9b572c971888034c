import { FRAME_MS } from './frame-budget.ts';

/** It stops watching after this many frames without a question, so that an idle page is not kept awake. */
const PATIENCE = 8;

/** How long the browser takes over a frame: longer than the display on a busy page, or in a phone's Low Power Mode. */
export class DisplayPace {
  private frames = Infinity;
  private longest = FRAME_MS;

  /** The longest since the last call, since the frames with nothing new to paint say little. */
  measure(): number {
    if (this.frames > PATIENCE) this.watch(performance.now());
    this.frames = 0;
    return this.longest;
  }

  private watch(since: number): void {
    requestAnimationFrame(() => {
      const now = performance.now();
      this.longest = Math.max(this.frames === 0 ? 0 : this.longest, now - since);
      if (++this.frames <= PATIENCE) this.watch(now);
    });
  }
}
