// The work as the fragment of an address, and back.
import type { Scene } from '../core/scene.ts';
import { fromFragment, pauseIn, toFragment } from '../formats/scene/link.ts';
import type { Work } from './state.ts';

/** Firefox takes no longer address. */
const MAX_LENGTH = 2 ** 20 - 2048;
/** Longer JSON would not pack into that, and takes seconds to try. */
const MAX_JSON = 4 * MAX_LENGTH;

/** All that it takes to show the work again. */
export interface Place {
  readonly scene: Scene;
  readonly pausedAt?: number;
}

/** An animation that is at its start plays when it is opened, unless it is said to be paused. */
export function placeOf({ scene, isPlaying, leftAt }: Work): Place {
  if (!scene.animation) return { scene };
  if (isPlaying) return { scene: { ...scene, animation: { ...scene.animation, time: 0 } } };
  return { scene, pausedAt: scene.animation.time === 0 ? 0 : leftAt };
}

/** Nothing, if the scene is too large for an address. */
export function fragmentOf({ scene, pausedAt }: Place): string | undefined {
  const fragment = JSON.stringify(scene).length <= MAX_JSON ? toFragment(scene, pausedAt) : undefined;
  return fragment && fragment.length <= MAX_LENGTH ? fragment : undefined;
}

/** Nothing for an empty fragment. Throws for one that holds no scene. */
export function placeAt(fragment: string): Place | undefined {
  const scene = fromFragment(fragment);
  return scene && { scene, pausedAt: pauseIn(fragment) };
}
