import { MAX_TRANSFORMS } from '../../core/scene.ts';
import { ReadError } from '../reading.ts';
import type { Run } from './numbers/runs.ts';

export const TOO_LONG = `This is too long for a table: the limit is ${MAX_TRANSFORMS} transforms.`;
export const NOT_2D = 'In three dimensions, paste rows of 12 or 13 numbers, or one equation each for x, y and z.';
export const NOT_ONE_STEP = 'These equations are neither one map nor a set of affine transforms.';
export const WHAT_TO_PASTE = "Paste just a table, or the equations for x' and y' with their constants.";

export function wrongLength({ numbers: { length }, line }: Run, expected: string | number): ReadError {
  const is3d = length === 12 || length === 13;
  return new ReadError(
    `This row has ${length} numbers${is3d ? `. ${NOT_2D}` : `, where ${expected} are needed.`}`,
    line,
  );
}
