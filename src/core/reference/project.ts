// From a point in space to its pixel.

import { clamp, mix } from '../numbers.ts';
import { NEAREST } from '../orbit-camera.ts';
import type { Random } from '../random.ts';
import { applyAffine3, type Matrix3 } from '../space.ts';
import type { ColoredPoint } from './particle.ts';

/** What follows the camera's affine map, whose results are a pixel times its distance from the eye, and a depth. */
export interface Lens {
  /** A point's distance from the eye, with the pivot's as 1, is `1 - perspective · depth`. */
  readonly perspective: number;
  /** The radius of the blur in pixels, for each unit of depth away from `focus`. */
  readonly blur: number;
  readonly focus: number;
  /** `(depth - farthest) · depthScale` is a point's nearness: 0 at the back of the figure and 1 at its front. */
  readonly farthest: number;
  readonly depthScale: number;
  readonly fog: number;
  /** Whether nearness takes the place of the point's own colour. */
  readonly byDepth: boolean;
}

export interface Projection extends Lens {
  readonly matrix: Matrix3;
}

/** The share of light that comes through the fog. */
export function clearness(nearness: number, fog: number): number {
  return mix(1, clamp(nearness, 0, 1) ** 2, fog);
}

/** Leaves the pixel in x and y, and the nearness in z. A point that is not seen gets NaN for x. */
export function project(lens: Projection, point: ColoredPoint, random: Random): void {
  applyAffine3(lens.matrix, point);
  const depth = point.z;
  if (lens.blur > 0) {
    // The radius is uniform, as in Apophysis, which makes a softer blur than an even disc.
    const radius = lens.blur * (depth - lens.focus) * random.unit();
    const angle = 2 * Math.PI * random.unit();
    point.x += radius * Math.cos(angle);
    point.y += radius * Math.sin(angle);
  }
  const distance = 1 - lens.perspective * depth;
  point.x /= distance;
  point.y /= distance;
  point.z = (depth - lens.farthest) * lens.depthScale;
  if (lens.byDepth) point.color = clamp(point.z, 0, 1);
  // Fog drops points instead of dimming them, so that counts stay whole.
  const isFogged = lens.fog > 0 && random.unit() >= clearness(point.z, lens.fog);
  if (isFogged || !(distance > NEAREST)) point.x = Number.NaN;
}
