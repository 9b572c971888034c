// What shells make of a list that has no quotes. All cut it at its spaces. PowerShell takes a,b,c for a list of its own,
// which it may pass on as "a b c" or as three arguments, with whatever looks like a number rewritten: 001122 as 1122.
import { parseDecimal } from '../../formats/text.ts';
import { itemsOf } from './values.ts';

export const QUOTE_COLORS = 'Put colours in quotes, as in "001122,ffeedd".';

const isColor = (word: string): boolean => /^#?[0-9a-f]{6}$/i.test(word);
const isNumber = (word: string): boolean => parseDecimal(word) !== undefined;
const isColorOrWas = (word: string): boolean => isColor(word) || /^(\d+(\.\d+)?(E\+\d+)?|Infinity)$/.test(word);

/** Joins the pieces of a flag's list, and keeps negative constants from being taken for flags. */
export function withListsMended(words: readonly string[]): string[] {
  const mended: string[] = [];
  // Until the source is named, any word might be it.
  const hasSource = !words[1]?.startsWith('-');
  for (const [at, word] of words.entries()) {
    const [flag, value] = asShorthand(mended.slice(-2));
    const followsComma = /^--(palette|center)$/.test(flag) && value.endsWith(',') && !/^-[-a-z]/.test(word);
    const isSecondCoordinate = flag === '--center' && isNumber(value) && isNumber(word);
    if (followsComma) mended[mended.length - 1] += word;
    else if (isSecondCoordinate || (flag === '--palette' && hasSource && colorsGoOn(value, words.slice(at))))
      mended[mended.length - 1] += `,${word}`;
    // Commander takes these for flags, but not with a typographic minus.
    else mended.push(isNegativeInList(word, mended.at(-1)) ? `−${word.slice(1)}` : word);
  }
  return mended;
}

/** `--set look.palette=…` is mended as `--palette …` is. */
function asShorthand([flag, value = '']: string[]): [flag: string, value: string] {
  const found = flag === '--set' && /^[^=]*\.(palette|center)=(.*)/.exec(value);
  return found ? [`--${found[1]}`, found[2]] : [flag, value];
}

/** As in `-1.4, 1.6`, or the `-1.4 b` that PowerShell makes in the middle of `a = -1.4, b = 1.6`. */
function isNegativeInList(word: string, before = ''): boolean {
  return /^-[\d.][-+\d.e]*[\s,;)\]}][-+\d.e\s,;)\]}]*$/i.test(word) || (/[=:]$/.test(before) && /^-[\d.]+ /.test(word));
}

/** Whether the first of `rest` is one more colour, and not a constant. */
function colorsGoOn(palette: string, rest: readonly string[]): boolean {
  const end = rest.findIndex((word) => !isColorOrWas(word));
  const run = end < 0 ? rest : rest.slice(0, end);
  const items = itemsOf(palette);
  if (run.length === 0 || !items.every(isColorOrWas)) return false;
  // No constant has a colour's letters.
  if (!run.every(isNumber)) return true;
  if (run.some(isColor))
    throw new Error(`${run.find(isColor)} could be a colour or a constant. ${QUOTE_COLORS} Put constants first.`);
  return false;
}

/** A colour that was rewritten cannot be had back: 0 may have been 000000 or 0e1428. */
export function refuseRewrittenColors(palette: string): void {
  const items = itemsOf(palette);
  const rewritten = items.length > 1 && items.every(isColorOrWas) && items.find((item) => !isColor(item));
  if (rewritten)
    throw new Error(
      `The palette has ${rewritten} where six hex digits belong. PowerShell takes some colours for numbers. ${QUOTE_COLORS}`,
    );
}
