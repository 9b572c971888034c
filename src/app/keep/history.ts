import { isOnlyLater } from '../../core/animation/edit.ts';
import type { Scene } from '../../core/scene.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import { isTyping } from '../shell/commands.ts';

const MAX_STEPS = 500;
/** Turns of the wheel with less than this between them are one zoom. */
const WHEEL_GAP_MS = 600;

const keyOf = (scene: Scene): string =>
  JSON.stringify({ ...scene, animation: scene.animation && { ...scene.animation, time: 0 } });

/** Every scene that the viewer has shown. One gesture is one step, and the passing of an animation's time is none. */
export class History {
  private readonly past: Scene[] = [];
  private readonly future: Scene[] = [];
  private present: Scene;
  /** What the user is in the middle of, and what they were in the middle of at the last step. */
  private gesture?: object;
  private gestureOfStep?: object;

  constructor(private readonly viewer: Viewer) {
    this.present = viewer.scene;
    viewer.on('scene', () => this.record());
    this.watchGestures();
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.present);
    this.present = scene;
    this.gestureOfStep = undefined;
    this.viewer.setScene(scene);
  }

  private record(): void {
    const { scene } = this.viewer;
    if (!isOnlyLater(scene, this.present) && keyOf(scene) !== keyOf(this.present)) {
      const isSameGesture = this.gesture !== undefined && this.gesture === this.gestureOfStep;
      if (!isSameGesture && this.past.push(this.present) > MAX_STEPS) this.past.shift();
      this.gestureOfStep = this.gesture;
      this.future.length = 0;
    }
    this.present = scene;
  }

  private watchGestures(): void {
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
      addEventListener(type, listener, { capture: true, passive: true });
    // An event's own changes come after we hear of it, so the gesture ends a moment later.
    const during = (gesture: object, ms?: number): void => {
      this.gesture = gesture;
      clearTimeout(timer);
      if (ms !== undefined) timer = setTimeout(() => Object.assign(this, { gesture: undefined }), ms);
    };
    let timer: ReturnType<typeof setTimeout>;
    let [press, wheel, typing, held] = [{}, {}, {}, {}];
    on('pointerdown', ({ isPrimary }) => {
      if (isPrimary) press = {};
      during(press);
    });
    // A menu swallows the release of the press that opened it.
    for (const type of ['pointerup', 'pointercancel', 'change', 'drop'] as const) on(type, () => during(press, 0));
    on('wheel', () => {
      if (this.gesture !== wheel) wheel = {};
      during(wheel, WHEEL_GAP_MS);
    });
    on('focusin', () => {
      typing = {};
    });
    on('input', ({ target }) => {
      if (isTyping(target) || (target as HTMLInputElement).type === 'color') during(typing, 0);
    });
    on('keydown', ({ repeat }) => {
      if (!repeat) held = {};
      during(held, 0);
    });
  }
}
