// What to tell someone whose text gives nothing, or may not mean what it gives.
import { type Problem, ReadError } from '../reading.ts';
import { lineAt } from '../text.ts';
import type { FoundMap } from './bind-numbers.ts';
import type { Equations } from './equations/pairs.ts';
import type { Step } from './equations/step.ts';
import { NOT_2D, WHAT_TO_PASTE, wrongLength } from './messages.ts';
import type { NamedRow } from './numbers/records.ts';
import type { Run } from './numbers/runs.ts';
import type { Part } from './orders.ts';
import { axisOf } from './syntax/names.ts';

const RATES = 'These are rates of change, and a flow needs three of them: dx/dt, dy/dt and dz/dt.';
/** dx/dt, \frac{dx}{dt}, \dot{x}, ẋ, x'(t), dxdt = and x += dx * dt. */
const RATE_FORMS = [
  /\bd[xy] ?\/ ?dt\b/,
  /\\[dt]?frac\{(\\mathrm\{d\}|d) ?[xy]\}/,
  /\\dot ?\{?[xy]|[ẋẏ]|[xy]\u0307/,
  /\b[xy]'[([]t[)\]]/,
  /\b(d[xy]_?dt|[xy]_?dot) *=/i,
  /\b[xy]\w{0,8}(\[[\w +-]{1,8}\])? *\+?=.{0,200}\bdt\b/,
];

export function refuseRates(text: string): void {
  const [rate] = RATE_FORMS.flatMap((form) => form.exec(text)?.index ?? []);
  if (rate !== undefined) throw new ReadError(RATES, lineAt(text, rate));
}

export function lacksValues({ constants, line }: Step, rows: readonly NamedRow[]): ReadError {
  const missing = constants.filter((name) => !rows.some(({ values }) => name in values));
  const names = missing.length > 0 ? missing : constants;
  return new ReadError(
    `There is no value for ${names.join(', ')}. Paste the equations with a line such as ${names[0]} = 1.4.`,
    line,
  );
}

function unreadEquations(text: string, { used }: Equations): ReadError | undefined {
  const [first] = used;
  if (first && /\bdx *=/.test(text)) return new ReadError(RATES, first.line);
  if (!first && !/\b(sin|cos)\b|\[n ?\+ ?1\]/i.test(text)) return undefined;
  return new ReadError(`These equations do not give the next x and y from the last. ${WHAT_TO_PASTE}`, first?.line);
}

export function nothingIn(text: string, unread: Set<Run>, equations: Equations, faults: ReadError[]): ReadError {
  const row = [...unread].find(
    ({ numbers, label, depth, width }) => numbers.length > 4 && !width && (!label || depth > 0),
  );
  const cause = row ? wrongLength(row, '6 or 7') : (unreadEquations(text, equations) ?? faults[0]);
  if (cause) return cause;
  if (/^[ \t]*(if|for|while|switch)\b/m.test(text))
    return new ReadError(`This program cannot be followed. ${WHAT_TO_PASTE}`);
  return new ReadError(
    "Found no table here. It needs 6 or 7 numbers a row, equations for x' and y', or the four constants of de Jong.",
  );
}

/** Throws where a reading is more likely wrong than right. */
export function noticesAbout(
  text: string,
  found: { systems: Part[][]; maps: FoundMap[]; runs: Run[] },
  equations: Equations,
): Problem[] {
  const { systems, maps, runs } = found;
  const isGuess = maps.some((map) => map.isGuess);
  const namesOther = /attractor|\b(map|flow)\b(?! ?\d)/i.test(text);
  if ([...'abcdefghijkl'].every((letter) => runs.some(({ label }) => label === letter))) throw new ReadError(NOT_2D);
  const unread = isGuess && unreadEquations(text, equations);
  if (unread) throw unread;
  if (namesOther && systems.length === 1 && systems[0].length === 1 && systems[0][0].isLettered)
    throw new ReadError(
      `These look like the constants of an attractor, but its equations are missing. ${WHAT_TO_PASTE}`,
    );

  const branch = runs.find(({ bound, label, at }) => bound && axisOf(label) && at < (equations.steps.at(-1)?.at ?? 0));
  if (branch && equations.steps.length > 1 && systems.every(([first]) => first.weight === undefined))
    throw new ReadError(
      `These equations are chosen by where the point is. Write them as one, with ? and a colon.`,
      branch.line,
    );

  const isBranching = /\b(rand|rng|rnd)/i.test(text) && /\b(if|case|match|when|switch)\b/i.test(text);
  const unweighted = systems.find(([first]) => first.weight === undefined);
  if (unweighted && isBranching)
    return [
      { line: unweighted[0].line, message: "This program's odds cannot be followed, so the weights go by area." },
    ];
  return isGuess && namesOther
    ? [
        {
          message:
            "The text has no equations, and names no family that Fernlight has. These are taken as de Jong's constants.",
        },
      ]
    : [];
}
