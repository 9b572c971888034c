// Where a program's variation is not quite ours of that name. It is converted if it can be, and else gets a notice.
import { VARIATIONS } from '../../core/flame/table.ts';
import type { Context } from './context.ts';
import { LATER_PARAMETERS } from './dialects.ts';
import type { XmlElement } from './element.ts';
import type { Use } from './use.ts';

/** JWildfire has no such parameters. */
const OURS_ALONE = [...LATER_PARAMETERS, 'falloff2_centered', 'smartcrop_rotation'];

export function allowForQuirks(uses: Use[], xform: XmlElement, context: Context): void {
  const others = uses.filter(({ stage }) => stage === 'main').length - 1;
  for (const use of uses) {
    if (context.dialect === 'jwildfire') fromJWildfire(use, xform, context);
    fromAny(use, xform, context);
    // These read or replace the sum so far, or move the point that the rest see.
    const minds =
      /^(dc_linear|circlecrop|rotate_[xyz])$/.test(use.name) || (use.name === 'synth' && use.params.mode === 1005);
    if (use.stage === 'main' && others > 0 && (minds || (use.name === 'crop' && context.dialect === 'jwildfire')))
      if (context.dialect !== 'fernlight') context.lacks(`what its ${use.name} does to the variations beside it`);
  }
}

function fromAny(use: Use, xform: XmlElement, { dialect, hasZ, lacks }: Context): void {
  const { name, written, params } = use;
  if (name === 'linear3D' && !hasZ) use.name = 'linear';
  if (name === 'cylinder' && hasZ && (dialect === 'apophysis' || dialect === 'fractorium')) use.name = 'cylinder_apo';
  // Mode 2 is the same function as mode 0, computed with more care.
  if (name === 'elliptic' && params.mode !== 1) delete params.mode;
  if (name === 'log' && Math.abs(params.base - Math.E) < 1e-4) delete params.base;
  if (name === 'falloff2' && dialect === 'fractorium') params.centered = 1;
  if (name === 'waves2' && hasZ && xform.number(`${written}_scalez`)) lacks('the z of its waves2');
  if (/^(pre|post)_bwraps2/.test(written)) params.gain = (params.gain ?? 2) / Math.sqrt(Math.abs(params.cellsize || 1));
  if (written.startsWith('post_curl') && name === 'curl' && (dialect === 'apophysis' || dialect === 'jwildfire')) {
    Object.assign(params, { c1: use.weight * (params.c1 ?? 0), c2: use.weight * (params.c2 ?? 0) });
    use.weight = 1;
  }
  if (name === 'smartcrop') {
    // Other settings crop the point as it was before the sum, or repeat the last point that was kept.
    const source = xform.number(`${written}_static`) ?? xform.number('post_scrop_static') ?? 2;
    if (source !== 2 || ![0, 1].includes(params.cropmode ?? 1)) lacks('that mode of smartcrop');
  }
  if (name === 'crackle' && params.distort && dialect !== 'fernlight')
    lacks("the same random places for crackle's cells");
  if (name === 'waves2b' && params.jacok < 0 && [params.pwx, params.pwy].some((power) => power >= 0 && power < 1e-4))
    lacks('a negative waves2b_jacok');
  const paints = name === 'dc_linear' || params.mul_c;
  if (paints && (xform.number('var_color') ?? 1) !== 1) lacks('its var_color');
}

function fromJWildfire(use: Use, xform: XmlElement, { lacks }: Context): void {
  const { name, written, params } = use;
  const isLeftOut = (short: string): boolean => params[short] === undefined && !OURS_ALONE.includes(`${name}_${short}`);
  if (Object.keys(VARIATIONS.get(name)?.params ?? {}).some(isLeftOut)) lacks(`JWildfire's defaults for ${name}`);
  if (name === 'elliptic') params.mode ??= 1;
  if (name === 'log') delete params.base;
  if (name === 'smartcrop' && Math.abs(params.power) < 2 && use.weight !== 1) lacks('that mode of smartcrop');
  // It ignores the weight.
  if (name === 'rings') use.weight = 1;
  // A sum of six uniform numbers, where flam3 has four.
  if (/^pre_blur(#|$)/.test(written)) use.weight *= Math.sqrt(6 / 4);
  if (written.startsWith('post_falloff2')) use.isAdded = true;
  if (name === 'smartcrop' && params.cropmode === 0 && (params.scatter || params.offset))
    lacks('that mode of smartcrop');
  // It hides what it cuts off.
  if (name.endsWith('crop') && params.zero === 1 && xform.tag === 'finalxform') params.zero = 2;
}
