// Weights that stand apart from their transforms: one by one, in a list, or as the bounds of a chain of ifs.

import type { Part } from '../orders.ts';
import { isRunningSum, isWeight, stemOf } from '../syntax/names.ts';
import { sharesOfSums } from './records.ts';
import type { Run } from './runs.ts';

const valuesOf = (runs: readonly Run[]): number[] => runs.flatMap(({ numbers }) => numbers.map(({ value }) => value));
const rise = (values: readonly number[]): boolean => values.every((value, at) => value > (values[at - 1] ?? 0));

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Whether they add up to 1 or to 100, as far as two rounded digits can. */
export function isWhole(values: readonly number[]): boolean {
  return [1, 100].some((whole) => Math.abs(sumOf(values) / whole - 1) < 0.021);
}

/** Weights that rise to just 1 or 100 are a running sum. */
export function asShares(weights: number[]): number[] {
  const isSums =
    weights.length > 1 && rise(weights) && [1, 100].includes(weights[weights.length - 1]) && !isWhole(weights);
  return isSums ? sharesOfSums(weights) : weights;
}

function give(parts: readonly Part[], weights: readonly number[], runs: readonly Run[], unread: Set<Run>): void {
  parts.forEach((part, at) => {
    part.weight = weights[at];
  });
  for (const run of runs) unread.delete(run);
}

/** One number for each transform, all under one name, or all percentages, or all bare. */
export function weighOneByOne(parts: readonly Part[], unread: Set<Run>): void {
  const lacking = parts.filter(({ weight }) => weight === undefined);
  const singles = [...unread].filter(
    ({ numbers, bound }) =>
      (numbers.length === 1 || numbers.every(({ text }) => text.endsWith('%'))) &&
      !bound &&
      Number.isFinite(numbers[0].value),
  );
  const kindOf = ({ numbers: [{ text }], label, isNamed }: Run): string =>
    text.endsWith('%') ? '%' : isNamed || isWeight(label) ? stemOf(label) : /[./]/.test(text) || !label ? '' : '#';
  const pools = [...new Set(singles.map(kindOf))].flatMap((kind) => {
    const pool = singles.filter((run) => kindOf(run) === kind);
    // A file may start with the number of its transforms.
    const runs =
      kind === '' && pool[0].numbers[0].value === lacking.length && pool.length > lacking.length ? pool.slice(1) : pool;
    const values = valuesOf(runs);
    const isNumbering = values.every((value, at) => value === values[0] + at);
    const isSaid = kind === '%' || isWeight(kind) || (kind === '' && !isNumbering);
    const score = Number(isSaid) + Number(isWhole(asShares(values)) && !/colou?r|hue|alpha|scale|^[a-frs]$/.test(kind));
    return values.length === lacking.length && score > 0 ? [{ runs, values, score }] : [];
  });
  const [best] = pools.sort((one, other) => other.score - one.score);
  if (best) give(lacking, best.values, best.runs, unread);
}

/** The first list that fits, or else the bounds in a chain of ifs. */
export function weighTogether(parts: readonly Part[], unread: Set<Run>, text: string): void {
  if (parts.some(({ weight }) => weight !== undefined)) return;
  const list = [...unread].find((run) => weightsInList(run, parts.length));
  const tests = parts.map(({ at }, index) =>
    [...unread].filter((run) => run.bound && run.at < at && run.at > (parts[index - 1]?.at ?? -1)),
  );
  const weights = list ? weightsInList(list, parts.length) : weightsInTests(tests, text);
  if (weights) give(parts, weights, list ? [list] : tests.flat(), unread);
}

function weightsInList(run: Run, count: number): number[] | undefined {
  const values = valuesOf([run]);
  const areSums = isRunningSum(run.label);
  if (run.width || (values.length < 2 && !areSums)) return undefined;
  const isSaid = areSums || isWeight(run.label);
  if (values.length === count) {
    if (areSums && rise(values)) return sharesOfSums(values);
    return isSaid || (values.every((value) => value > 0) && isWhole(asShares(values))) ? values : undefined;
  }
  // A running sum may have its 0 as well, or lack its 1.
  const sums = values.length > count && values[0] === 0 ? values.slice(1) : [...values, 1];
  return isSaid && sums.length === count && rise(sums) ? sharesOfSums(sums) : undefined;
}

/** `tests` are the comparisons before each transform, as in `if (r < 0.86)`. */
function weightsInTests(tests: Run[][], text: string): number[] | undefined {
  const bounds = (sign: RegExp): number[] =>
    tests.map((runs) => runs.findLast(({ bound = '' }) => sign.test(bound))?.numbers[0].value ?? Number.NaN);
  const upward = bounds(/[<≤]/);
  const downward = [
    ...bounds(/[>≥]/)
      .slice(0, -1)
      .map((bound) => 1 - bound),
    1,
  ];
  // The last branch takes the rest of the range that the random number is drawn from.
  const reached = upward[upward.length - 2];
  const ranges = text.match(/ra?nd.*/gi)?.flatMap((line) => line.match(/\d+/g)?.map(Number) ?? []);
  const range = ranges?.find((top) => top > reached && top <= 100 * reached) ?? (reached >= 10 ? 100 : 0);
  upward[upward.length - 1] ||= reached < 1 ? 1 : range;
  const sums = tests.length > 1 ? [upward, downward].find(rise) : undefined;
  return sums && sharesOfSums(sums);
}
