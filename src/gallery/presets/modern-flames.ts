import type { Scene } from '../../core/scene.ts';
import { ball } from '../flame-parts.ts';
import { entry, flameLook } from './looks.ts';

/** These need the whole table of variations. */
export const MODERN_FLAME_PRESETS: Record<string, Scene> = {
  'flame-rose-window': entry(
    'Rose window',
    {
      kind: 'ifs',
      transforms: [
        ball(0.136, 0.3),
        {
          affine: [-1, 0, 0, -1, 0, 0],
          weight: 5,
          variations: { hypertile2: 1 },
          params: { hypertile2_p: 7, hypertile2_q: 3 },
          color: 1,
          colorSpeed: 0.259,
        },
        {
          affine: [-0.575, 0.818, -0.818, -0.575, -0.633, 0.445],
          weight: 1,
          variations: { julian: 0.176 },
          params: { julian_power: 7, julian_dist: -1 },
          color: 0.3,
          colorSpeed: 0.8,
        },
      ],
    },
    flameLook('prism', -1.0),
  ),
  'flame-fronds': entry(
    'Three fronds',
    {
      kind: 'ifs',
      transforms: [
        {
          affine: [-0.43, -0.867, 0.867, -0.43, 0, 0],
          weight: 20,
          variations: { waves2_wf: 1 },
          params: { waves2_wf_scalex: 0.043, waves2_wf_scaley: 0.043, waves2_wf_freqx: 8.458, waves2_wf_freqy: 8.458 },
          color: 1,
          colorSpeed: 0.05,
        },
        {
          affine: [0.495, -0.869, 0.869, 0.495, -0.936, -0.238],
          weight: 1,
          variations: { glynnia: 0.214 },
          post: [0.777, 0.629, -0.629, 0.777, 1.181, -1.097],
          color: 0,
          colorSpeed: 0.9,
        },
      ],
    },
    flameLook('lagoon', 0.3),
  ),
  'flame-coral-head': entry(
    'Coral head',
    {
      kind: 'ifs',
      transforms: [
        {
          affine: [1, 0, 0, 1, 0, 0],
          weight: 0.35,
          variations: { pre_blur: 3, bubble: 0.125 },
          post: [1, 0, 0, 1, 1, 0],
          color: 0,
          colorSpeed: 0.95,
        },
        {
          affine: [0.207, -0.978, 0.978, 0.207, 0, 0],
          weight: 9,
          variations: { linear3D: 0.952, zcone: 0.033 },
          color: 1,
          colorSpeed: 0.06,
        },
        {
          affine: [1, 0, 0, 1, 0, 0],
          weight: 0.8,
          variations: { linear3D: 0.292 },
          after: [{ variations: { rotate_y: -0.436 } }],
          post: [1, 0, 0, 1, 1, 0],
          color: 0.2,
          colorSpeed: 0.4,
        },
      ],
      z: 'preserved',
    },
    flameLook('prism', -0.7),
    { pitch: 55, yaw: 2, perspective: 0.1 },
  ),
  'flame-orrery': entry(
    'Orrery',
    {
      kind: 'ifs',
      transforms: [
        ball(0.238, 0.4),
        {
          affine: [0.801, -0.577, 0.577, 0.801, 0.295, -0.049],
          weight: 4,
          variations: { julia3D: 1, ztranslate: -0.086 },
          params: { julia3D_power: -2 },
          color: 1,
          colorSpeed: 0.25,
        },
        {
          affine: [0.004, 0.868, -0.868, 0.004, -0.206, -0.067],
          weight: 1,
          variations: { julia3Dz: 0.495, ztranslate: 0.188 },
          params: { julia3Dz_power: -7 },
          color: 0.45,
          colorSpeed: 0.6,
        },
      ],
      z: 'dropped',
    },
    flameLook('prism', 0.4),
    { pitch: 55, yaw: 3, perspective: 0.1 },
  ),
};
