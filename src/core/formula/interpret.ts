import type { Random } from '../random.ts';
import { type Code, toCode } from './code.ts';
import { FUNCTIONS, OPERATORS } from './operations.ts';
import type { Formula } from './tree.ts';
import { cos, sin } from './trig.ts';

export interface Position {
  x: number;
  y: number;
  /** Only code with three outputs writes it. */
  z?: number;
  color?: number;
}

/** Puts the value of the formulas at `from` into `to`, which may be the same point. */
export type Evaluator = (from: Position, to: Position, random?: Random) => void;

/** The commonest operations have a case of their own, which spares a call through a table. */
const CASES = ['*', '+', '-', '/', 'sin', 'cos', 'square', 'negate', 'choose'];

/** Interprets the code in float64. It reads `parameters` when it is made, and not again. */
export function evaluator(
  { instructions, outputs, colorOutput, draws }: Code,
  parameters: ArrayLike<number>,
): Evaluator {
  // One register for each instruction, and a last one for the inputs that none of them reads.
  const registers = new Float64Array(instructions.length + 1);
  const registerOf = (source: string, index: number): number => {
    const found = instructions.findIndex(({ op, value }) => op === source && value === index);
    return found < 0 ? instructions.length : found;
  };
  const [xRegister, yRegister, zRegister, colorRegister] = [0, 1, 2, 3].map((axis) => registerOf('coordinate', axis));
  const drawRegisters = Array.from({ length: draws }, (_, draw) => registerOf('draw', draw));
  instructions.forEach(({ op, value }, at) => {
    registers[at] = op === 'parameter' ? parameters[value] : value;
  });
  const steps = instructions.flatMap(({ op, args: [a, b = a, c = a] }, at) =>
    a === undefined
      ? []
      : [{ kind: CASES.indexOf(op), at, a, b, c, call: OPERATORS.get(op) ?? FUNCTIONS.get(op)?.evaluate ?? Number }],
  );
  const [xOutput, yOutput, zOutput] = outputs;
  const hasZ = outputs.length > 2;

  return (from, to, random) => {
    registers[xRegister] = from.x;
    registers[yRegister] = from.y;
    if (zRegister < instructions.length) registers[zRegister] = from.z ?? 0;
    if (colorRegister < instructions.length) registers[colorRegister] = from.color ?? 0;
    for (let draw = 0; draw < draws; draw++) registers[drawRegisters[draw]] = (random as Random).unit();
    for (let n = 0; n < steps.length; n++) {
      const step = steps[n];
      const a = registers[step.a];
      const b = registers[step.b];
      // biome-ignore format: a table reads better in rows
      switch (step.kind) {
        case 0: registers[step.at] = a * b; break;
        case 1: registers[step.at] = a + b; break;
        case 2: registers[step.at] = a - b; break;
        case 3: registers[step.at] = a / b; break;
        case 4: registers[step.at] = sin(a); break;
        case 5: registers[step.at] = cos(a); break;
        case 6: registers[step.at] = a * a; break;
        case 7: registers[step.at] = -a; break;
        case 8: registers[step.at] = a !== 0 ? b : registers[step.c]; break;
        default: registers[step.at] = step.call(a, b);
      }
    }
    to.x = registers[xOutput];
    to.y = registers[yOutput];
    if (hasZ) to.z = registers[zOutput];
    if (colorOutput !== undefined) to.color = registers[colorOutput];
  };
}

/** Where code with two outputs takes a point. */
export function imageOf(map: Evaluator, x: number, y: number): [x: number, y: number] {
  const point = { x, y, z: Number.NaN };
  map(point, point);
  return [point.x, point.y];
}

/** The value of a formula of parameters alone. One that reads the point comes out as NaN. */
export function evaluate(formula: Formula, parameters: ArrayLike<number>): number {
  return imageOf(evaluator(toCode({ locals: [], x: formula, y: formula }), parameters), Number.NaN, Number.NaN)[0];
}
