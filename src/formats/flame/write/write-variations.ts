// From a transform's sums of variations to the attributes of its xform.
import '../../../core/flame/variations/all.ts';
import { type CustomVariations, parametersOf, variationNamed, withoutNumber } from '../../../core/flame/table.ts';
import { type FinalTransform, LINEAR, type VariationSum } from '../../../core/scene.ts';
import { isAdded, PREFIXES, type Stage, stageOf } from '../dialects.ts';

/** JWildfire knows only this spelling, and Fractorium reads it too. */
const SPELLINGS = new Map([['bwraps', 'bwraps7']]);

export function variationAttributes(transform: FinalTransform, custom: CustomVariations = {}): Record<string, number> {
  const attributes: Record<string, number> = {};
  const add = (
    spelling: string,
    name: string,
    { variations = LINEAR, params = {} }: VariationSum,
    priority?: number,
  ): void => {
    let written = spelling;
    for (let number = 1; Object.hasOwn(attributes, written); number++)
      written = Object.hasOwn(custom, withoutNumber(name)) ? `${spelling}.${number}` : `${spelling}#${number}#`;
    attributes[written] = variations[name];
    if (priority) attributes[`${written}_fx_priority`] = priority;
    for (const [key, usual] of parametersOf(name, custom))
      attributes[written + key.slice(name.length)] = params[key] ?? usual;
  };

  const addApart = (sum: VariationSum, stage: Stage): void => {
    const { variations = LINEAR } = sum;
    const names = Object.keys(variations);
    const point = names.length === 2 && names.find((name) => /^linear(3D)?$/.test(name) && variations[name] === 1);
    const [name, ...others] = names.filter((each) => each !== point);
    const plain = withoutNumber(name ?? '');
    // A prefix says "added" of some variations and "in its place" of the rest. A priority always says "added".
    const prefixed =
      stageOf(plain) === stage || (plain === 'flatten' && stage === 'after') ? plain : PREFIXES[stage] + plain;
    if (name === undefined || others.length > 0 || (!point && isAdded(plain))) {
      throw new Error(
        `A flame file cannot hold the sum of ${names.join(' and ') || 'nothing'} ${stage} the other variations. Use JSON for this scene.`,
      );
    }
    if (!point) add(prefixed, name, sum);
    else if (prefixed === 'pre_gaussian_blur') add('pre_blur', name, sum);
    else if (plain === 'zscale' && point === 'linear') add(prefixed, name, sum);
    else if (isAdded(plain) && plain !== 'zscale') add(prefixed, name, sum);
    else add(SPELLINGS.get(plain) ?? plain, name, sum, stage === 'before' ? -1 : 1);
  };

  for (const sum of transform.before ?? []) addApart(sum, 'before');
  const { pre_gaussian_blur: sameAsPreBlur, ...variations }: Record<string, number> = transform.variations ?? LINEAR;
  if (sameAsPreBlur) variations.pre_blur = (variations.pre_blur ?? 0) + sameAsPreBlur;
  for (const name of Object.keys(variations)) {
    const plain = withoutNumber(name);
    const isOwn = variationNamed(name, custom) !== variationNamed(name);
    add(isOwn ? plain : (SPELLINGS.get(plain) ?? plain), name, { ...transform, variations });
  }
  for (const sum of transform.after ?? []) addApart(sum, 'after');
  return attributes;
}
