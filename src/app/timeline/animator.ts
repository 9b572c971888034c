import { DEFAULT_DURATION, SAME_TIME, withKeyframe } from '../../core/animation/edit.ts';
import { isKeyframed } from '../../core/animation/moment.ts';
import { directionOf } from '../../core/orbit-camera.ts';
import type { Animation, Keyframe, Scene } from '../../core/scene.ts';
import { is3d } from '../../core/systems/ifs-3d.ts';
import { searchInBackground } from '../../gallery/background/search.ts';
import { turntable } from '../../gallery/turntable.ts';
import { stillOf } from '../../plan/still.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';

/** Play must start at once. Young orbits bridge the narrow windows that so few checks miss. */
const LOOP_CHECKS = 32;

/** What the timeline, the panel and the toolbar do to a scene's animation. */
export class Animator {
  /** It stays where it was while an edit has taken the picture off the timeline. */
  playhead = 0;

  constructor(private readonly viewer: LiveViewer) {
    viewer.on('scene', () => {
      const { time = this.playhead, duration = 0 } = viewer.scene.animation ?? {};
      this.playhead = Math.min(time, duration);
    });
  }

  get keyframeHere(): Keyframe | undefined {
    return this.viewer.scene.animation?.keyframes?.find(({ time }) => Math.abs(time - this.playhead) <= SAME_TIME);
  }

  change(update: (animation: Animation) => Animation | undefined): void {
    const { scene } = this.viewer;
    this.viewer.setScene({ ...scene, animation: update(scene.animation ?? { duration: DEFAULT_DURATION, time: 0 }) });
  }

  seek(time: number): void {
    this.viewer.pause();
    this.change((animation) => ({ ...animation, time: Math.min(time, animation.duration) }));
  }

  /** A scene that doesn't move yet gets a loop. */
  async togglePlay(): Promise<void> {
    const { viewer } = this;
    const { waves = [], keyframes = [] } = viewer.scene.animation ?? {};
    if (viewer.status.isPlaying) viewer.pause();
    else if (waves.length + keyframes.length > 0) viewer.play();
    else await this.loop();
  }

  async loop(): Promise<void> {
    const { viewer } = this;
    if (!viewer.survey) await viewer.surveyed();
    if (is3d(viewer.scene.system)) return this.turntable();
    const { system } = viewer.scene;
    const animation = await searchInBackground('makeLoop', { version: 1, system }, Date.now(), LOOP_CHECKS);
    if (JSON.stringify(viewer.scene.system) !== JSON.stringify(system)) return;
    this.change(() => animation);
    viewer.play();
  }

  turntable(): void {
    const { still, frame = { width: 1, height: 1 } } = this.viewer;
    // An export may be narrower than the screen, so it is framed for a square at least.
    const size = { width: Math.min(frame.width, frame.height), height: frame.height };
    this.viewer.setScene({ ...still, animation: turntable(still, size) });
    this.viewer.play();
  }

  /** There and back again. */
  morphInto({ system, look = {} }: Scene): void {
    const { still } = this.viewer;
    const keyframes = [
      { time: 0, system: still.system, look: still.look ?? {} },
      { time: DEFAULT_DURATION / 2, system, look },
    ];
    const view = is3d(system) ? directionOf(still.view) : undefined;
    this.viewer.setScene({ ...still, view, animation: { duration: DEFAULT_DURATION, keyframes } });
    this.viewer.play();
  }

  setKeyframe(): void {
    const { scene, frame } = this.viewer;
    const time = this.keyframeHere?.time ?? this.playhead;
    this.change((animation) => {
      // Waves are added on top of the keyframes, so they stay out of them.
      const still = stillOf(
        { ...scene, animation: scene.animation && { ...animation, waves: [] } },
        frame ?? { width: 1, height: 1 },
      );
      const view = (isKeyframed(animation, 'view') ? still.view : scene.view) ?? {};
      const keyframe = { ...this.keyframeHere, time, system: still.system, view, look: still.look ?? {} };
      return { ...withKeyframe(animation, keyframe), time };
    });
  }

  /** Without a replacement, the keyframe is removed. */
  replaceKeyframe(old: Keyframe, replacement?: Keyframe): void {
    this.change((animation) => {
      const rest = { ...animation, keyframes: animation.keyframes?.filter(({ time }) => time !== old.time) };
      return replacement ? { ...withKeyframe(rest, replacement), time: replacement.time } : rest;
    });
  }
}
