// Adaptive density estimation, as a diffusion that stops at edges.
import type { Size } from '../../camera.ts';
import type { Density } from '../density.ts';

const STRIDES = [1, 2, 4];
/** How far a point can be carried, in pixels. */
export const SMOOTHING_REACH = 7;
/** Each point in a pair of pixels takes this much off its tolerance, so that dense parts are left alone. */
export const SMOOTHING_FADE = 1 / 32;
/** Added to the variance of each pair, so that a chance clump of two or three points does not pass for detail. */
export const SMOOTHING_FLOOR = 4;

/** Each pass reaches twice as far as the last, and finds a quarter of the variance left. */
export function smoothingPasses(smoothing: number): { stride: number; tolerance: number }[] {
  return smoothing > 0 ? STRIDES.map((stride) => ({ stride, tolerance: (4 * smoothing) / stride ** 2 })) : [];
}

/** 1 for pixels that are equal and sparse, and 0 for those that differ by more than their noise explains. */
function likeness(a: Density, b: Density, tolerance: number): number {
  // The variance of a difference of counts is their sum.
  const points = a[0] + b[0];
  let squares = 0;
  for (let channel = 0; channel < a.length; channel++) squares += (a[channel] - b[channel]) ** 2;
  return Math.max(0, 1 - (squares / (points + SMOOTHING_FLOOR) + SMOOTHING_FADE * points) / tolerance) ** 2;
}

/** Neighbours even out as far as they are alike. What one gains the other loses, so no point is lost. */
export function smooth(density: Density, { width, height }: Size, smoothing: number): Density {
  const channels = density.length / width / height;
  const pixelIn = (all: Density, x: number, y: number): Density =>
    all.subarray(channels * (y * width + x), channels * (y * width + x + 1));

  return smoothingPasses(smoothing).reduce((before, { stride, tolerance }) => {
    const after = before.slice();
    for (let pixel = 0; pixel < width * height; pixel++) {
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      const here = pixelIn(before, x, y);
      for (const dy of [-1, 0, 1]) {
        for (const dx of [-1, 0, 1]) {
          const [column, row] = [x + stride * dx, y + stride * dy];
          if (column < 0 || column >= width || row < 0 || row >= height) continue;
          const there = pixelIn(before, column, row);
          const weight = likeness(here, there, tolerance) / (dx && dy ? 16 : 8);
          for (let channel = 0; channel < channels; channel++)
            after[channels * pixel + channel] += weight * (there[channel] - here[channel]);
        }
      }
    }
    return after;
  }, density);
}
