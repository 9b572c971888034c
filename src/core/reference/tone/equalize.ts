// Histogram equalisation gives each level of ink to equally many pixels.
import type { Size } from '../../camera.ts';
import type { Density } from '../density.ts';

export const LATTICE_SIDE = 255;
export const QUANTILES = 32;

/** The counts of a lattice of pixels, which is few enough to read back from the GPU for every picture. */
export function latticeOf(density: Density, { width, height }: Size): Float32Array {
  const channels = density.length / width / height;
  const along = (index: number, length: number): number => Math.floor(((2 * index + 1) * length) / (2 * LATTICE_SIDE));
  return new Float32Array(LATTICE_SIDE ** 2).map(
    (_, at) =>
      density[channels * (along(Math.floor(at / LATTICE_SIDE), height) * width + along(at % LATTICE_SIDE, width))],
  );
}

/** The count at which each step of ink is reached, starting with zero. They rise strictly, so a tie is no cliff. */
export function quantilesOf(lattice: Float32Array): number[] {
  const lit = lattice.filter((count) => count > 0).sort();
  const quantiles = [0];
  for (let step = 1; step <= QUANTILES; step++) {
    const rank = Math.ceil((step / QUANTILES) * 0.995 * lit.length) - 1;
    const count = lit[rank] ?? 1;
    // Equal counts are taken as spread evenly over the unit below them.
    const [first, last] = [lit.indexOf(count), lit.lastIndexOf(count)];
    const spread = count - (Math.min(1, count) * (last - rank)) / (last - first + 1);
    quantiles.push(Math.max(spread, 1.001 * quantiles[step - 1]));
  }
  return quantiles;
}

/** From 0 to 1, and slowly on beyond for the very densest. */
export function rankOf(count: number, quantiles: readonly number[]): number {
  if (count >= quantiles[QUANTILES]) return 1 + Math.log(count / quantiles[QUANTILES]) / 8;
  let step = 0;
  for (let half = QUANTILES / 2; half >= 1; half /= 2) if (quantiles[step + half] <= count) step += half;
  return (step + (count - quantiles[step]) / (quantiles[step + 1] - quantiles[step])) / QUANTILES;
}
