// Schema parts whose messages read as the rest of a sentence that starts with the field's name.
import * as v from 'valibot';

export class InputError extends Error {
  constructor(
    subject: string,
    readonly field: string,
    readonly problem: string,
  ) {
    super(`Invalid ${subject}: ${field || 'it'} ${problem}.`);
  }
}

export function refuseScene(field: string, problem: string): never {
  throw new InputError('scene', field, problem);
}

export function parseInput<S extends v.GenericSchema>(schema: S, input: unknown, subject: string): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const steps = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key))}`));
  throw new InputError(subject, steps.join('').slice(1), message);
}

export function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (Array.isArray(value)) return 'a list';
  return Object(value) === value ? 'an object' : String(value);
}

/** "a, b and c". The first formatter loads the locale's data, so none is made at start-up. */
export function inWords(items: readonly string[], type: Intl.ListFormatType = 'conjunction'): string {
  return new Intl.ListFormat('en-GB', { type }).format(items);
}

/** An object with these fields and no others, so that a misspelt one is never silently ignored. */
export function fields<E extends v.ObjectEntries>(
  entries: E,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<E, undefined>>> {
  return v.pipe(
    v.unknown(),
    v.check((input) => !Array.isArray(input), 'must be an object, not a list'),
    v.strictObject(entries, ({ expected, input }) => {
      if (expected === 'Object') return `must be an object, not ${shown(input)}`;
      return expected === 'never' ? `is not one of ${Object.keys(entries).join(', ')}` : 'is missing';
    }),
  );
}

export function between(low: number, high: number): v.GenericSchema<number> {
  const brief = (limit: number): string => (Math.abs(limit) > 1e20 ? limit.toExponential() : String(limit));
  const notFinite = ({ input }: { input: unknown }): string => `must be a finite number, not ${shown(input)}`;
  return v.pipe(
    v.number(notFinite),
    v.finite(notFinite),
    v.minValue(low, ({ input }) => `must be at least ${brief(low)}, not ${input}`),
    v.maxValue(high, ({ input }) => `must be at most ${brief(high)}, not ${input}`),
  );
}

export function wholeBetween(low: number, high: number): v.GenericSchema<number> {
  return v.pipe(
    between(low, high),
    v.integer(({ input }) => `must be a whole number, not ${input}`),
  );
}

export function oneOf<const T extends string>(options: readonly T[]): v.GenericSchema<T> {
  return v.picklist(options, ({ input }) => `must be one of ${options.join(', ')}, not ${shown(input)}`);
}

export function listOf<T>(
  item: v.GenericSchema<unknown, T>,
  least: number,
  most: number,
  noun: string,
): v.GenericSchema<unknown, T[]> {
  const count = least === most ? `${least}` : `${least} to ${most}`;
  // The length comes first, so that a huge list is refused without being read.
  return v.pipe(
    v.custom<unknown[]>(Array.isArray, ({ input }) => `must be a list of ${count} ${noun}, not ${shown(input)}`),
    v.check(
      ({ length }) => length >= least && length <= most,
      ({ input }) => `must have ${count} ${noun}, not ${input.length}`,
    ),
    v.array(item),
  );
}

export const flag = v.boolean((issue) => `must be true or false, not ${shown(issue.input)}`);
