import { withUprightAxis } from '../core/orbit-camera.ts';
import type { Animation, Scene } from '../core/scene.ts';

const DURATION = 12;

/** One steady turn, in the scene's own view. Automatic framing makes room for the figure from every side. */
export function turntable({ view = {} }: Pick<Scene, 'view'>): Animation {
  const first = withUprightAxis(view);
  return {
    duration: DURATION,
    keyframes: [0, 1].map((turns) => ({
      time: turns * DURATION,
      easing: 'linear',
      view: { ...first, yaw: (first.yaw ?? 0) + 360 * turns },
    })),
  };
}
