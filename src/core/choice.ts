import { TWO_TO_32 } from './random.ts';

/** Weights of any scale, divided by their sum. Dividing by the largest first avoids overflow. */
export function toShares(weights: ArrayLike<number>): Float64Array {
  const values = Float64Array.from(weights);
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const total = values.reduce((sum, weight) => sum + weight / largest, 0);
  return values.map((weight) => weight / largest / total);
}

/**
 * Cuts the 32-bit integers into one interval for each weight, and returns where each begins.
 * Integers let the CPU and the GPU agree on every choice. Empty intervals at the end are left off.
 */
export function intervalStarts(weights: ArrayLike<number>): Uint32Array {
  const starts: number[] = [];
  let sum = 0;
  for (const share of toShares(weights)) {
    const start = Math.round(sum * TWO_TO_32);
    if (start >= TWO_TO_32) break;
    starts.push(start);
    sum += share;
  }
  return Uint32Array.from(starts);
}

/** The interval that holds each of `buckets + 1` evenly spaced values from 0 to 2^32, which narrows a search. */
export function guideTo(starts: Uint32Array, buckets: number): Uint32Array {
  const guide = new Uint32Array(buckets + 1);
  for (let bucket = 0, index = 0; bucket <= buckets; bucket++) {
    while (index + 1 < starts.length && starts[index + 1] <= (bucket * TWO_TO_32) / buckets) index++;
    guide[bucket] = index;
  }
  return guide;
}

/** The index of the interval that holds `bits`, which must be one of `low` to `high`. */
export function choose(starts: Uint32Array, bits: number, low = 0, high = starts.length - 1): number {
  // A binary search without a branch on the random bits, which no processor could predict.
  for (let size = high - low + 1; size > 1; size -= size >> 1) {
    low += (size >> 1) * +(starts[low + (size >> 1)] <= bits);
  }
  return low;
}
