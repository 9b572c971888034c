import { timeWithin } from '../../core/animation/moment.ts';
import type { Animation } from '../../core/scene.ts';

/** After a longer gap the tab was hidden, and the animation goes on from where it was. */
const MAX_STEP_MS = 500;

export interface Playable {
  animation(): Animation | undefined;
  /** Whether the last frame is still being drawn, so that another would only be thrown away. */
  isBusy(): boolean;
  setTime(time: number): void;
}

/** Runs an animation's clock. */
export class Playback {
  speed = 1;
  private request?: number;

  constructor(private readonly host: Playable) {}

  get isPlaying(): boolean {
    return this.request !== undefined;
  }

  play(): void {
    const animation = this.host.animation();
    if (!animation || this.isPlaying) return;
    this.wait(performance.now());
    const { time = 0, duration } = animation;
    this.host.setTime(time < duration ? time : 0);
  }

  pause(): void {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.request = undefined;
  }

  private wait(since: number): void {
    this.request = requestAnimationFrame(() => this.tick(since));
  }

  private tick(since: number): void {
    const animation = this.host.animation();
    if (!animation || this.host.isBusy()) {
      this.wait(since);
      return;
    }
    const now = performance.now();
    const time = timeWithin(
      animation,
      (animation.time ?? 0) + (this.speed * Math.min(now - since, MAX_STEP_MS)) / 1000,
    );
    if (time < animation.duration || animation.loop !== false) this.wait(now);
    else this.pause();
    this.host.setTime(time);
  }
}
