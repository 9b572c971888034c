// Wholly random transforms nearly always make dust or a blot. These leave to chance only what is safe to.
import type { Affine, IfsSystem } from '../core/scene.ts';
import { type Dice, rounded, similarity } from './dice.ts';
import { flameOf, flower, julian, juliaSet, type Part, rings, type Shape, spiral } from './flame-parts.ts';
import { ifsOf } from './solids.ts';

/** The variations that bend without tearing. */
export const GENTLE_VARIATIONS = [
  'sinusoidal',
  'swirl',
  'bubble',
  'eyefish',
  'julia',
  'disc',
  'polar',
  'horseshoe',
  'cylinder',
  'elliptic',
];

/** Turned at random, and shifted by `least` to all of `reach`. */
export function placed(dice: Dice, scale: number, reach = 1, least = 0.5): Affine {
  const [x, , y] = similarity(dice.between(least, 1) * reach, dice.between(0, 360));
  return similarity(scale, dice.between(0, 360), x, y).map(rounded) as unknown as Affine;
}

const several = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const IFS_RECIPES: ((dice: Dice) => Affine[])[] = [
  // A spiral of small copies.
  (dice) => [
    similarity(dice.between(0.86, 0.96), dice.pick([1, -1]) * dice.between(15, 150)),
    ...several(dice.whole(1, 2), () => placed(dice, dice.between(0.14, 0.3))),
  ],
  // A few copies that nearly fill the plane.
  (dice) => {
    const count = dice.whole(2, 4);
    return several(count, () => placed(dice, count ** (-1 / 1.8) * dice.between(0.85, 1.1)));
  },
  // A rosette.
  (dice) => {
    const [petals, twist] = [dice.whole(3, 8), dice.between(0, 360)];
    const scale = Math.sin(Math.PI / petals) * dice.between(0.5, 0.72);
    const ring = several(petals, (index) => {
      const [x, , y] = similarity(1, (360 * index) / petals);
      return similarity(scale, twist + (360 * index) / petals, x, y);
    });
    return [...ring, similarity(dice.between(0.35, 0.65), dice.between(0, 360))];
  },
  // A frond.
  (dice) => {
    const [spread, size] = [dice.between(35, 80), dice.between(0.24, 0.36)];
    const leaflets = [1, -1].map((side) => similarity(size, side * spread, 0, dice.between(0.3, 1)));
    return [similarity(dice.between(0.8, 0.9), dice.between(-12, 12), 0, 1), ...leaflets, [0, 0, 0, 0.18, 0, 0]];
  },
];

export function drawIfs(dice: Dice, recipe: number): IfsSystem {
  const affines = IFS_RECIPES[recipe % IFS_RECIPES.length](dice);
  return ifsOf(affines.map((affine) => affine.map(rounded)));
}

function bent(dice: Dice, scale: number): Shape {
  const variations = { linear: dice.between(0, 0.6), [dice.pick(GENTLE_VARIATIONS)]: dice.between(0.4, 1) };
  return { affine: placed(dice, scale), variations };
}

const nearMiddle = (dice: Dice): Affine => placed(dice, dice.between(0.7, 1.1), 0.4);

const FLAME_RECIPES: ((dice: Dice) => IfsSystem)[] = [
  (dice) =>
    rings(
      dice.between(0.15, 0.35),
      nearMiddle(dice),
      julian(dice.between(0.3, 0.6), dice.whole(3, 9), -1, nearMiddle(dice)),
    ),
  (dice) =>
    spiral(similarity(dice.between(0.88, 0.96), dice.pick([60, 72, 90, 120, 137.5, 45]) + dice.between(-8, 8)), {
      affine: placed(dice, dice.between(0.6, 1.4)),
      variations: { [dice.pick(GENTLE_VARIATIONS)]: dice.between(0.15, 0.45) },
      post: placed(dice, 1, 1.5),
    }),
  // Inversions in circles. Only exact quarter turns keep them from smearing into fog.
  (dice) => {
    const stride = dice.between(2.5, 4.2);
    const inversion = (shift: number): Part => ({
      affine: similarity(1, dice.pick([90, -90]), shift),
      weight: 4,
      variations: { spherical: 1 },
      colorSpeed: 0.15,
    });
    return flameOf(
      inversion(1),
      inversion(0),
      ...[1, -1].map((side) => ({ affine: similarity(1, 0, side * stride), weight: 0.4, colorSpeed: 0.7 })),
    );
  },
  (dice) => flower(bent(dice, dice.between(0.5, 0.9)), bent(dice, dice.between(0.5, 0.9)), dice.whole(3, 7)),
  (dice) => {
    const power = dice.whole(2, 5);
    // It goes unused, but a seed's later draws depend on it.
    nearMiddle(dice);
    return juliaSet(power, placed(dice, 1, 0.9), {
      affine: placed(dice, 1),
      variations: { [dice.pick(['spherical', 'disc', 'eyefish', 'bubble'])]: dice.between(0.2, 0.5) },
    });
  },
];

export function drawFlame(dice: Dice, recipe: number): IfsSystem {
  return FLAME_RECIPES[recipe % FLAME_RECIPES.length](dice);
}
