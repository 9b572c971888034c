import { choose, guideTo, intervalStarts } from '../../core/choice.ts';
import { powerOfTwoAbove } from '../../core/numbers.ts';
import { TWO_TO_32 } from '../../core/random.ts';
import type { AnyMatrix } from '../../core/systems/ifs.ts';
import type { Space } from '../../core/systems/ifs-space.ts';
import type { Word } from './word.ts';

/** Where each value stands in a row of `WordTable.rows`. */
export const TINT = 0;
export const COLOR_KEPT = 1;
export const LEVEL = 2;
/** The factor that stretches the word's interval of addresses to 2^24. */
export const SPREAD = 3;
/** The rest of the row. */
export const MATRIX = 4;

/** Words laid out for look-up by a 32-bit address. Each owns an interval in proportion to its mass. */
export interface WordTable {
  readonly starts: Uint32Array;
  readonly rows: Float64Array;
  readonly rowSize: number;
  /** The word at each multiple of 2^guideShift, which narrows a search to a word or two. */
  readonly guide: Uint32Array;
  readonly guideShift: number;
}

export type TableWord = Pick<Word<AnyMatrix>, 'matrix' | 'mass' | 'tint' | 'colorKept' | 'level'>;

/** `innermost` is applied before every word. */
export function toWordTable(space: Space, words: readonly TableWord[], innermost = space.scaling(1)): WordTable {
  const starts = intervalStarts(words.map(({ mass }) => mass));
  const rowSize = MATRIX + innermost.length;
  const rows = new Float64Array(starts.length * rowSize);
  starts.forEach((start, index) => {
    const { matrix, tint, colorKept, level } = words[index];
    const width = Math.max(1, (starts[index + 1] ?? TWO_TO_32) - start);
    rows.set([tint, colorKept, level, 2 ** 24 / width], index * rowSize);
    rows.set(space.compose(matrix, innermost), index * rowSize + MATRIX);
  });

  const buckets = powerOfTwoAbove(Math.max(2, starts.length));
  return { starts, rows, rowSize, guide: guideTo(starts, buckets), guideShift: 32 - Math.log2(buckets) };
}

/** The row of the word that owns the address. */
export function findWord({ starts, rows, rowSize, guide, guideShift }: WordTable, address: number): Float64Array {
  const bucket = address >>> guideShift;
  return rows.subarray(rowSize * choose(starts, address, guide[bucket], guide[bucket + 1]));
}
