import { withFinals } from '../../../core/flame/parts.ts';
import { SPACE } from '../../../core/flame/variations/space.ts';
import { clamp } from '../../../core/numbers.ts';
import {
  type Affine,
  type FinalTransform,
  type IfsSystem,
  MAX_EXTRA_FINALS,
  MAX_TRANSFORMS,
  type Transform,
} from '../../../core/scene.ts';
import { ReadError } from '../../reading.ts';
import { IN_OTHER_PLANES, isIdentity, readMaps } from '../affine.ts';
import type { Context } from '../context.ts';
import type { Dialect } from '../dialects.ts';
import { numbersIn, type XmlElement } from '../element.ts';
import { variationCalled } from '../names.ts';
import { MissingVariations } from './missing-variations.ts';
import { readVariations } from './read-variations.ts';
import { hasTiltedCamera } from './read-view.ts';
import { type Lacks, reportUnread } from './unread.ts';

/** `layer` holds the transforms. It is the flame itself, unless that has layers. `written` has the formulas of any own variations. */
export function readSystem(
  flame: XmlElement,
  layer: XmlElement,
  dialect: Dialect,
  lacks: Lacks,
  written?: IfsSystem,
): IfsSystem {
  const [xforms, symmetries] = [layer.tagged('xform'), layer.tagged('symmetry')];
  const kinds = symmetries.map((element) => Math.trunc(element.number('kind') ?? 1));
  if (kinds.reduce((sum, kind) => sum + Math.abs(kind) - 1, xforms.length) > MAX_TRANSFORMS) {
    throw new ReadError(`It has more than the limit of ${MAX_TRANSFORMS} transforms.`);
  }
  if (xforms.length === 0 && kinds.length === 0) throw new ReadError('It has no <xform>, so there is nothing to draw.');
  if (kinds.includes(0)) lacks('its random symmetry');
  for (const symmetry of symmetries) reportUnread(symmetry, lacks);

  const finals = layer.tagged('finalxform').filter((xform) => xform.number('enabled') !== 0);
  if (finals.length > MAX_EXTRA_FINALS + 1) lacks(`its final transforms after the first ${MAX_EXTRA_FINALS + 1}`);
  const hasZ = !!written?.z || hasTiltedCamera(flame) || [...xforms, ...finals].some(usesZ);
  const custom = written?.customVariations ?? {};
  const context: Context = { dialect, hasZ, custom, missing: new MissingVariations(), lacks };
  const solo = flame.number('soloxform') ?? -1;
  const own = xforms.map((xform, index): Transform => {
    const [weight = 0, chaos] = [xform.number('weight'), xform.numbers('chaos')];
    return {
      ...readXform(xform, { color: index % 2, colorType: 'diffusion' }, context),
      weight,
      chaos: chaos?.some((factor) => factor !== 1) ? chaos : undefined,
      ...(solo >= 0 && index !== solo && { opacity: 0 }),
    };
  });
  const ownFinals = finals.slice(0, MAX_EXTRA_FINALS + 1).map((xform, index) => {
    const final = readXform(xform, { color: 0, colorType: dialect === 'jwildfire' ? 'none' : 'diffusion' }, context);
    if (index > 0 && final.opacity !== undefined) lacks('the opacity of a later final transform');
    const { opacity, ...opaque } = final;
    return index > 0 ? opaque : final;
  });
  // Apophysis's flat variations have passed z on since the version that writes new_linear.
  const isPreserved = flame.number('preserve_z') ?? (dialect === 'fractorium' || flame.number('new_linear'));
  const declared = { ...context.missing.declarations, ...custom };
  const system: IfsSystem = {
    kind: 'ifs',
    transforms: [...own, ...kinds.filter(Boolean).flatMap(symmetryOf)],
    ...(hasZ && { z: isPreserved ? 'preserved' : 'dropped' }),
    customVariations: Object.keys(declared).length > 0 ? declared : undefined,
  };
  return withFinals(system, ownFinals);
}

/** Whether it shapes or reads z, beyond passing it on or flattening it. */
function usesZ(xform: XmlElement): boolean {
  return [...xform.attributes].some(([written, text]) => {
    if (IN_OTHER_PLANES.test(written)) return !isIdentity(numbersIn(text));
    const name = variationCalled(written) ?? '';
    return Object.hasOwn(SPACE, name) && !/^(linear3D|flatten)$/.test(name) && Number(text) !== 0;
  });
}

/** What holds for a transform that doesn't say. */
interface Defaults {
  readonly color: number;
  readonly colorType: 'diffusion' | 'none';
}

function readXform(xform: XmlElement, defaults: Defaults, context: Context): FinalTransform {
  const { dialect, lacks } = context;
  const { affine, ...maps } = readMaps(xform);
  if (!affine) throw new ReadError(`One of its ${xform.tag} elements has no coefs.`, xform.line);
  const [plotmode, stated = 1] = [xform.text('plotmode'), xform.number('opacity')];
  if (stated > 1 && plotmode !== 'off') lacks('an opacity above 1');
  let opacity = plotmode === 'off' ? 0 : clamp(stated, 0, 1);
  // JWildfire's is the share of the points that are drawn, and a final's counts for nothing.
  if (dialect === 'jwildfire') opacity = xform.tag === 'xform' ? 2 ** Math.log10(opacity) : 1;
  const paint = readColor(xform, defaults, lacks);
  const transform = {
    affine,
    ...readVariations(xform, context),
    ...maps,
    ...paint,
    opacity: opacity < 1 ? opacity : undefined,
  };
  reportUnread(xform, lacks);
  return transform;
}

function readColor(xform: XmlElement, defaults: Defaults, lacks: Lacks): Pick<FinalTransform, 'color' | 'colorSpeed'> {
  const color = xform.number('color') ?? defaults.color;
  const symmetry = xform.number('symmetry') ?? 0;
  const speed = xform.number('color_speed') ?? (1 - symmetry) / 2;
  const stated = xform.text('color_type');
  const type = !stated || stated === 'unset' ? defaults.colorType : stated;
  if (type !== 'none' && type !== 'diffusion') lacks(`its color_type ${type.slice(0, 40).toUpperCase()}`);
  if (type !== 'none' && (color < 0 || color > 1)) lacks('a colour outside the palette');
  return { color: clamp(color, 0, 1), colorSpeed: type === 'none' ? 0 : speed };
}

/** The rotations, and for a negative kind the mirror, that a symmetry element stands for. */
function symmetryOf(kind: number): Transform[] {
  const fixed = (affine: Affine): Transform => ({ affine, weight: 1, color: 0, colorSpeed: 0 });
  const rotations = Array.from({ length: Math.abs(kind) - 1 }, (_, step) => {
    const [cos, sin] = [Math.cos, Math.sin].map(
      (of) => Number(of((2 * Math.PI * (step + 1)) / Math.abs(kind)).toFixed(15)) + 0,
    );
    return fixed([cos, 0 - sin, sin, cos, 0, 0]);
  });
  return kind < 0 ? [fixed([-1, 0, 0, 1, 0, 0]), ...rotations] : rotations;
}
