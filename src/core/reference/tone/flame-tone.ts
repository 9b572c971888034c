// The tone map that flames are made for.
import type { ToneParams } from '../../color/look.ts';
import { mix } from '../../numbers.ts';

export const MAX_FILTER_REACH = 3;
/** flam3's brightness is this much more than it says. */
export const BRIGHTNESS_UNIT = 268 / 256;
/** flam3 has 256 levels to the unit and rounds down, which shows in a dark flame. */
export const FLAM3_GAIN = 256 / 255;
export const FLAM3_BIAS = -0.5 / 255;

/** A Gaussian from its middle outward, cut off where flam3 cuts it. The whole of it adds up to 1. */
export function filterWeights(radius: number): number[] {
  const reach = Math.min(MAX_FILTER_REACH, Math.ceil(Math.floor(3 * radius) / 2));
  const weights = Array.from({ length: reach + 1 }, (_, offset) =>
    offset ? Math.exp(-2 * (offset / radius) ** 2) : 1,
  );
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - 1;
  return weights.map((weight) => weight / total);
}

/** What a pixel's count and sums of colour are multiplied by, to make them light. `perCount` turns counts into density. */
export function lightFactor(count: number, perCount: number, { look, gain }: ToneParams): number {
  // Only smoothing makes counts below 1, of points that were each alone in their pixel.
  const counted = Math.max(0, count + (look.lowDensity * Math.min(count, 1)) / (Math.max(count, 1) + 1));
  return (BRIGHTNESS_UNIT * look.brightness * Math.log1p(counted * perCount * gain)) / count;
}

/** The gamma curve, which gives way to a straight line below the threshold. */
export function flameOpacity(light: number, { look: { threshold }, gamma }: ToneParams): number {
  const curved = light ** (1 / gamma);
  return light < threshold ? mix((light / threshold) * threshold ** (1 / gamma), curved, light / threshold) : curved;
}

/** The red, green and blue that a pixel of light adds, and then how much background it hides. */
export function flameTone([light, ...plain]: readonly number[], tone: ToneParams): number[] {
  const { vibrancy, highlightPower, balance, backgroundCover } = tone.look;
  const sums = plain.map((sum, at) => sum * balance[at]);
  const opacity = flameOpacity(light, tone);
  const vivid = sums.map((sum) => (vibrancy * opacity * sum) / light);
  const peak = Math.max(...vivid);
  // What is too bright either fades toward white with its hue kept, or is left to clip.
  const limited = (color: number): number =>
    highlightPower >= 0
      ? mix(1, color / peak, peak ** -highlightPower)
      : mix(color / peak, color, Math.min(1, -highlightPower));
  const channels = vivid.map(
    (color, at) => (peak > 1 ? limited(color) : color) + (1 - vibrancy) * sums[at] ** (1 / tone.gamma),
  );
  return [...channels.map((color) => FLAM3_GAIN * color), Math.min(backgroundCover * opacity, 1)];
}
