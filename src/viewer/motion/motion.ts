import type { System } from '../../core/scene.ts';
import { shapeOf } from './surveys.ts';

/** Changes that come closer together than this are one motion. After this long without any, the picture fills in. */
const PAUSE_MS = 150;

/** Tells a drag from single changes, which are each drawn as a still. */
export class Motion {
  /** Whether a pointer is down, which may be on a slider. */
  isPressed = false;
  /** Whether the system's numbers are being dragged. That lasts for as long as the pointer stays down. */
  isDragging = false;
  private system?: System;
  private changedAt = -Infinity;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onPause: () => void) {}

  /** Whether the picture has just changed, as one of many changes. */
  get isMoving(): boolean {
    return this.timer !== undefined;
  }

  /** Notes the system that is to be shown. What `isPlaying` changes is no drag. */
  see(system: System, isPlaying: boolean): void {
    const { system: last } = this;
    this.system = system;
    if (!last || JSON.stringify(last) === JSON.stringify(system)) return;
    const now = performance.now();
    const isSlid = !isPlaying && shapeOf(last) === shapeOf(system);
    if (isSlid && (this.isPressed || now - this.changedAt < PAUSE_MS)) {
      this.isDragging = true;
      this.keepMoving();
    } else this.end();
    this.changedAt = isSlid ? now : -Infinity;
  }

  keepMoving(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.isDragging &&= this.isPressed;
      this.onPause();
    }, PAUSE_MS);
  }

  end(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isDragging = false;
  }
}
