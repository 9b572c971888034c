// Flames of the variations that came after flam3.
import type { Affine, IfsSystem, Transform } from '../core/scene.ts';
import { type Dice, similarity } from './dice.ts';
import { ball } from './flame-parts.ts';
import { placed } from './recipes.ts';

/** They bend without tearing, at their defaults. */
export const GENTLE_MODERN_VARIATIONS = ['bwraps', 'hypertile', 'murl', 'unpolar', 'waves2_wf', 'xheart', 'glynnia'];

const turned = (dice: Dice, scale: number, reach: number): Affine => placed(dice, scale, reach, 0.4);

const RECIPES: ((dice: Dice) => Omit<IfsSystem, 'kind'>)[] = [
  // A hyperbolic tiling. The half turn makes its translation a symmetry of the tiling.
  (dice) => {
    const [p, q] = dice.pick([
      [3, 7],
      [3, 8],
      [4, 5],
      [4, 6],
      [5, 4],
      [6, 4],
      [7, 3],
    ]);
    const tile = { variations: { hypertile2: 1 }, params: { hypertile2_p: p, hypertile2_q: q } };
    const ring = {
      variations: { julian: dice.between(0.15, 0.3) },
      params: { julian_power: p, julian_dist: dice.pick([-1, 1]) },
    };
    return {
      transforms: [
        ball(dice.between(0.08, 0.16), 0.3),
        { affine: similarity(1, 180), weight: 5, ...tile, color: 1, colorSpeed: dice.between(0.15, 0.3) },
        { affine: turned(dice, 1, 0.9), weight: 1, ...ring, color: 0.3, colorSpeed: 0.8 },
      ],
    };
  },
  // Rings of roots in space, about a ball.
  (dice) => {
    const roots = (name: string, size: number, power: number, lift: number): Omit<Transform, 'weight'> => ({
      affine: turned(dice, dice.between(0.8, 1.1), 0.4),
      variations: { [name]: size, ztranslate: lift },
      params: { [`${name}_power`]: power },
    });
    return {
      z: 'dropped',
      transforms: [
        ball(dice.between(0.15, 0.3), 0.4),
        { ...roots('julia3D', 1, -2, dice.between(-0.1, 0.1)), weight: 4, color: 1, colorSpeed: 0.25 },
        {
          ...roots('julia3Dz', dice.between(0.3, 0.55), -dice.whole(4, 9), dice.between(0.1, 0.4)),
          weight: 1,
          color: 0.45,
          colorSpeed: 0.6,
        },
      ],
    };
  },
  // Rings of roots, seen through a grid of bubbles.
  (dice) => ({
    transforms: [
      ball(dice.between(0.15, 0.3), 0.3),
      {
        affine: turned(dice, dice.between(0.7, 1.1), 0.4),
        weight: 4,
        before: [
          {
            variations: { bwraps: 1 },
            params: { bwraps_cellsize: dice.between(0.4, 1.2), bwraps_gain: dice.between(1.5, 3) },
          },
        ],
        variations: { julian: 1 },
        params: { julian_power: dice.whole(2, 3), julian_dist: -1 },
        color: 1,
        colorSpeed: 0.25,
      },
      {
        affine: turned(dice, 1, 0.4),
        weight: 1,
        variations: { juliaq: dice.between(0.3, 0.6) },
        params: { juliaq_power: -dice.whole(5, 9), juliaq_divisor: 2 },
        color: 0.5,
        colorSpeed: 0.5,
      },
    ],
  }),
  // A slow spiral with a ripple in it, which draws a seed out into threads.
  (dice) => {
    const [height, frequency] = [dice.between(0.02, 0.06), dice.between(4, 9)];
    const params = {
      waves2_wf_scalex: height,
      waves2_wf_scaley: height,
      waves2_wf_freqx: frequency,
      waves2_wf_freqy: frequency,
    };
    const affine = similarity(dice.between(0.95, 0.98), dice.pick([60, 72, 90, 120]) + dice.between(-4, 4));
    return {
      transforms: [
        { affine, weight: 20, variations: { waves2_wf: 1 }, params, color: 1, colorSpeed: 0.05 },
        {
          affine: turned(dice, 1, 1),
          weight: 1,
          variations: { [dice.pick(['glynnia', 'xheart', 'unpolar'])]: dice.between(0.15, 0.3) },
          post: turned(dice, 1, 2),
          color: 0,
          colorSpeed: 0.9,
        },
      ],
    };
  },
  // A spiral that climbs, with a turn of copies about its axis.
  (dice) => ({
    z: 'preserved',
    transforms: [
      { ...ball(dice.between(0.1, 0.18), 0.35), post: similarity(1, 0, 1) },
      {
        affine: similarity(1, dice.pick([137.5, 99.5, 77.9]) + dice.between(-1, 1)),
        weight: 9,
        variations: { linear3D: dice.between(0.94, 0.97), zcone: dice.between(0.02, 0.06) },
        color: 1,
        colorSpeed: 0.06,
      },
      {
        affine: similarity(1, 0),
        weight: 0.8,
        variations: { linear3D: dice.between(0.22, 0.32) },
        after: [{ variations: { rotate_y: -dice.between(0.4, 0.8) } }],
        post: similarity(1, 0, 1),
        color: 0.2,
        colorSpeed: 0.4,
      },
    ],
  }),
];

export function drawModernFlame(dice: Dice, recipe: number): IfsSystem {
  return { kind: 'ifs', ...RECIPES[recipe % RECIPES.length](dice) };
}
