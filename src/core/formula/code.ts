// A program as a straight list of instructions, which the reference interprets and each engine compiles.
import type { Formula } from './parse.ts';
import type { Program } from './program.ts';
import { COORDINATES } from './tree.ts';

/**
 * `op` is a source of a value (`number`, `coordinate`, `draw` or `parameter`), an operator, `negate`,
 * `choose`, or the name of a function. All of them are from our own lists, and none is a user's text.
 */
export interface Instruction {
  readonly op: string;
  /** The earlier instructions whose results it takes. */
  readonly args: readonly number[];
  /** A number's value, or which coordinate, draw or parameter it is. */
  readonly value: number;
}

export interface Code {
  readonly instructions: readonly Instruction[];
  /** The instruction that gives each coordinate of the result: x, y and, if the program has one, z. */
  readonly outputs: readonly number[];
  /** The one that gives the point a new colour, if any does. */
  readonly colorOutput?: number;
  /** How many uniform draws from [0, 1) it needs. They are made in order, before anything else. */
  readonly draws: number;
}

/** The first `drawNames` of the program's parameters stand for random draws. What is written twice is worked out once. */
export function toCode({ locals, x, y, z, color }: Omit<Program, 'size'>, drawNames = 0): Code {
  const instructions: Instruction[] = [];
  const known = new Map<string, number>();
  const done = new Map<Formula, number>();
  const add = (op: string, args: readonly Formula[], value = 0): number => {
    const instruction = { op, args: args.map(visit), value };
    const key = JSON.stringify(instruction);
    if (!known.has(key)) known.set(key, instructions.push(instruction) - 1);
    return known.get(key) as number;
  };
  const lower = (formula: Formula): number => {
    switch (formula.kind) {
      case 'number':
        return add('number', [], formula.value);
      case 'coordinate':
        return add('coordinate', [], COORDINATES.indexOf(formula.axis));
      case 'parameter':
        return formula.index < drawNames
          ? add('draw', [], formula.index)
          : add('parameter', [], formula.index - drawNames);
      case 'local':
        return visit(locals[formula.index] as Formula);
      case 'negation':
        return add('negate', formula.args);
      case 'choice':
        return add('choose', formula.args);
      case 'arithmetic':
      case 'comparison':
        return add(formula.operator, formula.args);
      case 'call':
        return add(formula.name, formula.args);
    }
  };
  const visit = (formula: Formula): number => {
    if (!done.has(formula)) done.set(formula, lower(formula));
    return done.get(formula) as number;
  };
  const outputs = (z ? [x, y, z] : [x, y]).map(visit);
  const colorOutput = color && visit(color);
  const draws = Math.max(0, ...instructions.map(({ op, value }) => (op === 'draw' ? value + 1 : 0)));
  return { instructions, outputs, colorOutput, draws };
}
