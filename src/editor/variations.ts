// Changes to a flame's variations. A transform is given by its place among all of them, with the final ones last.
import { allTransforms, PLANES, sumsIn, variationsIn, withFinals } from '../core/flame/parts.ts';
import { isParameter, parametersOf, undefinedIn, withoutNumber } from '../core/flame/table.ts';
import { type FinalTransform, type IfsSystem, LINEAR, type VariationSource, type VariationSum } from '../core/scene.ts';
import { Refusal } from './state.ts';

export type Stage = 'before' | 'main' | 'after';

/** `sum` counts those before the main one first. */
export interface Place {
  readonly transform: number;
  readonly sum: number;
}

export function withTransform(
  system: IfsSystem,
  at: number,
  change: (old: FinalTransform) => FinalTransform,
): IfsSystem {
  const all = allTransforms(system);
  if (!all[at]) throw new Refusal('That transform is no longer there.');
  return withAll(system, all.with(at, change(all[at])));
}

function withAll(system: IfsSystem, all: FinalTransform[]): IfsSystem {
  const { length } = system.transforms;
  return withFinals(
    { ...system, transforms: all.slice(0, length) as unknown as IfsSystem['transforms'] },
    all.slice(length),
  );
}

/** A sum before or after the main one goes once it is left without variations. */
function withSums(transform: FinalTransform, change: (old: VariationSum, at: number) => VariationSum): FinalTransform {
  const sums = sumsIn(transform).map(change);
  const main = transform.before?.length ?? 0;
  const [before, after] = [sums.slice(0, main), sums.slice(main + 1)].map((list) => {
    const kept = list.filter(({ variations }) => variations);
    return kept.length > 0 ? kept : undefined;
  });
  return { ...transform, variations: sums[main].variations, params: sums[main].params, before, after };
}

export function sumAt(system: IfsSystem, { transform, sum }: Place): VariationSum {
  const found = allTransforms(system)[transform];
  return (found && sumsIn(found)[sum]) ?? {};
}

export function withSum(system: IfsSystem, place: Place, change: (old: VariationSum) => VariationSum): IfsSystem {
  return withTransform(system, place.transform, (old) =>
    withSums(old, (sum, at) => (at === place.sum ? change(sum) : sum)),
  );
}

function only<T>(
  record: Readonly<Record<string, T>> = {},
  isKept: (key: string) => boolean,
): Record<string, T> | undefined {
  const kept = Object.entries(record).filter(([key]) => isKept(key));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export function withoutVariation(system: IfsSystem, place: Place, name: string): IfsSystem {
  const keys = parametersOf(name, system.customVariations).map(([key]) => key);
  const next = withSum(system, place, ({ variations, params }) => {
    const rest = only(variations, (key) => key !== name);
    // That is what a transform without variations does anyway, and only such a one can be drawn in stages.
    const isPlain = JSON.stringify(rest) === JSON.stringify(LINEAR);
    return { variations: isPlain ? undefined : rest, params: only(params, (key) => !keys.includes(key)) };
  });
  // Formulas are worth keeping for later, but a bare name is not.
  const [inUse, bare] = [variationsIn(next).map(withoutNumber), undefinedIn(next.customVariations)];
  const needsZ = inUse.length > 0 || allTransforms(next).some((each) => PLANES.some((plane) => each[plane]));
  return {
    ...next,
    z: needsZ ? next.z : undefined,
    customVariations: only(next.customVariations, (key) => inUse.includes(key) || !bare.includes(key)),
  };
}

/** `sum` has the one variation, with the weight that it gets as a sum of its own. */
export function withVariation(
  transform: FinalTransform,
  stage: Stage,
  name: string,
  sum: VariationSum,
): FinalTransform {
  if (stage !== 'main') return { ...transform, [stage]: [...(transform[stage] ?? []), sum] };
  const { variations = LINEAR } = transform;
  let key = name;
  for (let number = 2; Object.hasOwn(transform.variations ?? {}, key); number++) key = `${name}#${number}`;
  const params = Object.entries(sum.params ?? {}).map(([old, value]) => [key + old.slice(name.length), value]);
  return {
    ...transform,
    variations: { ...variations, [key]: key === 'linear' ? 1 : 0.2 },
    params: params.length > 0 ? { ...transform.params, ...Object.fromEntries(params) } : transform.params,
  };
}

/** Values of parameters that it no longer has go too. */
export function withDefinition(system: IfsSystem, name: string, source: VariationSource): IfsSystem {
  const customVariations = { ...system.customVariations, [name]: source };
  const tidied = (sum: VariationSum): VariationSum => ({
    variations: sum.variations,
    params: only(sum.params, (key) => isParameter(key, customVariations) || isParameter(key)),
  });
  return withAll(
    { ...system, customVariations },
    allTransforms(system).map((transform) => withSums(transform, tidied)),
  );
}

export function usesOf(system: IfsSystem, name: string): Place[] {
  return allTransforms(system)
    .flatMap((each, transform) => sumsIn(each).map((_, sum) => ({ transform, sum })))
    .filter((place) => Object.hasOwn(sumAt(system, place).variations ?? {}, name));
}
