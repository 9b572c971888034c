import { timeWithin } from '../../core/animation/moment.ts';
import type { Size } from '../../core/camera.ts';
import type { Scene } from '../../core/scene.ts';
import { InputError } from '../../core/validate.ts';
import { whenSurveyed } from '../../plan/background/planner.ts';
import { DivergenceError } from '../../plan/survey/findings.ts';
import type { ImageSpec } from '../tiles/image.ts';
import { type ImageOptions, imageOf } from '../tiles/image.ts';

export const FRAME_SAMPLES_A_PIXEL = 8;
/** A blurred frame is the sum of this many moments. */
const BLUR_MOMENTS = 8;

export interface Film {
  readonly frameCount: number;
  /** In seconds. */
  readonly duration: number;
  readonly loops: boolean;
  /** The scene as it stands in a frame, which is what that frame's PNG holds. */
  sceneAt(frame: number): Scene;
  imageAt(frame: number): Promise<ImageSpec>;
}

/** `motionBlur` is the share of the time between frames for which the shutter is open. */
export function filmOf(scene: Scene, options: ImageOptions & { fps: number; motionBlur?: number }): Film {
  const { animation } = scene;
  if (!animation) throw new InputError('scene', 'animation', 'is missing, so there is nothing to film');
  const { fps, motionBlur = 0 } = options;
  const frameCount = Math.max(1, Math.round(animation.duration * fps));
  // A loop leaves out its end, which is its start again. Anything else must show where it ends up.
  const gap = animation.duration / (animation.loop === false ? Math.max(1, frameCount - 1) : frameCount);
  const shutter =
    motionBlur > 0
      ? Array.from({ length: BLUR_MOMENTS }, (_, i) => motionBlur * ((i + 0.5) / BLUR_MOMENTS - 0.5))
      : [0];
  return {
    frameCount,
    duration: animation.duration,
    loops: animation.loop !== false,
    sceneAt: (frame) => ({ ...scene, animation: { ...animation, time: timeWithin(animation, frame * gap) } }),
    async imageAt(frame) {
      try {
        const times = shutter.map((offset) => (frame + offset) * gap);
        return await whenSurveyed(() => imageOf(scene, options, times));
      } catch (error) {
        if (!(error instanceof DivergenceError)) throw error;
        throw new DivergenceError(`At ${(frame * gap).toFixed(2)} s: ${error.message}`);
      }
    },
  };
}

/** A film of one frame. */
export function stillFilmOf(scene: Scene, options: ImageOptions): Film {
  return {
    frameCount: 1,
    duration: 0,
    loops: false,
    sceneAt: () => scene,
    imageAt: () => whenSurveyed(() => imageOf(scene, options)),
  };
}

/** The frames from `first` to `last`, counted from 0 again. */
export function clipOf(film: Film, first: number, last: number): Film {
  const frameCount = last - first + 1;
  return {
    frameCount,
    duration: (film.duration * frameCount) / film.frameCount,
    loops: film.loops,
    sceneAt: (frame) => film.sceneAt(first + frame),
    imageAt: (frame) => film.imageAt(first + frame),
  };
}

/** H.264 needs even sides. */
export function frameSizeFor(format: string, { width, height }: Size): Size {
  return format === 'mp4' ? { width: width + (width % 2), height: height + (height % 2) } : { width, height };
}

/** Padded, so that the files sort in order. */
export function frameNumber(frame: number, { frameCount }: Film): string {
  return String(frame).padStart(Math.max(4, String(frameCount - 1).length), '0');
}
