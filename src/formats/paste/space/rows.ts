// A 3D IFS as a table: 12 numbers a row, and perhaps a weight.
import { weightsByArea } from '../../../core/systems/ifs.ts';
import { addEntry, ReadError, type Reading, sceneOfRows } from '../../reading.ts';
import { valueOfCell, withCells } from '../numbers/cells.ts';
import { countsUp } from '../numbers/records.ts';
import { type Run, runsIn } from '../numbers/runs.ts';
import { asShares } from '../numbers/weights.ts';
import { isWeight, keyOf } from '../syntax/names.ts';
import { numbersIn, splitAt, type Token, wordsIn } from '../syntax/tokens.ts';

/** Where a table puts each shift after its row of the matrix, this gives our order. */
const SHIFTS_LAST = [0, 1, 2, 4, 5, 6, 8, 9, 10, 3, 7, 11];
const SHIFT_NAME = /^([tde][xyz]|[tb][0-3]|[am][1-3]4|[am][0-2]3)$/;
/** A run this long beside the table is one of its rows, cut short. */
const LEAST_ROW = 4;

/** Nothing, unless most of the text's long rows are 3D ones. */
export function readSpaceRows(tokens: Token[], name: string): Reading | undefined {
  const runs = runsIn(withCells(tokens), () => false).runs.filter(
    ({ numbers, width }) => !width && numbers.length >= LEAST_ROW,
  );
  const isNumbered =
    runs.length > 1 &&
    runs.every(({ numbers }) => numbers.length > 12) &&
    countsUp(runs.map(({ numbers }) => numbers[0].value));
  const lengthOf = ({ numbers }: Run): number => numbers.length - Number(isNumbered);
  const whole = runs.filter((run) => lengthOf(run) === 12 || lengthOf(run) === 13);
  // One list of 12 may as well be two flat transforms.
  if (whole.length === 0 || whole.length < runs.length / 2 || (runs.length === 1 && lengthOf(runs[0]) === 12))
    return undefined;
  const odd = runs.find((run) => lengthOf(run) !== lengthOf(whole[0]));
  if (odd)
    throw new ReadError(
      `This row has ${odd.numbers.length} numbers, and another has ${whole[0].numbers.length}.`,
      odd.line,
    );
  const gapped = runs.find(({ numbers }) =>
    numbers.some(({ cell, line }, at) => line === numbers[at - 1]?.line && cell > numbers[at - 1].cell + 1),
  );
  if (gapped && lengthOf(gapped) === 12)
    throw new ReadError('This row has an empty cell. Write 0 if that is what it means.', gapped.line);

  const order = orderOf(tokens, runs[0]);
  const rows = runs.map(({ numbers }) => numbers.slice(Number(isNumbered)).map(valueOfCell));
  const affines = rows.map((row) => (order ? order.map((at) => row[at]) : row));
  const weights = rows[0].length === 13 ? asShares(rows.map((row) => row[12])) : weightsByArea(affines);
  const reading: Reading = { entries: [], problems: [] };
  addEntry(reading, { name }, () => sceneOfRows(name, affines, weights));
  return reading;
}

/** What a header says of the order. */
function orderOf(tokens: Token[], { line }: Run): number[] | undefined {
  const header = splitAt(tokens, ({ kind }) => kind === 'break').find(
    (row) => row[0].line < line && row[0].line >= line - 2 && numbersIn(row).length === 0 && wordsIn(row).length >= 12,
  );
  const keys = wordsIn(header ?? []).map(({ text }) => keyOf(text));
  if (keys.filter((key) => key.length <= 3).length < 12) return undefined;
  const titles = keys.slice(isWeight(keys[keys.length - 1]) ? -13 : -12);
  if (keys.slice(0, -1).some(isWeight))
    throw new ReadError('In a 3D table, the weight must be the last column.', line - 1);
  const byLetter = [...'abcdefghijkl'].map((letter) => titles.indexOf(letter));
  if (!byLetter.includes(-1)) return byLetter;
  const places = titles.flatMap((key) => /(?<!\d)\d\d$/.exec(key) ?? []);
  if (String(places) !== String(places.toSorted()) && !places.some((place) => place.endsWith('4')))
    throw new ReadError('In a 3D table, the matrix must go by rows.', line - 1);
  const shifts = titles.flatMap((key, at) => (SHIFT_NAME.test(key) ? at : []));
  return [3, 7, 11].every((at) => shifts.includes(at)) ? SHIFTS_LAST : undefined;
}
