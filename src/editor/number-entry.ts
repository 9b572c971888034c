// What a number field makes of its text.
import { FormulaError } from '../core/formula/error.ts';
import { evaluate } from '../core/formula/interpret.ts';
import { parseFormula } from '../core/formula/parse.ts';
import { partsOf } from '../core/formula/tree.ts';
import { LARGEST } from '../core/scene.ts';
import { shorten } from '../core/validate.ts';
import { plainSigns } from '../formats/text.ts';

/** A declaration of a number is one of these. */
export interface Allowed {
  readonly low: number;
  readonly high: number;
  readonly whole?: boolean;
  /** It may be typed after the number, and then means nothing more. */
  readonly unit?: string;
}

export const ANY_NUMBER: Allowed = { low: -LARGEST, high: LARGEST };

const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
/** No one means a limit beyond this. */
const UNBOUNDED = 1e15;

/** The number, or else what to tell the user. `name` is the field's. */
export function readEntry(typed: string, name: string, allowed: Allowed): number | string {
  const { low, high, whole, unit = '' } = allowed;
  const plain = plainSigns(typed).trim();
  const text = (unit && plain.endsWith(unit) ? plain.slice(0, -unit.length) : plain).trim();
  if (!whole && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text))
    return `${text} can be read in two ways. Type ${text.replace(',', '.')} or ${text.replace(',', '')}.`;
  const exact = numberIn(THOUSANDS.test(text) ? text.replaceAll(',', '') : text);
  // 0.1 * 30 is a whole number to anyone who types it.
  const value = whole && Math.abs(exact - Math.round(exact)) < 1e-9 ? Math.round(exact) : exact;
  if (Number.isFinite(value) && value >= low && value <= high && (!whole || Number.isInteger(value))) return value + 0;

  const kind = whole ? 'a whole number' : 'a number';
  const example = Number.isNaN(value) && !whole ? ', such as 0.5, 1/3 or 85%' : '';
  const refused = /^$|nan|inf/i.test(plain) ? '' : `, not ${shorten(plain)}`;
  return `${name} takes ${kind}${rangeIn(allowed, Math.abs(value) > UNBOUNDED)}${example}${refused}.`;
}

function numberIn(text: string): number {
  const formula = text
    // Between the two values of a function, a comma is no decimal mark.
    .replace(/(?<=\d),(?=\d)/g, /\b(min|max|mod|pow|hypot|atan2|rem)\b/i.test(text) ? ',' : '.')
    .replace(/([\d.]+) ?%(?! *[\d.(])/g, '($1e-2)');
  try {
    const parsed = parseFormula(formula, { parameters: [], locals: [] });
    if (partsOf(parsed).some(({ kind }) => kind === 'coordinate')) return Number.NaN;
    const value = evaluate(parsed, []);
    // Our sine and cosine are good to 13 places, and cos(60°) should be a half.
    return /sin|cos/i.test(text) ? Number(value.toFixed(13)) : value;
  } catch (error) {
    if (error instanceof FormulaError) return Number.NaN;
    throw error;
  }
}

function rangeIn({ low, high }: Allowed, isHuge: boolean): string {
  const [from, to] = [low, high].map((limit) => limit.toLocaleString('en'));
  if (high < UNBOUNDED) return ` from ${from} to ${to}`;
  if (isHuge) return ' of a size that can be drawn';
  if (low < -UNBOUNDED) return '';
  return low > 0 && low < 1 / UNBOUNDED ? ' above 0' : ` of ${from} or more`;
}

/** To 1, 2 or 5 times a power of ten, so that a slider's steps are round numbers. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value || 1));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= value) ?? 10);
}

/** A slider's range, widened if need be to hold the value with some room to spare. */
export function rangeHolding(low: number, high: number, value: number, allowed: Allowed): [low: number, high: number] {
  if (value >= low && value <= high) return [low, high];
  const reach = roundUp(1.2 * Math.abs(value));
  const [from, to] =
    low === -high ? [-reach, reach] : value > high ? [low, value > 0 ? reach : 0] : [value < 0 ? -reach : 0, high];
  return [Math.min(value, Math.max(from, allowed.low)), Math.max(value, Math.min(to, allowed.high))];
}
