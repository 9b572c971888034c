// What becomes of a change that was never set as a keyframe, when the picture goes back onto its timeline.
import type { Animation, Scene } from '../scene.ts';
import { PARTS, type Part } from './moment.ts';
import { type Framer, pictureOf, withoutWaves } from './picture.ts';

/** A change of one of these turns every keyframe by as much. */
const ANGLES = ['view.yaw', 'view.pitch', 'view.rotation'];

export interface Landing {
  readonly scene: Scene;
  /** The parts whose change now holds in every keyframe, and those whose change the keyframes overrule. */
  readonly spread: readonly Part[];
  readonly dropped: readonly Part[];
}

/** The change was made at `time`. It holds for the whole animation if it touches only what the keyframes agree on. */
export function ontoTimeline(scene: Scene, animation: Animation, time: number, framer: Framer): Landing {
  const changed = withoutWaves(scene, animation, time);
  const unchanged = pictureOf({ ...scene, animation: { ...animation, waves: [], time } }, framer);
  const [spread, dropped]: Part[][] = [[], []];
  let { keyframes } = animation;
  for (const part of PARTS) {
    const keys = keyframes?.filter((key) => key[part]) ?? [];
    const [before, after] = [unchanged, changed].map((picture) => picture[part] ?? {});
    if (keys.length === 0 || isNear(before, after)) continue;
    // With one keyframe, the change is more likely meant for a second.
    const values =
      keys.length > 1 &&
      spreadOver(
        keys.map((key) => key[part]),
        before,
        after,
        part,
      );
    (values ? spread : dropped).push(part);
    if (values) keyframes = keyframes?.map((key) => (key[part] ? { ...key, [part]: values[keys.indexOf(key)] } : key));
  }
  return { scene: { ...changed, animation: { ...animation, keyframes, time } }, spread, dropped };
}

/** Each keyframe's value with the change from `before` to `after` made in it. Nothing, if they disagree on what has changed. */
function spreadOver(values: unknown[], before: unknown, after: unknown, path: string): unknown[] | undefined {
  if (isNear(before, after)) return values;
  if (values.every((value) => value === undefined || isNear(value, before)) && isNear(...values))
    return values.map(() => after);
  if (ANGLES.includes(path))
    return values.map((value) => Number(value ?? 0) + Number(after ?? 0) - Number(before ?? 0));

  const holders = [before, after, ...values];
  if (!holders.every(isHolder) || !isNear(...holders.map((holder) => Object(holder).length))) return undefined;
  const copies = values.map((value) => Object.assign(Array.isArray(value) ? [] : {}, value));
  for (const key of Object.keys({ ...Object(before), ...Object(after) })) {
    const [from, to, ...olds] = holders.map((holder) => Object(holder)[key]);
    const inner = spreadOver(olds, from, to, `${path}.${key}`);
    if (!inner) return undefined;
    for (const [at, copy] of copies.entries()) Reflect.set(copy, key, inner[at]);
  }
  return copies;
}

function isHolder(value: unknown): boolean {
  return typeof value === 'object';
}

/** Whether all are equal, but for the rounding of a blend. */
export function isNear(...all: unknown[]): boolean {
  const [a] = all;
  return all.slice(1).every((b) => {
    if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 2e-15 * Math.max(1, Math.abs(a));
    if (!isHolder(a) || !isHolder(b)) return a === b;
    return Object.keys({ ...Object(a), ...Object(b) }).every((key) => isNear(Object(a)[key], Object(b)[key]));
  });
}
