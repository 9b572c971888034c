// Maps: the family that a pair of equations equals, or that the text names.
import { type Formula, partsOf } from '../../../core/formula/tree.ts';
import type { MapSystem } from '../../../core/scene.ts';
import { FAMILIES } from '../../../core/systems/families.ts';
import { agree, anyValues, type Constants, imagesOf, type Step, stepOf } from './step.ts';

/** The most ways of filling a family's constants that are tried. */
const MOST_TRIALS = 30_000;

export interface Mention {
  readonly family: string;
  readonly at: number;
}

export const constantsOfFamily = (family: string): string[] => Object.keys(FAMILIES[family].ranges);

/** The first family on each line, but for asides and cross-references. */
export function mentionsIn(text: string): Mention[] {
  const plain = text
    .replace(/[éÉ]/g, 'e')
    .replace(/(see also|compare|unlike|similar to|cf\.)[^.)\n]*/gi, (aside) => ' '.repeat(aside.length));
  const all = Object.keys(FAMILIES)
    .filter((family) => constantsOfFamily(family).length > 0 && !FAMILIES[family].formula.z)
    .flatMap((family) =>
      [...plain.matchAll(new RegExp(family.replace('-', '[-_ ]?'), 'gi'))].map(({ index }) => ({ family, at: index })),
    )
    .sort((one, other) => one.at - other.at);
  return all.filter(({ at }, index) => index === 0 || /\n|=/.test(plain.slice(all[index - 1].at, at)));
}

/** With its sign, so that the constants come out as they were written. */
function literalIn(part: Formula): number[] {
  if (part.kind === 'negation') return literalIn(part.args[0]).map((value) => -value);
  return part.kind === 'number' ? [part.value] : [];
}

function allPartsOf({ program: { locals, x, y } }: Step): Formula[] {
  return [...locals, x, y].flatMap((formula) => (formula ? partsOf(formula) : []));
}

const wavesIn = (step: Step): number =>
  allPartsOf(step).filter((part) => 'name' in part && /^(sin|cos)$/.test(part.name)).length;

/** Gives the map for any values of the step's constants: as a family if it equals one, or else as a formula. */
export function mapsOf(step: Step): (values: Constants) => MapSystem {
  for (const [family, { formula }] of Object.entries(FAMILIES)) {
    if (formula.z) continue;
    const paramsOf = matchOf(step, stepOf(step, formula), constantsOfFamily(family));
    if (paramsOf) return (values) => ({ kind: 'map', family, params: paramsOf(values) });
  }
  const paramsOf = (values: Constants): Constants =>
    Object.fromEntries(step.constants.map((name) => [name, values[name]]));
  return (values) => ({ kind: 'map', formula: step.formula, params: paramsOf(values) });
}

/** Tries the step's constants and numbers, with either sign, in every place of a family's. */
function matchOf(step: Step, family: Step, names: string[]): ((values: Constants) => Constants) | undefined {
  if (names.length < step.constants.length || wavesIn(step) !== wavesIn(family)) return undefined;
  const sources = [
    ...step.constants.map((name) => (values: Constants) => values[name]),
    ...[...new Set(allPartsOf(step).flatMap(literalIn))].map((value) => () => value),
  ];
  const signed = [...sources, ...sources.map((source) => (values: Constants) => 0 - source(values))];
  const general = anyValues(step);
  const images = imagesOf(step, general);
  const trials = signed.length ** names.length;
  // The first trial keeps every constant's name.
  for (let trial = -1; trial < (trials > MOST_TRIALS ? 0 : trials); trial++) {
    const sourceOf = (at: number) => signed[Math.floor(trial / signed.length ** at) % signed.length];
    const paramsOf = (values: Constants): Constants =>
      Object.fromEntries(names.map((name, at) => [name, trial < 0 ? values[name] : sourceOf(at)(values)]));
    const params = paramsOf(general);
    if (agree(imagesOf(family, params, 1), images) && agree(images, imagesOf(family, params))) return paramsOf;
  }
  return undefined;
}
