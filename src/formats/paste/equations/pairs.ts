// Pairs each equation for x with its equation for y.
import { FormulaError } from '../../../core/formula/error.ts';
import { MAX_TRANSFORMS } from '../../../core/scene.ts';
import { ReadError } from '../../reading.ts';
import { NOT_2D, TOO_LONG, WHAT_TO_PASTE } from '../messages.ts';
import { axisOf, keyOf } from '../syntax/names.ts';
import { flatten, isAssignment, type Token } from '../syntax/tokens.ts';
import { formulasOf } from './formula.ts';
import { statementsIn } from './statements.ts';
import { type Step, stepOf } from './step.ts';
import { type Equation, type Pair, Variables } from './variables.ts';

export interface Equations {
  readonly steps: Step[];
  /** Why some pairs could not be read. */
  readonly faults: ReadError[];
  /** The tokens that were read as equations. */
  readonly used: Set<Token>;
}

const refusal = (problem: string, { line }: Equation): ReadError => new ReadError(`${problem} ${WHAT_TO_PASTE}`, line);

/** The same for newX and newY, and for x1, x' and x[n+1]. */
const shapeOf = ({ target }: Equation): string => target.replace(/[xy\d']|\[.*/g, '');

export function readEquations(tokens: readonly Token[]): Equations {
  const all = flatten(tokens);
  const words = new Set(all.map(({ text }) => text.toLowerCase()));
  const defined = new Set(all.filter((_, at) => isAssignment(all[at + 1])).map(({ text }) => keyOf(text)));
  const statements = statementsIn(tokens, (word) => defined.has(keyOf(word)));
  const read = (inComments: boolean): Equations =>
    equationsOf(
      new Variables(
        statements.filter(({ isComment }) => isComment === inComments),
        words,
      ),
    );
  const inCode = read(false);
  if (inCode.steps.length > 0) return inCode;
  // A comment may explain a table, but what is commented out beside other equations is not meant.
  try {
    return { ...inCode, steps: read(true).steps.filter(({ constants }) => constants.length > 0) };
  } catch (error) {
    if (error instanceof ReadError) return inCode;
    throw error;
  }
}

function equationsOf(variables: Variables): Equations {
  refuseThirdAxis(variables);
  const { pairs, unpaired } = pairUp(variables);
  if (pairs.length > MAX_TRANSFORMS) throw new ReadError(TOO_LONG, pairs[MAX_TRANSFORMS][0].line);
  const [feeding, other] = pairs.filter((pair) => pairs.some((later) => feeds(pair, later, variables)));
  if (other) throw refusal('These steps feed each other.', feeding[0]);
  // A pair that only prepares another holds two intermediate values.
  for (const { target } of feeding ?? []) variables.locals.add(keyOf(target));

  const [steps, faults]: [Step[], ReadError[]] = [[], []];
  const mixing = pairs.filter((pair) => variables.mixes(pair));
  const shapes = new Set(mixing.map(([first]) => shapeOf(first)));
  for (const pair of pairs) {
    const [first] = pair;
    // Written unlike the others, it only scales the point to the screen.
    if (pair === feeding || (shapes.size > 0 && !shapes.has(shapeOf(first)))) continue;
    if (first.statement.isOperand) throw refusal('Work the arithmetic around this pair into its two values.', first);
    const mixes = mixing.includes(pair);
    const isSure = mixes || (shapes.size > 0 && first.target !== '');
    try {
      steps.push({ ...stepOf(first, ...formulasOf(pair, variables)), isSure, mixes });
    } catch (error) {
      if (!(error instanceof FormulaError || error instanceof ReadError)) throw error;
      const problem =
        error instanceof FormulaError ? `This equation ${error.problem.replace(/,$/, '')}.` : error.message;
      if (isSure) faults.push(refusal(problem, first));
    }
  }
  const stray = unpaired.find((equation) => pairs.some(([first]) => shapeOf(first) === shapeOf(equation)));
  if (stray) throw refusal('This equation has no partner for the other coordinate.', stray);
  const locals = variables.equations.filter(({ axis, value }) => !axis && variables.readsPoint(value));
  return { steps, faults, used: new Set([...pairs.flat(), ...unpaired, ...locals].flatMap(({ value }) => value)) };
}

function refuseThirdAxis(variables: Variables): void {
  const { equations } = variables;
  const third = equations.find(({ axis, target, value }) => {
    const readsZ = variables.wordsOf(value).some((word) => axisOf(word) === 'z');
    return value.length > 1 && ((axis && readsZ) || (axis === 'z' && target && variables.readsPoint(value)));
  });
  if (!third) return;
  throw equations.some(({ axis }) => axis === 'y')
    ? new ReadError(NOT_2D, third.line)
    : refusal('Fernlight has no complex z.', third);
}

function pairUp(variables: Variables): { pairs: Pair[]; unpaired: Equation[] } {
  const moves = (equation: Equation): boolean => variables.readsPoint(equation.value) && !variables.isCopy(equation);
  const candidates = variables.equations.filter((equation) => {
    const { axis, target, statement } = equation;
    if (!axis || axis === 'z' || statement.values.length > 2) return false;
    return statement.values.length === 2 || /'|\+/.test(target) || !variables.isCopy(equation);
  });
  const [pairs, unpaired]: [Pair[], Equation[]] = [[], []];
  for (let at = 0; at < candidates.length; at++) {
    const [first, second, next] = candidates.slice(at, at + 3);
    if (closeness(first, second) >= Math.max(1, closeness(second, next))) {
      if (moves(first) || moves(second)) pairs.push([first, second]);
      at++;
    } else if (moves(first)) unpaired.push(first);
  }
  const compound = candidates.find(({ statement }) => statement.isCompound);
  if (compound && pairs.length > 0) throw refusal('This changes the point in several steps.', compound);
  return { pairs, unpaired };
}

function closeness(first?: Equation, second?: Equation): number {
  if (!first || !second || first.axis === second.axis) return 0;
  if (first.statement === second.statement) return 3;
  if (first.statement.values.length + second.statement.values.length > 2) return 0;
  return shapeOf(first) === shapeOf(second) ? 2 : 1;
}

function feeds(pair: Pair, later: Pair, variables: Variables): boolean {
  return (
    later[0].at > pair[0].at &&
    pair.every(({ target }) => target && variables.reads(later, target) && !variables.reads(pair, target)) &&
    (variables.mixes(later) || later.every(({ target }) => variables.reads(pair, target)))
  );
}
