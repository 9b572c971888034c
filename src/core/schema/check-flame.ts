// What the shape of a flame cannot show: that its names mean something, and that its own formulas can be read.
import { VARIATION_NAME } from '../fields/ifs.ts';
import { inFormulas, parseVariation } from '../flame/compile.ts';
import { PLANES, sumsIn } from '../flame/parts.ts';
import { type CustomVariations, isParameter, variationNamed } from '../flame/table.ts';
import { FormulaError, isFreeName } from '../formula/parse.ts';
import { type FinalTransform, type IfsSystem, MAX_TERMS, type VariationSource, type VariationSum } from '../scene.ts';
import { refuseScene, shorten } from '../validate.ts';
import { nameProblem } from './shape.ts';

/** In parts of formulas, for all of a scene's own variations together. A shader takes long to compile beyond it. */
const MAX_SIZE = 20_000;

export function isVariationName(name: string): boolean {
  return VARIATION_NAME.test(name);
}

export function isParameterName(name: string): boolean {
  return isFreeName(inFormulas(name));
}

/** `path` is where the system is in its scene. */
export function checkFlame(system: IfsSystem, path: string): void {
  const { transforms, final, extraFinals = [], customVariations = {} } = system;
  let size = 0;
  for (const [name, source] of Object.entries(customVariations)) {
    const bad = Object.keys(source.params ?? {}).find((each) => !isParameterName(each));
    if (bad !== undefined) refuseScene(`${path}.customVariations.${name}.params`, nameProblem(bad));
    size += sizeOf(source, `${path}.customVariations.${name}`);
    if (size > MAX_SIZE) refuseScene(`${path}.customVariations`, 'has too long formulas in all');
  }
  const check = (transform: FinalTransform, place: string): void => {
    const plane = PLANES.find((field) => transform[field]);
    if (plane && !system.z) refuseScene(`${place}.${plane}`, `needs ${path}.z`);
    if (sumsIn(transform).flatMap(({ variations = {} }) => Object.keys(variations)).length > MAX_TERMS)
      refuseScene(place, `must have at most ${MAX_TERMS} variations`);
    checkNames(transform, customVariations, place);
    for (const stage of ['before', 'after'] as const)
      for (const [at, sum] of (transform[stage] ?? []).entries())
        checkNames(sum, customVariations, `${place}.${stage}[${at}]`);
  };
  for (const [at, transform] of transforms.entries()) check(transform, `${path}.transforms[${at}]`);
  if (final) check(final, `${path}.final`);
  for (const [at, transform] of extraFinals.entries()) check(transform, `${path}.extraFinals[${at}]`);
}

function checkNames({ variations = {}, params = {} }: VariationSum, custom: CustomVariations, path: string): void {
  const refuse = (field: string, name: string, what: string): never =>
    refuseScene(`${path}.${field}.${shorten(name)}`, `is not ${what} that Fernlight has`);
  for (const name of Object.keys(variations))
    if (!variationNamed(name, custom)) refuse('variations', name, 'a variation');
  // A scene's own variation may have taken the place of a built-in one, whose parameters are still there.
  for (const key of Object.keys(params))
    if (!isParameter(key, custom) && !isParameter(key)) refuse('params', key, 'a parameter');
}

function sizeOf(source: VariationSource, path: string): number {
  if (source.x === undefined) return 0;
  try {
    return parseVariation(source).size;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return refuseScene(`${path}.${error.part}`, error.message);
  }
}
