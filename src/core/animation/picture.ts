// The picture on show, as a scene that can be edited, and the way back from it to the numbers that waves swing about.
import type { Animation, Scene, View } from '../scene.ts';
import { isKeyframed, offsetOf, type Part, sceneAt, timeWithin } from './moment.ts';
import { shifted, valueAt, withValue } from './targets.ts';

/** Gives the whole view of a scene at its present moment, automatic framing included. That takes a survey. */
export type Framer = (scene: Scene) => View;

const FRAMING = ['center', 'height', 'pivot'] as const;
const ANY_VIEW: View = { center: [0, 0], height: 1, rotation: 0, flip: false };

/** The scene at its present moment. Its framing stays automatic where it was, unless keyframes are moving it. */
export function pictureOf(scene: Scene, framer: Framer): Scene {
  const { animation } = scene;
  const picture = sceneAt(scene, animation?.time, (view) => ({ ...ANY_VIEW, ...view }));
  if (animation?.time === undefined) return picture;

  const keys = animation.keyframes?.filter(({ view }) => view) ?? [];
  const here = keys.find(({ time }) => time === timeWithin(animation, animation.time ?? 0));
  const given = (here ?? keys[0])?.view ?? scene.view;
  const framingOf = (view?: Partial<View>): string => JSON.stringify(FRAMING.map((field) => view?.[field]));
  if (!here && keys.some(({ view }) => framingOf(view) !== framingOf(given)))
    return { ...picture, view: framer(scene) };

  const isSet = ([field, value]: [string, unknown]): boolean =>
    (!!given && field in given) || (!FRAMING.some((name) => name === field) && !!value);
  const fields = Object.entries(picture.view ?? {}).filter(isSet);
  return { ...picture, view: fields.length > 0 ? Object.fromEntries(fields) : undefined };
}

/** The scene at `time`, with each wave at its middle. */
export function restingAt(scene: Scene, time: number, framer: Framer): Scene {
  return pictureOf({ ...scene, animation: scene.animation && { ...scene.animation, waves: [], time } }, framer);
}

/** `picture` is the scene at `time`, perhaps changed. This takes the waves' offsets out of its numbers. */
export function withoutWaves(picture: Scene, scene: Scene, time: number, framer: Framer): Scene {
  const { animation } = scene;
  if (!animation?.waves?.length) return picture;
  const resting = restingAt(scene, time, framer);
  const unchanged = withOffsets(resting, animation, time, 1);
  return animation.waves.reduce(
    (back, { target, amplitude }) => {
      const [value, middle] = [back, resting].map((each) => valueAt(each, target));
      // Off the timeline, the scene's own numbers have the offsets in them, and only keyframes know the middle.
      const isKnown = animation.time !== undefined || isKeyframed(animation, target.split('.')[0] as Part);
      // A wave that has stopped at a limit cannot be worked back from its value.
      if (isKnown && middle !== undefined && valueAt(picture, target) === valueAt(unchanged, target))
        return withValue(back, target, middle);
      if (value === undefined || value === valueAt(picture, target)) return back;
      // Rounding must not turn the 1.4 that was typed into 1.4000000000000001.
      const short = Number(value.toFixed(10));
      const isRounding = Math.abs(short - value) < 1e-15 * (Math.abs(value) + Math.abs(amplitude));
      return isRounding ? withValue(back, target, short + 0) : back;
    },
    withOffsets(picture, animation, time, -1),
  );
}

/** The picture with the waves' offsets at `time` added, or with a sign of -1 taken away. */
export function withOffsets(picture: Scene, animation: Animation, time: number, sign: 1 | -1): Scene {
  return (animation.waves ?? []).reduce(
    (moved, wave) => shifted(moved, wave.target, sign * offsetOf(wave, animation, time)),
    picture,
  );
}
