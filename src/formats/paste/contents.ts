// From tokens to the systems and maps in them. Each reader takes the numbers that it understands, and leaves the rest.
import { type Problem, problemOf } from '../reading.ts';
import { applyNames, applySteps, type FoundMap, statedOrder } from './bind-numbers.ts';
import { constantsOfFamily, mentionsIn } from './equations/maps.ts';
import { readEquations } from './equations/pairs.ts';
import { affineOf } from './equations/step.ts';
import { noticeOfLeftovers } from './leftovers.ts';
import { bareConstants } from './numbers/bare-constants.ts';
import { withCells } from './numbers/cells.ts';
import { partsFromMatrices } from './numbers/matrices.ts';
import { type NamedRow, namedRowsIn } from './numbers/records.ts';
import { partsFromRows, TAKES_COLUMNS } from './numbers/rows.ts';
import { type Gap, runsIn } from './numbers/runs.ts';
import { weighOneByOne, weighTogether } from './numbers/weights.ts';
import { BY_COLUMN, inOrder, type Part } from './orders.ts';
import { lacksValues, nothingIn, noticesAbout } from './refusals.ts';
import { COEFFICIENTS, keyOf, lettersAmong, POLAR } from './syntax/names.ts';
import { type Place, type Token, wordsIn } from './syntax/tokens.ts';
import { systemsOf } from './systems.ts';

export interface Contents {
  readonly systems: Part[][];
  readonly maps: FoundMap[];
  readonly gaps: Gap[];
  readonly notices: Problem[];
}

const inTextOrder = <T extends Place>(...lists: T[][]): T[] => lists.flat().sort((one, other) => one.at - other.at);

export function contentsOf(tokens: Token[], text: string): Contents {
  const equations = readEquations(tokens);
  const { steps } = equations;
  const mentions = mentionsIn(text);
  const nameLists = [
    ...steps.map(({ constants }) => constants),
    ...mentions.map(({ family }) => constantsOfFamily(family)),
  ];
  const cells = withCells(without(tokens, equations.used));
  const { runs, gaps, headers } = runsIn(cells, (keys) => namesColumns(keys, nameLists));
  const unread = new Set(runs);
  const take = (rows: Iterable<NamedRow>): void => {
    for (const run of [...rows].flatMap((row) => row.runs)) unread.delete(run);
  };

  const matrices = partsFromMatrices(unread, text);
  const named = namedRowsIn([...unread], headers, wantedAmong(cells, nameLists));
  const rows = inTextOrder(named, matrices.length > 0 ? [] : bareConstants([...unread], named, steps, mentions));
  const applied = applySteps(steps, rows);
  if (applied.faults.length > 0 && applied.parts.length + applied.maps.length > 0) throw applied.faults[0];
  take(applied.used);

  // Beside matrices or equations, a few letters are only a program's variables.
  const isAlone = matrices.length + applied.parts.length + applied.maps.length === 0;
  const rest = rows.filter((row) => !applied.used.has(row) && (isAlone || Object.keys(row.values).length >= 4));
  const hasCalls = [...unread].some(({ numbers, caller }) => numbers.length >= 6 && caller);
  const isByColumn = TAKES_COLUMNS.test(text);
  const implied = applyNames(rest, mentions, hasCalls, isByColumn);
  take(implied.used);

  const order = statedOrder(applied.idle) ?? (isByColumn ? (six: number[]) => inOrder(BY_COLUMN, six) : undefined);
  const parts = inTextOrder(matrices, applied.parts, implied.parts, partsFromRows(unread, gaps, order));
  const maps = inTextOrder(applied.maps, implied.maps);

  // Affine equations in letters alone explain a table, and need no values.
  const idle = applied.idle.filter(
    (step) => step.isSure && !(parts.length > 0 && step.constants.length >= 6 && affineOf(step)),
  );
  const [fault] = [...equations.faults, ...idle.map((step) => lacksValues(step, rows))];
  // Equations that went unread may be what the numbers are for, or one of the transforms.
  if (fault && (parts.length > 0 ? applied.parts.length > 0 : maps.every(({ isGuess }) => isGuess))) throw fault;
  if (parts.length + maps.length === 0) throw nothingIn(text, unread, equations, implied.faults);

  weighOneByOne(parts, unread);
  const systems = systemsOf(parts, gaps);
  for (const system of systems) weighTogether(system, unread, text);
  const notices = [...(fault ? [problemOf(fault)] : []), ...noticesAbout(text, { systems, maps, runs }, equations)];
  if (maps.length > 0) notices.push(...implied.faults.slice(0, 1).map((other) => problemOf(other)));
  const leftovers = noticeOfLeftovers(
    runs,
    unread,
    systems.map(({ length }) => length),
  );
  return { systems, maps, gaps, notices: leftovers ? [...notices, leftovers] : notices };
}

function without(tokens: readonly Token[], used: Set<Token>): Token[] {
  return tokens.map((token) =>
    used.has(token)
      ? { ...token, kind: 'sign', text: '•', items: [] }
      : { ...token, items: without(token.items, used) },
  );
}

/** `nameLists` are the constants of the text's equations, and of the families that it names. */
function namesColumns(keys: string[], nameLists: string[][]): boolean {
  const names = [...keys, ...keys.map(lettersAmong(keys))];
  const lists = [[...'abcd'], ['r', 'theta', 'e'], ...nameLists.filter(({ length }) => length > 1)];
  return lists.some((list) => list.every((name) => names.includes(name)));
}

function wantedAmong(cells: Token[], nameLists: string[][]): (key: string) => boolean {
  const comments = cells.flatMap(({ kind, items }) => (kind === 'comment' ? items : []));
  const keys = wordsIn([...cells, ...comments]).map(({ text }) => keyOf(text));
  const letterOf = lettersAmong(keys.filter((key) => !COEFFICIENTS.includes(key)));
  const names = new Set([...nameLists.flat(), ...COEFFICIENTS, ...(keys.includes('theta') ? POLAR : [])]);
  return (key) => names.has(key) || names.has(letterOf(key));
}
