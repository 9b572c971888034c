// The picture on show, as a scene that can be edited, and the way back from it to the numbers that waves swing about.
import type { Animation, Scene, View } from '../scene.ts';
import { offsetOf, sceneAt, timeWithin } from './moment.ts';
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

/** The picture with the waves' offsets at `time` taken out of its numbers. */
export function withoutWaves(picture: Scene, animation: Animation, time: number): Scene {
  return (animation.waves ?? []).reduce((scene, wave) => {
    const offset = offsetOf(wave, animation, time);
    const back = shifted(scene, wave.target, -offset);
    const value = valueAt(back, wave.target);
    if (value === undefined || back === scene) return back;
    // Rounding must not turn the 1.4 that was typed into 1.4000000000000001.
    const short = Number(value.toFixed(10));
    const isRounding = Math.abs(short - value) < 1e-15 * (Math.abs(value) + Math.abs(offset));
    return isRounding ? withValue(back, wave.target, short + 0) : back;
  }, picture);
}
