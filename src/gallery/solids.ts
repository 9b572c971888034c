// The parts that 3D presets, surprises and mutations are made of.
import type { Point3 } from '../core/geometry.ts';
import { FIRST_DIRECTION } from '../core/orbit-camera.ts';
import type { Affine, IfsSystem, System, View } from '../core/scene.ts';
import { compose3, type Matrix3, radiusOf3, scaling3, turning3 } from '../core/space.ts';
import { type AnyMatrix, weightsByArea } from '../core/systems/ifs.ts';
import { survey } from '../plan/survey/survey.ts';
import { type Dice, rounded } from './dice.ts';

/** The maps are applied from the last to the first. */
export function chain(...maps: Matrix3[]): Matrix3 {
  return maps.reduce(compose3);
}

/** In 2D or in 3D. */
export function ifsOf(
  maps: readonly AnyMatrix[],
  weights = weightsByArea(maps),
  colors?: readonly number[],
): IfsSystem {
  const transforms = maps.map((map, index) => ({
    affine: map.map((value) => Number(value.toFixed(12)) + 0) as unknown as Affine,
    weight: rounded(weights[index]),
    ...(colors && { color: colors[index] }),
  }));
  return { kind: 'ifs', transforms };
}

/** Shrinks toward each of the points. */
export function toward(points: readonly Point3[], scale: number): Matrix3[] {
  return points.map(([x, y, z]) => scaling3(scale, [(1 - scale) * x, (1 - scale) * y, (1 - scale) * z]));
}

/** Copies of a map, turned evenly about the z axis. */
export function around(count: number, map: Matrix3): Matrix3[] {
  return Array.from({ length: count }, (_, at) => chain(turning3(2, (360 * at) / count), map));
}

/** A spiral of ever smaller copies up the z axis, with a ring of copies of the whole at its foot. */
export function drawIfs3d(dice: Dice): IfsSystem {
  const arms = dice.whole(1, 5);
  const scale = dice.between(0.72, 0.9) + (arms === 1 ? 0.06 : 0);
  const bend = arms === 1 ? dice.between(0, 12) : 0;
  const spine = chain(
    scaling3(scale, [0, 0, (1 - scale) * dice.between(1, 2.6)]),
    turning3(0, bend),
    turning3(2, dice.between(15, 150)),
  );
  const size = Math.sqrt(((1 - scale ** 2) * dice.between(0.95, 1.3)) / arms);
  const arm = chain(scaling3(size, [dice.between(0.4, 1), 0, 0]), turning3(1, dice.between(20, 110)));
  const maps = [spine, ...around(arms, arm)].map((map) => map.map(rounded));
  return ifsOf(maps, undefined, [1, ...Array(arms).fill(0.1)]);
}

/** With a mild perspective. */
export function obliqueView(system: System): Partial<View> {
  return { ...FIRST_DIRECTION, perspective: Number((0.16 / radiusOf3(survey(system).outline)).toPrecision(2)) };
}
