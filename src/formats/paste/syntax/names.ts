// What people call the coordinates, the coefficients and the weights.
import { spelledOut } from '../../../core/formula/spellings.ts';

export type Axis = 'x' | 'y' | 'z';

export const COEFFICIENTS = [...'abcdef'];
export const POLAR = ['r', 's', 'theta', 'phi', 'e', 'f'];

/** Other names for the letters. Each set holds only where its first name is, since b1 or h could be anything. */
const OTHER_NAMES: Record<string, string>[] = [
  { a11: 'a', a12: 'b', a21: 'c', a22: 'd', b1: 'e', b2: 'f', t1: 'e', t2: 'f' },
  { tx: 'e', ty: 'f' },
  { theta: 'theta', h: 'e', k: 'f' },
];
const STEP = 'n|new|next|nxt|old|prev|previous|last|cur|curr|current|te?mp|pos|prime|val';
const COORDINATE = new RegExp(`^(?:(?:${STEP})_?)?([xyz])(?:_?(?:${STEP}|[ikt]|np1|nn|n_?1|\\d))?_?$`);
/** Calls that only make a list, a point or a matrix of their arguments. */
const LIST =
  /^(c|list|tuple|(as)?array(of)?|\w+arrayof|listof|vec(tor)?(2[df]?)?|[pc]?vector|createvector|float2|point(2[df]|f)?|pair|make_pair|complex|rbind|mat(rix)?|tensor|translate|double|float|new|return)$/;

/** Without its owner, a running index or its case: self.A[i] is a, and row[2] is row2. */
export function keyOf(word: string): string {
  const own = word.toLowerCase().replace(/^.*(\.|::)|^[#@_]+|_+$/g, '');
  const [name] = own.split('[');
  const digits = own.slice(name.length).match(/(?<=[[,] ?)\d+(?=[,\]])/g) ?? [];
  return name.replace(/^\p{L}(?!\p{L})/u, spelledOut).replace(/_(?=\d+$)/, '') + digits.join('');
}

/** Without the number of its transform. */
export const stemOf = (key: string): string => key.replace(/\d+/g, '');

/** The coordinate that a word stands for, as x', xn, x[i-1], nextX and p.x all do. */
export function axisOf(word: string): Axis | undefined {
  const name = word.toLowerCase().replace(/^.*\.|^[@_]+|\[.*|'$/g, '');
  return COORDINATE.exec(name)?.[1] as Axis | undefined;
}

/** More words may be given a coordinate than are one wherever they stand: tx and xs can be a shift and a list. */
export function targetAxisOf(word: string): Axis | undefined {
  const name = word
    .toLowerCase()
    .replace(/\.(append|push)$/, '')
    .replace(/^.*\.|\[.*/g, '');
  return axisOf(name) ?? (/^(?:[tpfxyz]([xyz])|([xyz])[sp])$/.exec(name)?.slice(1).join('') as Axis | undefined);
}

/** Gives the letter that a key means among these keys, or else the key. */
export function lettersAmong(keys: readonly string[]): (key: string) => string {
  const sets = OTHER_NAMES.filter((set) => keys.includes(Object.keys(set)[0]));
  const letters = new Map(
    sets.flatMap(Object.entries).filter(([, letter]) => !keys.includes(letter) || keys.includes('a11')),
  );
  return (key) => letters.get(key) ?? key;
}

export function isWeight(key: string): boolean {
  return /^(\w+_)?(ps?|pr|odds|chances?|freq\w*|prob\w*|\w*weights?|percent\w*)$/.test(stemOf(key));
}

export const isRunningSum = (key: string): boolean => /^(cum|cdf|running|sum|thresh)/.test(key);

export const isList = (caller = ''): boolean => caller === '' || LIST.test(keyOf(caller));
