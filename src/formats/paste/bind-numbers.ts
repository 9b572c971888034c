// Puts named numbers into equations: the text's own, or else the ones that their names imply.
import { fromRows, maxStretch } from '../../core/geometry.ts';
import type { MapSystem } from '../../core/scene.ts';
import { ReadError } from '../reading.ts';
import { constantsOfFamily, type Mention, mapsOf } from './equations/maps.ts';
import { affineOf, anyValues, type Constants, type Step } from './equations/step.ts';
import { NOT_ONE_STEP, WHAT_TO_PASTE } from './messages.ts';
import { type NamedRow, WEIGHT } from './numbers/records.ts';
import type { Order } from './numbers/rows.ts';
import { BY_ROW, fromPolar, inAnyOrder, type Part, SEQUENTIAL, SIMULTANEOUS } from './orders.ts';
import { COEFFICIENTS, lettersAmong, POLAR } from './syntax/names.ts';
import type { Place } from './syntax/tokens.ts';

export interface FoundMap extends Place {
  readonly system: MapSystem;
  /** Which reading of its equations it is, if they have two. */
  readonly reading?: string;
  /** Whether nothing but its letters says that it is de Jong's. */
  readonly isGuess?: boolean;
}

export interface BoundSteps {
  readonly parts: Part[];
  readonly maps: FoundMap[];
  readonly used: Set<NamedRow>;
  /** Why some rows gave nothing. */
  readonly faults: ReadError[];
}

const ANGLE = /^(theta|phi|angle|rot)/;

/** Tables give angles in degrees, which shows in their being whole or more than a turn. */
function toRadiansIn(rows: readonly NamedRow[]): (values: Constants) => Constants {
  const angles = rows.flatMap((row) => Object.entries(row.values).filter(([name]) => ANGLE.test(name)));
  const areDegrees =
    angles.some(([, angle]) => Math.abs(angle) > 2 * Math.PI) || angles.every(([, angle]) => Number.isInteger(angle));
  return (values) =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [
        name,
        areDegrees && ANGLE.test(name) ? (value * Math.PI) / 180 : value,
      ]),
    );
}

/** Also gives the steps that found no values. */
export function applySteps(steps: readonly Step[], rows: readonly NamedRow[]): BoundSteps & { idle: Step[] } {
  const found: BoundSteps & { idle: Step[] } = { parts: [], maps: [], used: new Set(), faults: [], idle: [] };
  const inRadians = toRadiansIn(rows);
  // A name that has one value in the whole text has it everywhere.
  const entries = rows.flatMap(({ values }) => Object.entries(values));
  const [firsts, lasts] = [[...entries].reverse(), entries].map(
    (list) => new Map(list.map((entry) => [entry[0], entry])),
  );
  const shared = Object.fromEntries([...firsts.values()].filter((entry) => lasts.get(entry[0]) === entry));
  delete shared[WEIGHT];
  const fits = (step: Step, { values, isCall }: NamedRow): boolean =>
    step.constants.some((name) => name in values) &&
    step.constants.every((name) => name in values || name in shared || (isCall && affineOf(step)));
  // Constants stand either above their equations or below them, all through one text.
  const areAbove = rows[0]?.at < steps[0]?.at;
  const stepFor = (row: NamedRow): Step | undefined => {
    const fitting = steps.filter((step) => fits(step, row));
    return areAbove
      ? (fitting.find(({ at }) => at > row.at) ?? fitting.at(-1))
      : (fitting.findLast(({ at }) => at < row.at) ?? fitting[0]);
  };
  const owners = rows.map(stepFor);

  for (const step of steps) {
    const own = rows.filter((_, at) => owners[at] === step);
    const fitting = own.length > 0 ? [] : rows.filter((row) => fits(step, row));
    const borrowed = fitting.findLast(({ at }) => at < step.at) ?? fitting[0];
    const isFixed = step.constants.every((name) => name in shared);
    const sets: NamedRow[] = isFixed ? [{ ...step, values: {}, runs: [] }] : borrowed ? [borrowed] : own;
    if (sets.length === 0) found.idle.push(step);
    const sources = isFixed ? rows.filter(({ values }) => step.constants.some((name) => name in values)) : sets;
    for (const row of sources) found.used.add(row);

    const isAffine = affineOf(step);
    if (!isAffine && !step.mixes && sets.length > 0)
      found.faults.push(new ReadError(`${NOT_ONE_STEP} ${WHAT_TO_PASTE}`, step.line));
    const readings =
      isAffine || sets.length === 0 || !step.mixes
        ? []
        : [step, ...(step.sequential ? [step.sequential] : [])].map(mapsOf);
    for (const row of sets) {
      const { at, line } = sets.length > 1 ? row : step;
      const values = { ...Object.fromEntries(step.constants.map((name) => [name, 0])), ...shared, ...row.values };
      readings.forEach((mapOf, index) => {
        const reading = step.sequential && (index ? SEQUENTIAL : SIMULTANEOUS);
        found.maps.push({ at, line, system: mapOf(values), reading });
      });
      const [affine, other] = [step, step.sequential].map((one) => isAffine && one && affineOf(one, inRadians(values)));
      const onlyPlaces = affine && !step.mixes && maxStretch(fromRows(affine)) > 1;
      if (affine && !onlyPlaces)
        found.parts.push({
          at,
          line,
          form: 'equations',
          affine,
          others: other ? { [SEQUENTIAL]: other } : {},
          weight: row.values[WEIGHT],
        });
    }
  }
  if (found.maps.length > 0 && found.parts.length > 0)
    found.faults.push(new ReadError(`${NOT_ONE_STEP} ${WHAT_TO_PASTE}`, found.maps[0].line));
  return found;
}

/** Rows that no equations explain. `hasRows` tells that there are other transforms, which a partial row may join. */
export function applyNames(
  rows: readonly NamedRow[],
  mentions: readonly Mention[],
  hasRows: boolean,
  isByColumn: boolean,
): BoundSteps {
  const found: BoundSteps = { parts: [], maps: [], used: new Set(), faults: [] };
  const inRadians = toRadiansIn(rows);
  const lettered = rows.map(({ values }) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [lettersAmong(Object.keys(values))(name), value])),
  );
  const isIfs =
    hasRows ||
    lettered.some(
      (values) =>
        ['a', 'e', 'f'].every((name) => name in values) ||
        ('a' in values && 'd' in values && ('e' in values || 'f' in values)),
    );
  rows.forEach((row, index) => {
    const [{ at, line }, values] = [row, lettered[index]];
    const has = (names: readonly string[]): boolean => names.every((name) => name in values);
    const place = { at, line, form: row.runs[0].caller || 'row', weight: values[WEIGHT] };
    const fitting = mentions.filter(({ family }) => constantsOfFamily(family).every((name) => name in row.values));
    const named = (fitting.findLast((mention) => mention.at <= at) ?? fitting[0])?.family;
    if (has(['r', 'theta', 'e', 'f'])) {
      const { r, s = r, theta, phi = theta, e, f } = inRadians(values);
      found.parts.push({ ...place, affine: fromPolar([r, s, theta, phi, e, f]) });
    } else if (has(COEFFICIENTS) || (isIfs && row.isCall && COEFFICIENTS.some((name) => name in values))) {
      const six = COEFFICIENTS.map((name) => values[name] ?? 0);
      // All zeros are the defaults of a function.
      if (isByColumn) found.parts.push({ ...place, affine: [0, 2, 1, 3, 4, 5].map((slot) => six[slot]) });
      else if (six.some((value) => value !== 0) || !row.isCall || WEIGHT in values) {
        // Columns that stand as a b e c d f show what their letters mean.
        const orders =
          Object.keys(values)
            .join('')
            .replace(/[^a-f]/g, '') === 'abcdef'
            ? [BY_ROW]
            : [];
        found.parts.push({ ...place, ...inAnyOrder(six, orders), isLettered: true });
      }
    } else if (named || (has([...'abcd']) && !isIfs)) {
      const family = named ?? 'de-jong';
      const params = Object.fromEntries(
        constantsOfFamily(family).map((name) => [name, row.values[name] ?? values[name]]),
      );
      found.maps.push({ at, line, system: { kind: 'map', family, params }, isGuess: !named });
    } else if (has(['a', 'b']) || has(['r', 'theta'])) {
      const missing = (has(['a', 'b']) ? COEFFICIENTS : POLAR).find((name) => !has([name]));
      const fault = new ReadError(`There is no value for ${missing}.`, line);
      if (isIfs && Object.keys(values).length >= 4) found.parts.push({ ...place, affine: [], fault });
      else found.faults.push(fault);
    } else return;
    found.used.add(row);
  });
  return found;
}

/** Equations such as x' = ax + by + c, or x*m[0] + y*m[1] + m[4], say what each column is. */
export function statedOrder(steps: readonly Step[]): Order | undefined {
  const step = steps.find((one) => one.constants.length === 6 && affineOf(one));
  if (!step) return undefined;
  const { constants, line } = step;
  const general = Object.values(anyValues(step));
  return (six) => {
    if (!affineOf(step)?.every((value) => general.includes(value)))
      throw new ReadError(`Put a header above the table, to say which column is ${constants.join(', ')}.`, line);
    return affineOf(step, Object.fromEntries(constants.map((name, at) => [name, six[at]]))) as number[];
  };
}
