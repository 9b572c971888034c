import * as v from 'valibot';
import type { Size } from '../core/camera.ts';
import { between, fields, InputError, oneOf, parseInput, wholeBetween } from '../core/validate.ts';
import { ENGINES, type EngineName } from '../plan/engine.ts';

/** What every kind of render takes. */
export interface RenderOptions extends Size {
  /** The number of points sent to be drawn, for each picture. */
  readonly samples?: number;
  readonly seed?: number;
  /** By default it is GL wherever that works. */
  readonly engine?: EngineName;
  /** Workers for the CPU engine. The result doesn't depend on their number. */
  readonly threads?: number;
  /** Cancels the render, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets the share that is done, rising to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Where a writer's notes go, and how its user does what they suggest. */
export interface Advice {
  warn(note: string): void;
  readonly toChooseStage?: string;
  readonly toPlot?: string;
}

/** What a format can take. */
export interface Limits {
  /** The options that it takes, and their checks. The drawer's controls and the flags that are allowed follow. */
  readonly options: v.ObjectEntries;
  /** No picture may have more pixels than one of this size, whatever its shape. */
  readonly maxArea?: Size;
}

export const NO_ADVICE: Advice = { warn() {} };

export const MM_AN_INCH = 25.4;
/** For a size in millimetres, unless another is given. */
export const PRINT_DPI = 300;
export const MAX_THREADS = 256;
export const sampleCount = wholeBetween(1, Number.MAX_SAFE_INTEGER);
export const dpi = v.optional(between(1, 100_000));
export const lineWidth = v.optional(between(0, 256));

export function pixelsIn(millimetres: number, dotsAnInch: number): number {
  return Math.round((millimetres / MM_AN_INCH) * dotsAnInch);
}

export function renderOptions(maxSide: number): Record<keyof RenderOptions, v.GenericSchema> {
  return {
    width: wholeBetween(1, maxSide),
    height: wholeBetween(1, maxSide),
    samples: v.optional(sampleCount),
    seed: v.optional(wholeBetween(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)),
    engine: v.optional(oneOf(ENGINES)),
    threads: v.optional(wholeBetween(1, MAX_THREADS)),
    signal: v.optional(v.instance(AbortSignal, 'must be an AbortSignal')),
    onProgress: v.optional(
      v.custom<(share: number) => void>((input) => typeof input === 'function', 'must be a function'),
    ),
  };
}

/** For a program, which is told the name of the option at fault. */
export function checkOptions<Options extends Size>(limits: Limits, options: Options): Options {
  const checked = parseInput(fields(limits.options), options, 'options') as unknown as Options;
  const excess = excessArea(limits, checked);
  if (excess) throw new InputError('options', 'width × height', excess);
  return checked;
}

/** The rest of a sentence about a size that has too many pixels. */
export function excessArea({ maxArea }: Limits, { width, height }: Size): string | undefined {
  if (!maxArea || width * height <= maxArea.width * maxArea.height) return undefined;
  return `must be at most ${maxArea.width} × ${maxArea.height} pixels, or as many in another shape, not ${width} × ${height}`;
}
