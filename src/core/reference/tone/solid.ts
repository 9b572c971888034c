// The solid look: the nearest point of each pixel, lit as a surface.
import type { Size } from '../../camera.ts';
import type { Shading, ToneParams } from '../../color/look.ts';
import type { Density } from '../density.ts';
import type { ColoredPoint } from '../particle.ts';
import { clearness } from '../project.ts';
import { rampAt } from './level-tone.ts';

export const SOLID = {
  SLOPE_TAPS: 16,
  SHADOW_TAPS: 40,
  /** A neighbour that is steeper away than this belongs to another surface. */
  CLIFF: 5,
  AMBIENT: 0.3,
  DIFFUSE: 0.95,
  GLOSS: 0.2,
  SHININESS: 24,
  /** A pixel on the outline is opaque once it has this part of its fullest neighbour's points. */
  COVERED: 0.6,
  /** With fewer points than this, a pixel's count says little of how much of it is covered. */
  THIN: 12.5,
} as const;

/**
 * A solid's density has four numbers a pixel: its count, that times the nearest point's colour and its
 * nearness, and a zero. So it can be scaled like any other.
 */
export function plotNearest(density: Density, { width, height }: Size, { x, y, z, color }: ColoredPoint): void {
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return;
  const cell = 4 * (Math.floor(y) * width + Math.floor(x));
  const count = density[cell];
  const isNearer = count === 0 || z > density[cell + 2] / count;
  const [shown, nearness] = isNearer ? [color, z] : [density[cell + 1] / count, density[cell + 2] / count];
  density.set([count + 1, (count + 1) * shown, (count + 1) * nearness], cell);
}

/** The height of a pixel with no point. */
const NOTHING = -1e30;

/** For each pixel, the red, green and blue that it adds, and then how much background it hides. */
export function shade(density: Density, { width, height }: Size, tone: ToneParams, shading: Shading): Float32Array {
  const { relief, light, reach, occlusion } = shading;
  // With a border of nothing, no tap needs a check.
  const row = width + 2 * reach;
  const heights = new Float32Array(row * (height + 2 * reach)).fill(NOTHING);
  const counts = new Float32Array(heights.length);
  const placeOf = (pixel: number): number => (Math.floor(pixel / width) + reach) * row + (pixel % width) + reach;
  for (let pixel = 0; pixel < width * height; pixel++) {
    counts[placeOf(pixel)] = density[4 * pixel];
    if (density[4 * pixel] > 0) heights[placeOf(pixel)] = (relief * density[4 * pixel + 2]) / density[4 * pixel];
  }
  const [slopeTaps, shadowTaps] = [shading.slopeTaps, shading.shadowTaps].map((taps) =>
    taps.map(([x, y]) => {
      const distance = Math.hypot(x, y);
      // What stands between a point and the light darkens it most.
      return { x, y, offset: y * row + x, near: 1 / distance, weight: 1 + (x * light[0] + y * light[1]) / distance };
    }),
  );

  const pixels = new Float32Array(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const at = placeOf(pixel);
    const fullest = Math.max(counts[at - 1], counts[at + 1], counts[at - row], counts[at + row]);
    // An empty pixel among thinly sampled ones is empty only by chance.
    if (counts[at] === 0 && !(fullest > 0 && fullest < SOLID.THIN)) continue;
    const own = Math.max(
      heights[at],
      secondLowest(heights[at - 1], heights[at + 1], heights[at - row], heights[at + row]),
    );
    if (own < NOTHING / 2) continue;

    // The plane that fits the neighbours best, leaving out those beyond a cliff.
    let [xx, xy, yy, xh, yh] = [0.5, 0, 0.5, 0, 0];
    for (const { x, y, offset, near } of slopeTaps) {
      const rise = Math.max(heights[at + offset] - own, -1e6) * near;
      const cliff = (rise / SOLID.CLIFF) ** 2;
      const weight = (near * near) / (1 + cliff * cliff);
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
      xh += (weight * x * rise) / near;
      yh += (weight * y * rise) / near;
    }
    const slopeX = (yy * xh - xy * yh) / (xx * yy - xy * xy);
    const slopeY = (xx * yh - xy * xh) / (xx * yy - xy * xy);

    // The sine of how far each neighbour stands above that plane. What is far in front casts little shadow.
    let hidden = 0;
    for (const { x, y, offset, near, weight } of shadowTaps) {
      const above = heights[at + offset] - own - Math.max(0, slopeX * x + slopeY * y);
      if (above <= 0) continue;
      const rise = above * near;
      hidden += (weight * rise) / (Math.sqrt(1 + rise * rise) * (1 + above / (12 * reach)));
    }
    const open = Math.exp((-4 * occlusion * hidden) / SOLID.SHADOW_TAPS);

    const length = Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
    const facing = (light[2] - slopeX * light[0] - slopeY * light[1]) / length;
    const glint = Math.max(0, (facing + 1 / length) / Math.sqrt(2 + 2 * light[2])) ** SOLID.SHININESS;
    const level = (tone.gain * open * (SOLID.AMBIENT + SOLID.DIFFUSE * Math.max(0, facing))) ** (0.6 / tone.gamma);

    const isOnOutline = Math.min(counts[at - 1], counts[at + 1], counts[at - row], counts[at + row]) === 0;
    const covered = isOnOutline && fullest >= SOLID.THIN ? Math.min(1, counts[at] / (SOLID.COVERED * fullest)) : 1;
    const opacity = covered * clearness(own / relief, shading.fog);
    // A filled gap has a point on one side at least.
    const source = counts[at] > 0 ? pixel : counts[at - 1] > 0 ? pixel - 1 : pixel + 1;
    const place = tone.byPath ? density[4 * source + 1] / density[4 * source] : level;
    for (let channel = 0; channel < 3; channel++) {
      const color = rampAt(tone, place, channel);
      pixels[4 * pixel + channel] = opacity * Math.min(1, color * level + SOLID.GLOSS * open * glint);
    }
    pixels[4 * pixel + 3] = opacity;
  }
  return pixels;
}

/** A pixel that is lower than three of its four neighbours is a gap in the sampling, and is raised to them. */
function secondLowest(a: number, b: number, c: number, d: number): number {
  return Math.min(Math.max(Math.min(a, b), Math.min(c, d)), Math.max(a, b), Math.max(c, d));
}
