// What the flame tone does to the finished picture, background and all: its saturation, and then its curves.
import type { ToneParams } from '../../color/look.ts';
import { RAMP_SIZE } from '../../color/ramp.ts';
import type { Point } from '../../geometry.ts';
import { clamp, mix } from '../../numbers.ts';
import type { Curves } from '../../scene.ts';

const CHANNELS = ['red', 'green', 'blue'] as const;
/** A colour with less chroma than half a level of 255 has no hue to strengthen. */
export const LEAST_CHROMA = 0.002;

export function isGraded({ curve, look, shading }: ToneParams): boolean {
  return !shading && curve === 'flame' && (look.saturation !== 1 || Object.keys(look.curves).length > 0);
}

export function grade(color: readonly number[], tone: ToneParams): number[] {
  if (!isGraded(tone)) return [...color];
  const { saturation, curves } = tone.look;
  const channels = color.map((value) => clamp(value, 0, 1));
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  // HSL's saturation is the chroma, over the most that this lightness has room for.
  const room = 1 - Math.abs(low + high - 1);
  const stretch = high - low < LEAST_CHROMA ? 1 : clamp(high - low + (saturation - 1) * room, 0, room) / (high - low);
  return channels.map((value, at) => curved(curves, at, mix((low + high) / 2, value, stretch)));
}

/** The curves as the engines read them, in the form of a palette's ramp. */
export function curveTable(curves: Curves): Float32Array {
  return new Float32Array(4 * RAMP_SIZE).map((_, at) =>
    at % 4 < 3 ? curved(curves, at % 4, (at >> 2) / (RAMP_SIZE - 1)) : 1,
  );
}

function curved(curves: Curves, channel: number, value: number): number {
  return curveAt(curves[CHANNELS[channel]], curveAt(curves.all, value));
}

/** Level beyond its ends. */
export function curveAt(points: readonly Point[] | undefined, x: number): number {
  if (!points) return x;
  const next = points.findIndex(([right]) => right > x);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
  const [[left, low], [right, high]] = points.slice(next - 1, next + 1);
  return mix(low, high, (x - left) / (right - left));
}
