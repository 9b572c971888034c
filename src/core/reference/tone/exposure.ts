// Automatic exposure: what a density's counts must be measured against.
import type { Size } from '../../camera.ts';
import type { ToneParams } from '../../color/look.ts';
import type { Density } from '../density.ts';
import { latticeOf, quantilesOf } from './equalize.ts';

/** Full ink lies this many standard deviations of log density above the mean. */
export const HEADROOM = 1.1;

/**
 * Sums over the lit pixels, each weighted by the root of its count. Weighting by the count would let
 * one hot spot darken everything, and no weighting would let the faint fringe, which grows with the
 * number of samples, brighten everything.
 */
export type MeterSums = readonly [hits: number, weight: number, log: number, logSquared: number];

export interface Metering {
  readonly hits: number;
  /** The count in a typical lit pixel, which tells how noisy the picture still is. */
  readonly typical: number;
  /** The count that gets full ink. */
  readonly full: number;
}

export function meteringOf([hits, weight, log, logSquared]: MeterSums): Metering {
  if (weight === 0) return { hits, typical: 0, full: 1 };
  const mean = log / weight;
  // The small term keeps the root steady where rounding is all that is left of the variance.
  const deviation = Math.sqrt(Math.max(0, logSquared / weight - mean * mean) + 0.01);
  return { hits, typical: Math.exp(mean), full: Math.exp(mean + HEADROOM * deviation) };
}

export function meter(density: Density, channels = 2): Metering {
  let [hits, weight, log, logSquared] = [0, 0, 0, 0];
  for (let cell = 0; cell < density.length; cell += channels) {
    const count = density[cell];
    if (count === 0) continue;
    const root = Math.sqrt(count);
    const logCount = Math.log(count);
    hits += count;
    weight += root;
    log += root * logCount;
    logSquared += root * logCount * logCount;
  }
  return meteringOf([hits, weight, log, logSquared]);
}

/** Everything that turns counts into levels. */
export interface Exposure extends Metering {
  /** The attractor's measure on a unit of area, for each point in a pixel. The flame tone goes by this. */
  readonly perCount: number;
  /** Only for equalisation. */
  readonly quantiles?: readonly number[];
}

export function exposureOf(density: Density, size: Size, perCount: number, { curve }: ToneParams): Exposure {
  const metering = meter(density, density.length / size.width / size.height);
  return {
    ...metering,
    perCount,
    quantiles: curve === 'equalized' ? quantilesOf(latticeOf(density, size)) : undefined,
  };
}

/** The same picture from counts that are `factor` times as high. */
export function forCountsTimes(exposure: Exposure, factor: number): Exposure {
  const { full, perCount, quantiles } = exposure;
  return {
    ...exposure,
    full: full * factor,
    perCount: perCount / factor,
    quantiles: quantiles?.map((count) => count * factor),
  };
}
