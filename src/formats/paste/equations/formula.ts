// Writes a pair of equations in the formula language, with the intermediate values that it needs.
import { functionCalled } from '../../../core/formula/spellings.ts';
import type { FormulaSource } from '../../../core/scene.ts';
import { ReadError } from '../../reading.ts';
import { keyOf } from '../syntax/names.ts';
import { spell } from '../syntax/tokens.ts';
import type { Equation, Pair, Variables } from './variables.ts';

const MAX_DEPTH = 32;

/** The formula, and a second one where a program overwrites x before it works out y. */
export function formulasOf(pair: Pair, variables: Variables): [FormulaSource, FormulaSource?] {
  const [first, second] = pair;
  if (first.statement === second.statement) return [formulaOf(pair, variables, false)];
  const spellings = variables
    .wordsOf([...first.value, ...second.value])
    .filter((word) => variables.axisOf(word) === first.axis);
  const overwrites = variables.reads([second], first.target) && spellings.every((word) => word === first.target);
  if (!overwrites || /'|\+/.test(first.target)) return [formulaOf(pair, variables, true)];
  const isCode = spell([...first.value, ...second.value]).includes('*');
  return [formulaOf(pair, variables, false), isCode ? formulaOf(pair, variables, true) : undefined];
}

/** With `readsNew`, the first equation's target means its new value in the second. */
function formulaOf(pair: Pair, variables: Variables, readsNew: boolean): FormulaSource {
  const [first, second] = pair;
  const where = new Map<Equation, { name: string; text: string }>();
  const spellings = new Map<string, string>();

  function define(equation: Equation, wanted: string, depth: number): string {
    if (depth > MAX_DEPTH) throw new ReadError(`The value of ${wanted} depends on itself.`);
    const known = where.get(equation);
    if (known) return known.name;
    const text = write(equation, depth + 1);
    const isTaken = /^[xy]$/.test(wanted) || [...where.values()].some(({ name }) => name === wanted);
    const name = isTaken ? `${wanted}_${where.size + 1}` : wanted;
    where.set(equation, { name, text });
    return name;
  }

  function rename(word: string, { at }: Equation, depth: number): string {
    const key = keyOf(word);
    if (readsNew && at > first.at && at <= second.at && word.toLowerCase() === first.target)
      return define(first, `${first.axis}_new`, depth);
    if (variables.locals.has(key)) {
      const all = variables.equations.filter(({ target }) => keyOf(target) === key);
      const moving = all.filter(({ value }) => variables.readsPoint(value));
      return define(moving.findLast((local) => local.at < at) ?? moving[0] ?? all[0], key, depth);
    }
    const axis = variables.axisOf(word);
    const [name, spelling] = axis ? [axis, stepIn(word, variables)] : [key, word.replace(/^.*\.|\[.*/g, '')];
    // Such as x[n] and x[n-1], or A and a.
    if ((spellings.get(name) ?? spelling) !== spelling && !functionCalled(name))
      throw new ReadError(
        `These equations use both ${spellings.get(name)} and ${spelling}, where one ${name} is needed.`,
      );
    spellings.set(name, spelling);
    return /^(math|np)\.e$/i.test(word) ? 'exp(1)' : name;
  }

  function write(equation: Equation, depth = 0): string {
    const { value } = equation;
    return spell(value, ({ text }) =>
      variables
        .factorsOf(text, value)
        .map((word) => rename(word, equation, depth))
        .join(' '),
    );
  }

  const texts = pair.map((equation) => write(equation));
  const [x, y] = (first.axis === 'x' ? [0, 1] : [1, 0]).map((at) => where.get(pair[at])?.name ?? texts[at]);
  const lines = [...where.values()].map(({ name, text }) => `${name} = ${text}`);
  return { ...(lines.length > 0 && { where: lines.join('\n') }), x, y };
}

/** The same for x, xn and x[n], and for a coordinate and a copy of it. */
function stepIn(word: string, variables: Variables): string {
  const name = word.toLowerCase();
  const isCopied = variables.equations.some(
    (equation) => variables.isCopy(equation) && [equation.target, equation.value[0].text.toLowerCase()].includes(name),
  );
  return isCopied ? (variables.axisOf(word) as string) : name.replace(/ |\[n\]|(?<=^[xy])n$/g, '');
}
