// A target names one number of a scene by its path, such as "system.transforms.1.affine.2".
import { resolveLook } from '../color/look.ts';
import { fieldAt } from '../fields/paths.ts';
import { clamp } from '../numbers.ts';
import { DEFAULT_CAMERA, hasCamera } from '../orbit-camera.ts';
import type { Scene, View } from '../scene.ts';
import { is3d } from '../systems/ifs-3d.ts';

/** A picture has all of the view's numbers, whether or not the scene gives them. Their values don't matter here. */
const WHOLE_VIEW: View = { center: [0, 0], height: 1, rotation: 0, flip: false, ...DEFAULT_CAMERA };

function numbersIn(value: unknown, path: string): string[] {
  if (typeof value !== 'object') return typeof value === 'number' ? [path] : [];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => numbersIn(inner, `${path}.${key}`));
}

/** Every number of the scene that can move. */
export function targetsOf(scene: Scene): string[] {
  const isFlat = !is3d(scene.system) && !hasCamera(scene.view);
  return Object.entries({ system: scene.system, view: WHOLE_VIEW, look: resolveLook({}) }).flatMap(([part, values]) =>
    Object.entries(values).flatMap(([key, value]) => {
      const { animates, only } = fieldAt(`${part}.${key}`, scene) ?? {};
      return animates && !(isFlat && (only === 'space' || only === 'solid')) ? numbersIn(value, `${part}.${key}`) : [];
    }),
  );
}

export function valueAt(scene: Scene, target: string): number | undefined {
  let value: unknown = {
    ...scene,
    view: { rotation: 0, ...DEFAULT_CAMERA, ...scene.view },
    look: resolveLook(scene.look),
  };
  for (const step of target.split('.')) value = (value as Record<string, unknown> | undefined)?.[step];
  return typeof value === 'number' ? value : undefined;
}

/** A copy with one number replaced. */
export function withValue(scene: Scene, target: string, value: number): Scene {
  const replace = (holder: unknown, [step, ...rest]: string[]): unknown => {
    if (step === undefined) return value;
    const inner = replace((holder as Record<string, unknown> | undefined)?.[step], rest);
    return Array.isArray(holder) ? holder.with(Number(step), inner) : { ...(holder as object), [step]: inner };
  };
  return replace(scene, target.split('.')) as Scene;
}

/** Moves a number, if the scene has it, and keeps it within what a scene allows. */
export function shifted(scene: Scene, target: string, offset: number): Scene {
  const [value, field] = [valueAt(scene, target), fieldAt(target, scene)];
  if (value === undefined || offset === 0 || field?.kind !== 'number') return scene;
  const moved = field.doubles ? value * 2 ** offset : value + offset;
  return withValue(scene, target, clamp(field.whole ? Math.round(moved) : moved, field.floor ?? field.low, field.high));
}
