// What is known about the attributes and elements that no reader asks for. Anything that is not here gets a notice.
// To draw one, read it where the scene is made, and delete it here.
import { numbersIn } from './element.ts';
import { unnumbered } from './names.ts';

type Test = (value: string) => boolean;

/** Attributes that change the picture, unless they are at their neutral value. */
export interface Setting {
  readonly names: RegExp;
  readonly isNeutral: Test;
  /** For the notice. By default it is the attribute's own name. */
  readonly called?: string;
}

export interface Known {
  readonly settings: readonly Setting[];
  /** They cannot change a still picture, or only its grain, or only along with one of the settings. */
  readonly harmless: RegExp;
}

/** Whole names, parted by spaces. A * stands for any text. */
function named(...lists: string[]): RegExp {
  return new RegExp(`^(?:${lists.join(' ').replaceAll(' ', '|').replaceAll('*', '.*')})$`);
}

function setting(names: string, isNeutral: Test, called?: string): Setting {
  return { names: named(names), isNeutral, called };
}

export const isOff: Test = (value) => /^(|none|off|false|no)$/.test(value) || Math.abs(Number(value)) < 1e-9;
const isNever: Test = () => false;
const within =
  (low: number, high: number): Test =>
  (value) =>
    Number(value) >= low && Number(value) <= high;
/** A factor that is off by a hundredth cannot be seen. */
const near = (usual: number): Test => within(0.99 * usual, 1.01 * usual);
/** A curve that does nothing has all its points on the diagonal. Each point has a weight as well. */
const isStraight: Test = (value) =>
  numbersIn(value).every((x, at, all) => at % 3 > 0 || !(Math.abs(x - all[at + 1]) > 0.01));

/** JWildfire can tie any number to a curve in time, and then draws the curve's value in place of the number. */
const MOTION = setting('*_enabled', isOff, 'its motion curves');
const CURVE_PARTS = '*_(view_[xy]m(in|ax)|interpolation|selected_idx|locked|point_count|parent_curve|[xy]\\d+)';
const GRADIENT_MAP = setting('gradient_map', isOff, 'the image that colours it');
const LAYER_PARTS = `name layer_name smooth_gradient gradient_map_* ${CURVE_PARTS}`;

const FLAME: Known = {
  settings: [
    setting('cam_pos_[xyz]', isOff, "its camera's position"),
    setting('cam_zdimish', isOff, 'its fading with depth'),
    setting('curves', isStraight, 'its colour curves'),
    setting('mixer_mode', isOff, 'its colour curves'),
    setting('intensity_adjust', near(1)),
    setting('estimator_minimum', within(0, 1)),
    setting('post_symmetry_type', isOff, 'its post symmetry'),
    setting('post_blur_radius', isOff, 'its post blur'),
    setting('motion_blur_length', isOff, 'its motion blur'),
    setting('stereo3d_mode', isOff, 'its stereo view'),
    setting('sld_render_enabled', isOff, 'its solid rendering'),
    setting('background_image', isOff, 'its background image'),
    setting('(grad_edit|mixer)_*_enabled', () => true),
    GRADIENT_MAP,
    MOTION,
  ],
  harmless: named(
    // About the flame.
    'version nick url notes id gen generation brood genebank parents author plugins varset flam3h_* xmlns* xml:*',
    // How long to draw, and how to take the noise out.
    'quality *_profile passes batches nbatches jitters oversample supersample fuse sub_batch_size rand_range',
    'filter_* estimator* enable_de de_* antialias_* ai_post_denoiser* post_optix_denoiser* post_noise_filter*',
    // Animation.
    'time temporal_* interpolation* palette_interpolation hsv_rgb_palette_blend motion_exponent frame frame_count fps',
    'stagger rotations* seconds_per_rotation *rotate_xforms_cw blend_seconds linear_blend',
    // Other outputs.
    'bg_transparency zbuffer_*',
    // These need a tilted camera, or depth of field.
    'cam_(zpos|[xyz]focus|zdimcolor|zdimdist) cam_dof_* new_dof blur_curve new_linear preserve_z',
    // These need one of the other settings, or a palette by index.
    'post_symmetry_* post_blur_* motion_blur_* stereo3d_* sld_render_* post_bokeh_* mixer_* grad_edit_* hue palette',
    LAYER_PARTS,
  ),
};

const LAYER: Known = {
  settings: [
    setting('weight density', near(1), "its layer's weight"),
    setting('gradienteditor*', () => true),
    GRADIENT_MAP,
    MOTION,
  ],
  harmless: named(LAYER_PARTS),
};

const XFORM: Known = {
  settings: [
    setting('enabled', near(1), 'a switch that turns a transform off'),
    setting('var1', isNever, 'a variation that is given by its number'),
    setting('mod_(gamma|contrast|saturation|hue)', isOff),
    setting('wfield_type', isOff, 'its weighting fields'),
    MOTION,
  ],
  harmless: named(
    'name animate animate_origin motion_* mirror_pre_post_translations antialias_*',
    // A final transform is not chosen.
    'weight chaos',
    // These need a z.
    'waves2_(freq|scale)z',
    // Fractorium works it out afresh from auger_scale.
    'auger_half_scale',
    // These need something else that gets a notice.
    'var_color targetcolor material material_speed mod_*_speed wfield_*',
    CURVE_PARTS,
  ),
};

const PALETTE: Known = { settings: [], harmless: named('name source_colors') };

/** By tag. */
export const KNOWN: Readonly<Record<string, Known>> = {
  flame: FLAME,
  'jwf-flame': FLAME,
  layer: LAYER,
  xform: XFORM,
  finalxform: XFORM,
  palette: PALETTE,
  colors: PALETTE,
  color: { settings: [setting('a', near(255), "its palette's opacity")], harmless: PALETTE.harmless },
  symmetry: { settings: [], harmless: PALETTE.harmless },
};

/** Whether an attribute is among those listed here, and so is no variation. */
export function isSetting(tag: string, name: string): boolean {
  const { settings, harmless } = KNOWN[tag];
  const plain = unnumbered(name);
  return plain.length > 160 || harmless.test(plain) || settings.some(({ names }) => names.test(plain));
}

/** A flame's ancestry, its animation, and the source code of its variations. */
export const HARMLESS_ELEMENTS = named('edit motion flame_motion variationset');
