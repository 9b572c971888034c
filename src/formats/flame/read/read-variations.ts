// From the attributes of one xform to its sums of variations.
import '../../../core/flame/variations/all.ts';
import { PRE_BLURS, VARIATIONS } from '../../../core/flame/table.ts';
import { type FinalTransform, MAX_SUMS, MAX_TERMS, type VariationSum } from '../../../core/scene.ts';
import { ReadError } from '../../reading.ts';
import type { Context } from '../context.ts';
import { isAdded, JWILDFIRE_PREFIXED, PREFIXES, stageOf } from '../dialects.ts';
import type { XmlElement } from '../element.ts';
import { spellingsOf, unnumbered, variationCalled } from '../names.ts';
import { allowForQuirks } from '../quirks.ts';
import type { Use } from '../use.ts';

type Sums = Pick<FinalTransform, 'variations' | 'params' | 'before' | 'after'>;

const STAGES = ['before', 'main', 'after'] as const;

export function readVariations(xform: XmlElement, context: Context): Sums {
  const { dialect, hasZ, missing } = context;
  const known = new Map([...xform.attributes.keys()].map((written) => [written, knownUse(xform, written, context)]));
  const unknown = missing.take(xform, context.lacks);
  const uses = [...known]
    .flatMap(([written, use]) => use ?? unknown.get(written) ?? [])
    .filter(({ weight }) => weight !== 0);
  if (uses.length > MAX_TERMS)
    throw new ReadError(`It has more than ${MAX_TERMS} variations in one transform.`, xform.line);
  const placed = uses.filter((use) => place(use, uses, xform, context));
  allowForQuirks(placed, xform, context);

  const [before, main, after] = STAGES.map((stage) =>
    placed.filter((use) => use.stage === stage && (hasZ || use.name !== 'flatten')),
  );
  if (Math.max(before.length, after.length) > MAX_SUMS)
    throw new ReadError(`It has more than ${MAX_SUMS} variations before or after the others.`, xform.line);
  // Blurs that come last keep flam3's short form.
  const blurs: Use[] = [];
  while (PRE_BLURS.includes(before.at(-1)?.written ?? '')) blurs.unshift(before.pop() as Use);
  const sum = sumOf([...blurs.map((use) => ({ ...use, name: use.written })), ...main]);
  // Where only variations before the others are given, Fractorium goes on with the point that they leave.
  const passes = dialect === 'fractorium' && main.length === 0 && placed[0]?.stage === 'before';
  const variations = passes && !xform.attributes.has('flatten') ? { ...sum.variations, linear: 1 } : sum.variations;
  const apart = (list: Use[]): VariationSum[] | undefined =>
    list.length > 0 ? list.map((use) => sumApart(use, hasZ)) : undefined;
  return {
    variations: Object.keys(variations).length === 1 && variations.linear === 1 ? undefined : variations,
    params: sum.params,
    before: apart(before),
    after: apart(after),
  };
}

function knownUse(xform: XmlElement, written: string, { dialect, custom }: Context): Use | undefined {
  const spelt = unnumbered(xform.spellingOf(written));
  const own = [spelt, spelt.replace(/^(pre|post)_/, '')].find((each) => Object.hasOwn(custom, each));
  const name = own ?? variationCalled(written);
  const stage = own === spelt ? 'main' : stageOf(written);
  if (!name) return undefined;
  if (dialect === 'jwildfire' && stage !== 'main' && !JWILDFIRE_PREFIXED.has(unnumbered(written))) return undefined;
  const weight = xform.number(written) ?? 0;
  const given = Object.keys((own ? custom[own] : VARIATIONS.get(name))?.params ?? {}).flatMap((short) => {
    const values = spellingsOf(written, short).map((spelling) => xform.number(spelling));
    const value = values.find((found) => found !== undefined);
    return value === undefined ? [] : [[short, value]];
  });
  const params = Object.fromEntries(given);
  return {
    written,
    name,
    weight,
    params,
    stage: name === 'flatten' && stage === 'main' ? 'after' : stage,
    isAdded: isAdded(name),
  };
}

/** JWildfire moves a variation before the others, among them or after them by the sign of its priority. False if it then does nothing. */
function place(use: Use, uses: Use[], xform: XmlElement, { lacks }: Context): boolean {
  const priority = xform.number(`${use.written}_fx_priority`);
  const stage = priority === undefined ? use.stage : STAGES[1 + Math.sign(priority)];
  if (stage === use.stage) return true;
  // Elsewhere, one with this prefix moves only a copy of the point, which is thrown away.
  if (use.written.startsWith(PREFIXES.before)) return false;
  if (use.stage === 'main') Object.assign(use, { stage, isAdded: use.name !== 'crop' });
  else if (stage === 'before') use.stage = stage;
  else if (uses.slice(uses.indexOf(use) + 1).length > 0) lacks(`the order (fx_priority) of its ${use.name}`);
  return true;
}

function sumApart(use: Use, hasZ: boolean): VariationSum {
  const { variations, params } = sumOf([use]);
  // zscale takes the place of z, and leaves x and y.
  const keepsZ = hasZ && VARIATIONS.get(use.name)?.z && !/^(pre|post)_zscale/.test(use.written);
  const point = keepsZ ? 'linear3D' : 'linear';
  return { variations: use.isAdded ? { ...variations, [point]: 1 + (variations[point] ?? 0) } : variations, params };
}

function sumOf(uses: Use[]): VariationSum & Required<Pick<VariationSum, 'variations'>> {
  const [variations, params] = [new Map<string, number>(), new Map<string, number>()];
  for (const use of uses) {
    let name = use.name;
    if (/^(linear|pre_(gaussian_)?blur)$/.test(name)) use.weight += variations.get(name) ?? 0;
    else for (let number = 2; variations.has(name); number++) name = `${use.name}#${number}`;
    variations.set(name, use.weight);
    for (const [short, value] of Object.entries(use.params)) params.set(`${name}_${short}`, value);
  }
  return {
    variations: Object.fromEntries(variations),
    params: params.size > 0 ? Object.fromEntries(params) : undefined,
  };
}
