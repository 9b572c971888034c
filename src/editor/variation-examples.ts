import { type CustomVariations, parametersOf, variationNamed } from '../core/flame/table.ts';
import { CLASSIC } from '../core/flame/variations/classic.ts';
import type { VariationSum } from '../core/scene.ts';
import { isAdded, LATER_PARAMETERS } from '../formats/flame/dialects.ts';

/** Where the defaults of the file format would hardly show what a variation does. */
const TELLING: Readonly<Record<string, number>> = {
  ...{ julian_power: 2, juliascope_power: 3, wedge_julia_power: 2, wedge_julia_count: 3, wedge_count: 3 },
  ...{
    blob_waves: 5,
    flower_petals: 5,
    super_shape_m: 5,
    super_shape_rnd: 0,
    super_shape_holes: 0,
    perspective_dist: 2,
  },
  ...{
    pdj_a: 1.4,
    pdj_b: -2.3,
    pdj_c: 2.4,
    pdj_d: -2.1,
    waves2_freqx: 4,
    waves2_freqy: 5,
    waves2_scalex: 0.2,
    waves2_scaley: 0.2,
  },
  ...{ bent2_x: 0.4, bent2_y: 1.6, cpow_i: 0.4, auger_freq: 5, auger_scale: 0.1, mobius_re_a: -1, mobius_re_d: 1.5 },
  ...{ synth_mode: 5, synth_b: 0.25, synth_b_frq: 5, crackle_scale: 0.8, crackle_distort: 0.6, crackle_power: 1 },
  ...{
    poincare3D_r: 0.4,
    poincare3D_b: 0.5,
    curl3D_cz: 0.5,
    affine3D_rotateX: 30,
    bubble2_z: 0.3,
    waves2_3D_scale: 0.3,
  },
  ...{
    falloff2_scatter: 10,
    blur_linear_length: 0.3,
    murl_c: 0.5,
    murl_power: 3,
    bTransform_power: 2,
    hexes_cellsize: 0.4,
  },
  ...{
    spirograph_a: 0.6,
    spirograph_b: 0.2,
    spirograph_c1: 0.4,
    spirograph_c2: 0.4,
    spirograph_tmin: -4,
    spirograph_tmax: 4,
  },
  ...{
    spirograph_ymin: 0,
    spirograph_ymax: 0,
    waves2b_scalex: 0.4,
    waves2b_scaley: 0.3,
    waves2b_scaleinfx: 0,
    waves2b_scaleinfy: 0,
  },
  ...{ crop_left: -0.6, crop_top: -0.8, circlecrop_zero: 0, smartcrop_power: 5, smartcrop_radius: 0.7 },
};

/** A sum of its own in which the variation is plain to see. One that ignores the point is added to it, if `keepsPoint`. */
export function exampleOf(name: string, custom: CustomVariations, keepsPoint: boolean): VariationSum {
  const source = variationNamed(name, custom);
  const isBuiltIn = source === variationNamed(name);
  const params = parametersOf(name).flatMap(([key, usual], at) => {
    if (!isBuiltIn) return [];
    if (Object.hasOwn(TELLING, key)) return [[key, TELLING[key]]];
    return usual === 0 && name in CLASSIC && !LATER_PARAMETERS.includes(key) ? [[key, 0.5 + 0.25 * (at % 3)]] : [];
  });
  const weight = /^(rotate_|axis_symmetry)/.test(name) ? 0.5 : 1;
  const isBeside = source?.x === '0' || (keepsPoint && isAdded(name));
  const point = source?.z && name !== 'zscale' ? 'linear3D' : 'linear';
  return {
    variations: isBeside ? { [point]: 1, [name]: 0.4 } : { [name]: weight },
    params: params.length > 0 ? Object.fromEntries(params) : undefined,
  };
}
