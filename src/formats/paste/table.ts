// Tables, equations and constants, as people paste them. docs/formats.md has the rules.
// Three folders take a text in turn: syntax/ to tokens, equations/ to the steps that it states, and numbers/ to
// transforms and constants. The files here put them together, and account for what is left. space/ reads 3D systems.

import { ReadError, type Reading } from '../reading.ts';
import { lineAt } from '../text.ts';
import { contentsOf } from './contents.ts';
import { entriesOf } from './entries.ts';
import { TOO_LONG } from './messages.ts';
import { refuseRates } from './refusals.ts';
import { readSpace } from './space/read-space.ts';
import { plainNotation } from './syntax/notation.ts';
import { withoutShorthand } from './syntax/shorthand.ts';
import { type Token, tokenize } from './syntax/tokens.ts';

/** Some eighty words, numbers and signs for each of 256 transforms. */
const MAX_PIECES = 20_000;
const MAX_LENGTH = 500_000;

export function readTable(raw: string, name: string): Reading {
  const short = withinLimits(raw);
  const text = withoutShorthand(plainNotation(short));
  const separator = separatorOf(text);
  const read = (source: string, usual: string): Reading => {
    const tokensOf = (some: string): Token[] => tokenize(some, separator ?? usual);
    const inSpace = readSpace(source, tokensOf, name);
    if (inSpace) return inSpace;
    refuseRates(short);
    return entriesOf(contentsOf(tokensOf(source), source), name);
  };
  const commas = text.match(/[-\d\s;],\d/g)?.length ?? 0;
  const withPoints = (): Reading => read(text.replace(/"([-+]?\d+),(\d+%?)"/g, '"$1.$2"'), ',');
  const withCommas = (): Reading => read(decimalCommasAsPoints(text), ';');
  if (commas > 0 && separator && !/[([{]\s*[-\d.]/.test(text)) return withCommas();
  return commas > (text.match(/\.\d/g)?.length ?? 0) ? onlyOneOf(withPoints, withCommas) : withPoints();
}

/** Refuses a huge text before anything has copied it. */
function withinLimits(text: string): string {
  // A spreadsheet may save a million empty rows.
  let end = text.length;
  while (end > 0 && ' \t\n,;'.includes(text[end - 1])) end--;
  const body = text.slice(0, end + 1);
  const piece = /[\p{L}\d.]+|[()[\]{}=<>+*^]|-(?![-\d.])/gu;
  let count = 0;
  while (count <= MAX_PIECES && piece.test(body)) count++;
  if (count <= MAX_PIECES && end <= MAX_LENGTH) return body;
  // Its start may show a more exact fault.
  tokenize(text.slice(0, 1000), ',');
  throw new ReadError(TOO_LONG, lineAt(text, piece.lastIndex));
}

function separatorOf(text: string): string | undefined {
  const lines = text.split('\n', 2000);
  const divides = (sign: string): boolean =>
    lines.some(
      (line) =>
        line
          .trim()
          .split(sign, 9)
          .filter((cell) => /\d/.test(cell) && !cell.includes('=')).length >= 4,
    );
  return ['|', '\t', ';', '&'].find(divides);
}

function decimalCommasAsPoints(text: string): string {
  return text.replace(/(?:(?<![^-+\s;|&([{]),)?[\d.]+(?:,[\d.]+)*/g, (number) =>
    // Among decimal commas, 1.000 could be a thousand, so it is made unreadable.
    /^[1-9]\d{0,2}\.\d{3}$/.test(number) ? `${number}?` : number.replaceAll(',', '.'),
  );
}

/** Where a comma stands between digits, both of its meanings are tried, and only one may make sense. */
function onlyOneOf(...ways: (() => Reading)[]): Reading {
  const results = ways.map((read) => {
    try {
      return read();
    } catch (error) {
      if (error instanceof ReadError) return error;
      throw error;
    }
  });
  const [one, other] = results.filter((result): result is Reading => 'entries' in result && result.entries.length > 0);
  if (other && JSON.stringify(one.entries) !== JSON.stringify(other.entries))
    throw new ReadError(
      'The commas could be decimal commas or could separate numbers. Use points, or put semicolons between the numbers.',
    );
  if (one) return one;
  if (results[0] instanceof ReadError) throw results[0];
  return results[0];
}
