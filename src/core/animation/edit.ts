import type { Animation, IfsSystem, Keyframe, Scene, System } from '../scene.ts';
import { withoutTransform } from '../systems/edit-ifs.ts';
import { isKeyframed, offsetOf, PARTS, wavesOn } from './moment.ts';
import { shifted, targetsOf, valueAt, withValue } from './targets.ts';

export const DEFAULT_DURATION = 8;
/** Keyframes closer than this, in seconds, are the same one. */
export const SAME_TIME = 0.02;
/** The numbers in a target that stand for a transform. */
const TRANSFORM_PLACES = /(?<=\.(?:transforms|chaos)\.)\d+/g;

/** Whether one system can turn into the other by degrees. */
export function canBlend(a: System, b: System): boolean {
  const shapeOf = (system: System): string =>
    system.kind === 'ifs'
      ? `ifs of ${system.transforms[0].affine.length}`
      : JSON.stringify([
          system.kind,
          'family' in system ? system.family : system.formula,
          Object.keys(system.params).sort(),
        ]);
  return shapeOf(a) === shapeOf(b);
}

/**
 * Carries an edit of the picture on show back into its scene. A number that a wave moves keeps moving,
 * about its new value. Editing what keyframes decide steps off the timeline, until a keyframe is set.
 */
export function withEdit(scene: Scene, shown: Scene, edited: Scene): Scene {
  const { animation } = scene;
  if (animation?.time === undefined) return withAnimation(edited, animation);
  const { time } = animation;
  const changed = PARTS.filter((part) => JSON.stringify(shown[part]) !== JSON.stringify(edited[part]));
  const leaves = changed.some((part) => isKeyframed(animation, part));

  let result = edited;
  for (const part of PARTS) {
    if (!changed.includes(part) && !(leaves && isKeyframed(animation, part))) {
      result = { ...result, [part]: scene[part] };
      continue;
    }
    for (const wave of wavesOn(animation, part)) {
      const own = valueAt(scene, wave.target);
      const isUntouched = !leaves && own !== undefined && valueAt(edited, wave.target) === valueAt(shown, wave.target);
      result = isUntouched
        ? withValue(result, wave.target, own)
        : shifted(result, wave.target, -offsetOf(wave, animation, time));
    }
  }
  return withAnimation(result, leaves ? { ...animation, time: undefined } : animation);
}

/** Removes a transform from the picture on show. The waves of the later ones move up along with them. */
export function withTransformRemoved(scene: Scene, shown: Scene, gone: number): Scene {
  const without = (whole: Scene): Scene => ({ ...whole, system: withoutTransform(whole.system as IfsSystem, gone) });
  const { animation } = scene;
  // The keyframes keep their own transforms, and the waves stay with those.
  if (!animation || isKeyframed(animation, 'system')) return withEdit(scene, shown, without(shown));
  const waves = animation.waves?.flatMap((wave) => {
    const places = wave.target.match(TRANSFORM_PLACES)?.map(Number);
    if (places?.includes(gone)) return [];
    const moveUp = (place: string): string => (Number(place) > gone ? String(Number(place) - 1) : place);
    return { ...wave, target: wave.target.replace(TRANSFORM_PLACES, moveUp) };
  });
  return { ...without(scene), animation: { ...animation, waves } };
}

/** Whether nothing but the time has changed, as from one frame of playback to the next. It compares no values. */
export function isOnlyLater(scene: Scene, before: Scene): boolean {
  const isSame = (a: object, b: object, except: string): boolean =>
    Object.keys({ ...a, ...b }).every((key) => key === except || a[key as keyof object] === b[key as keyof object]);
  if (!scene.animation || !before.animation) return false;
  return isSame(scene, before, 'animation') && isSame(scene.animation, before.animation, 'time');
}

/** Gives the scene as much of `animation` as still applies to it. */
function withAnimation(scene: Scene, animation: Animation | undefined): Scene {
  if (!animation) return { ...scene, animation };
  const targets = new Set(targetsOf(scene));
  const waves = animation.waves?.filter(({ target }) => targets.has(target));
  const keyframes = animation.keyframes?.map((key) =>
    key.system && !canBlend(key.system, scene.system) ? { ...key, system: undefined } : key,
  );
  return { ...scene, animation: { ...animation, waves, keyframes } };
}

/** Adds a keyframe, in place of any at its time. */
export function withKeyframe(animation: Animation, keyframe: Keyframe): Animation {
  const others = (animation.keyframes ?? []).filter(({ time }) => Math.abs(time - keyframe.time) > SAME_TIME);
  return { ...animation, keyframes: [...others, keyframe].sort((a, b) => a.time - b.time) };
}

/** Stretches the keyframes along with the whole. */
export function withDuration(animation: Animation, duration: number): Animation {
  const stretch = (time: number): number => (time / animation.duration) * duration;
  return {
    ...animation,
    duration,
    time: animation.time && stretch(animation.time),
    keyframes: animation.keyframes?.map((key) => ({ ...key, time: stretch(key.time) })),
  };
}
