import type { Point3 } from '../geometry.ts';
import {
  choice,
  either,
  type Field,
  field,
  id,
  number,
  numbers,
  object,
  optional,
  positive,
  record,
  TEXT,
  type Values,
} from './field.ts';
import { IFS, type IfsSystem } from './ifs.ts';
import { MAX_PARAMS } from './limits.ts';

type StartBox = readonly [left: number, bottom: number, right: number, top: number, ...z: number[]];

const FORMULAS = {
  /** Intermediate values, as `name = formula`, parted by line ends or semicolons. */
  where: optional(TEXT),
  /** A map's next x, or a flow's rate of x. */
  x: field(TEXT),
  /** The same for y. */
  y: field(TEXT),
};

const MAP_FORMULAS = {
  ...FORMULAS,
  /** With it, z is a coordinate. Without it, z may name a constant. */
  z: optional(TEXT),
  /** The box [left, bottom, right, top] that a map's orbits start in. In 3D, the lowest and highest z may follow. */
  start: optional(
    either(numbers<StartBox>(4), numbers<StartBox>(6), (value) => Array.isArray(value) && value.length === 6),
  ),
  /** Where orbits settle, or the one orbit from the box's middle, or where they settle for each x. */
  draw: optional(choice('attractor', 'orbit', 'diagram'), { default: 'attractor' }),
};
export interface FormulaSource extends Values<typeof MAP_FORMULAS> {}

const FLOW_FORMULAS = {
  ...FORMULAS,
  /** The rate of z. */
  z: field(TEXT),
};

const CONSTANTS = {
  /** The constants of the family or the formulas, by name. */
  params: field(record(number(), 'constants', { most: MAX_PARAMS, lenient: true }), { default: {}, animates: true }),
};

/** `parseShape` sees to it that there is just one of the two. */
type WithOneRule<T> = Omit<T, 'family' | 'formula'> &
  ({ readonly family: string } | { readonly formula: FormulaSource });

const MAP = {
  /** Its formulas give the next point. */
  kind: field(choice('map')),
  /** The id of a built-in map. */
  family: optional(id('maps')),
  /** The scene's own map, in place of a family. */
  formula: optional<FormulaSource>(object(MAP_FORMULAS)),
  ...CONSTANTS,
};
export type MapSystem = WithOneRule<Values<typeof MAP>>;

export const FLOW = {
  /** Its formulas are the rates of x, y and z, and its density is the time that an orbit spends in each place. */
  kind: field(choice('flow')),
  /** The id of a built-in flow. */
  family: optional(id('flows')),
  /** The scene's own flow, in place of a family. */
  formula: optional<FormulaSource>(object(FLOW_FORMULAS)),
  ...CONSTANTS,
  /** Where orbits start. Without it, the survey finds a place. */
  start: optional(numbers<Point3>(3)),
  /** The time from one point to the next. Without it, the survey finds one. */
  timeStep: optional(positive(), { animates: true }),
  /** Draws one settled orbit for this long, as a thread, instead of the whole attractor. */
  duration: optional(positive(), { animates: true, label: 'For a time of' }),
};
export type FlowSystem = WithOneRule<Values<typeof FLOW>>;

export type FormulaSystem = MapSystem | FlowSystem;
export type System = IfsSystem | FormulaSystem;

export const SYSTEMS: Readonly<Record<System['kind'], Field>> = {
  ifs: object(IFS),
  map: object(MAP),
  flow: object(FLOW),
};
const kinds = new Map<unknown, Field>(Object.entries(SYSTEMS));
/** It refuses whatever comes to it, with a message about the kind. */
const unknownKind = object({ kind: choice(...Object.keys(SYSTEMS)) });

export const system: Field<System> = {
  kind: 'either',
  options: Object.values(SYSTEMS),
  pick: (value) => kinds.get(Object(value).kind) ?? unknownKind,
};
