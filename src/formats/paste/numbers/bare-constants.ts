// A map's constants without their names, which are then in the order of their letters.

import { constantsOfFamily, type Mention, mentionsIn } from '../equations/maps.ts';
import { affineOf, type Step } from '../equations/step.ts';
import { isWeight } from '../syntax/names.ts';
import { valueOfCell } from './cells.ts';
import type { NamedRow } from './records.ts';
import type { Run } from './runs.ts';

/** Numbers beyond this are too large to be meant as de Jong's, unless the text says so. */
const LARGEST = 20;

export function bareConstants(all: Run[], named: NamedRow[], steps: Step[], mentions: Mention[]): NamedRow[] {
  const taken = new Set(named.flatMap((row) => row.runs));
  const runs = all.filter((run) => !taken.has(run));
  const map = steps.find((step) => step.isSure && step.constants.length > 0 && !affineOf(step));
  // Only a, b, c… or p0, p1, p2… have an order of their own.
  if (map && !/^(ab?c?d?e?f?|([a-z]+\d)+)$/.test(map.constants.join(''))) return [];
  const isColumn =
    runs.length === 4 && runs.every(({ numbers, row }) => numbers.length === 1 && row[0].kind === 'number');

  return (isColumn ? [runs] : runs.map((run) => [run])).flatMap((list) => {
    const [{ at, line, label, caller, isNamed, row, width, bound }] = list;
    const mention = mentions.findLast((one) => one.at <= at) ?? mentions[0];
    const names = map?.constants ?? constantsOfFamily(mention?.family ?? 'de-jong');
    const isCalled = mentionsIn(`${label} ${caller}`).length > 0;
    const numbers = list.flatMap((run) => run.numbers);
    // In Clifford(0, 0, a, b, c, d), the start comes first.
    const cells = numbers.slice(isCalled && numbers.length === names.length + 2 ? 2 : 0);
    if (cells.length !== names.length || width || bound || (isWeight(label) && label !== 'p')) return [];

    const isSaid = isCalled || /^(param|const|coef|arg|preset|set|attractor|p$)/.test(label);
    const areWhole = cells.every(({ value }) => Number.isInteger(value));
    const hasWords = isNamed || row.some(({ kind }) => kind === 'word');
    if ((caller && !isCalled) || (!isSaid && ((hasWords && areWhole) || (label && names.length < 3)))) return [];
    if (!map && !mention) {
      const isOnly = all.every((run) => list.includes(run) || (!taken.has(run) && run.label && run.numbers.length < 3));
      if (!isOnly || steps.length > 0 || cells.some(({ value }) => Math.abs(value) > LARGEST)) return [];
    }
    const values = Object.fromEntries(names.map((name, index) => [name, valueOfCell(cells[index])]));
    return [{ at, line, runs: list, values }];
  });
}
