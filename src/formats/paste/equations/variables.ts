// Which words of a text's equations are the point, and which are worked out from it.
import { type Axis, axisOf, keyOf, targetAxisOf } from '../syntax/names.ts';
import { flatten, type Place, type Token, wordsIn } from '../syntax/tokens.ts';
import { holdsList, type Statement } from './statements.ts';

/** One value of a statement. Without an axis, it is an intermediate value. */
export interface Equation extends Place {
  /** In lower case. */
  readonly target: string;
  readonly axis?: Axis;
  readonly value: Token[];
  /** Shared by the values of a tuple. */
  readonly statement: Statement;
}

export type Pair = readonly [first: Equation, second: Equation];

const FIRST_COMPONENT = /^((?:new_?|prev_?)?(?:[pqvxz]|xy|pt|pos|point|vec|prev|last))\[([01])\]$/;

export class Variables {
  readonly equations: Equation[];
  /** The keys of values that depend on the point. */
  readonly locals = new Set<string>();
  /** Words that hold a coordinate in this text, though not in every one. */
  private readonly coordinates = new Map<string, Axis>();

  constructor(statements: readonly Statement[], words: ReadonlySet<string>) {
    const usable = statements.filter(
      ({ targets, values }) =>
        values.length === (targets.length || Math.max(2, values.length)) && !values.some(holdsList),
    );
    this.findComponents(usable, words);
    this.equations = usable.flatMap((statement) =>
      statement.values.map((value, index) => {
        const target = statement.targets[index]?.toLowerCase() ?? '';
        const axis = target ? (this.coordinates.get(target) ?? targetAxisOf(target)) : ('xyz'[index] as Axis);
        return { at: statement.at, line: statement.line, target, axis, value, statement };
      }),
    );
    // Twice, since print defines a value below the equation that uses it.
    for (const { target, axis, value } of [...this.equations, ...this.equations]) {
      if (!target || !this.readsPoint(value)) continue;
      if (axis) this.coordinates.set(target, axis);
      else this.locals.add(keyOf(target));
    }
  }

  /** A point may be a list of two, as in p[0] and p[1]. */
  private findComponents(statements: readonly Statement[], words: ReadonlySet<string>): void {
    const sums = statements.flatMap(({ values }) =>
      values.map((value) => wordsIn(value).map(({ text }) => text.toLowerCase())),
    );
    for (const word of words) {
      const [, name, first] = FIRST_COMPONENT.exec(word) ?? [];
      const [before, y, z] = [-1, 1, 2].map((step) => `${name}[${Number(first) + step}]`);
      if (!name || words.has(before) || !words.has(y) || words.has(z)) continue;
      // Beside an ordinary y, they are a shift.
      if (!sums.some((sum) => sum.includes(word) && sum.some((other) => axisOf(other) === 'y')))
        this.coordinates.set(word, 'x').set(y, 'y');
    }
  }

  axisOf(word: string): Axis | undefined {
    return this.coordinates.get(word.toLowerCase()) ?? axisOf(word);
  }

  /** Printed equations run their letters together, as in 2xy and ax[n]. */
  factorsOf(word: string, value: Token[]): string[] {
    const [, letter, rest] = /^([^xy]?)((?:[xy](?:n|\[[^\]]*\])?)+)$/u.exec(word) ?? [];
    if (!rest || this.axisOf(word) || this.locals.has(keyOf(word)) || /^t[xy]$/.test(word)) return [word];
    const isCode = letter && flatten(value).some(({ text }) => text === '*');
    return isCode ? [word] : [...letter, ...(rest.match(/[xy](?:n|\[[^\]]*\])?/g) ?? [])];
  }

  /** In lower case. */
  wordsOf(value: Token[]): string[] {
    return wordsIn(value).flatMap(({ text }) => this.factorsOf(text, value).map((word) => word.toLowerCase()));
  }

  readsPoint(value: Token[]): boolean {
    return this.wordsOf(value).some((word) => this.axisOf(word) || this.locals.has(keyOf(word)));
  }

  reads(equations: readonly Equation[], name: string): boolean {
    return equations.some(({ value }) => this.wordsOf(value).includes(name));
  }

  /** Such as x = nextX. */
  isCopy({ axis, value }: Equation): boolean {
    return value.length === 1 && value[0].kind === 'word' && !!axis && this.axisOf(value[0].text) === axis;
  }

  /** Whether x' depends on y, or y' on x, as they never do where a point is only scaled to the screen. */
  mixes(pair: Pair): boolean {
    return pair.some(({ axis, value }) =>
      this.wordsOf(value).some((word) => this.locals.has(keyOf(word)) || (this.axisOf(word) ?? axis) !== axis),
    );
  }
}
