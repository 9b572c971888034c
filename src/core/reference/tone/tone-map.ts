// From a density to the pixels of a picture.
import type { Size } from '../../camera.ts';
import type { ToneParams } from '../../color/look.ts';
import { RAMP_SIZE } from '../../color/ramp.ts';
import { clamp, mix } from '../../numbers.ts';
import { blur } from '../blur.ts';
import type { Density } from '../density.ts';
import { EDGE_REACH, edgeAt, FLAME_WEIGHTS } from './antialias.ts';
import type { Exposure } from './exposure.ts';
import { FLAM3_BIAS, FLAM3_GAIN, filterWeights, flameTone, lightFactor } from './flame-tone.ts';
import { grade } from './grade.ts';
import { levelTone } from './level-tone.ts';
import { SMOOTHING_REACH, smooth } from './smooth.ts';
import { shade } from './solid.ts';

/** How many pixels away a pixel's colour can come from. */
export function reachOf({ smoothing, curve, look, lineWidth, shading }: ToneParams): number {
  if (shading) return shading.reach;
  const isFlame = curve === 'flame';
  const filterReach = isFlame ? filterWeights(look.filter).length - 1 : 0;
  const edgeReach = lineWidth === undefined ? 0 : isFlame ? FLAME_WEIGHTS.length - 1 : EDGE_REACH;
  return (smoothing > 0 ? SMOOTHING_REACH : 0) + filterReach + edgeReach;
}

/** A clear pixel has the colour of the faintest ink, so that no fringe of background comes with the picture. */
export function unlitColor(tone: ToneParams, transparent: boolean): number[] {
  const { background, ramp, byPath } = tone;
  const faintest = byPath ? 2 * RAMP_SIZE : 0;
  return transparent ? [...ramp.subarray(faintest, faintest + 3), 0] : [...grade(background, tone), 1];
}

/** What is added to a lit pixel as it is laid over the background. */
export function biasOf({ curve }: ToneParams): number {
  return curve === 'flame' ? FLAM3_BIAS : 0;
}

/** Red, green, blue and alpha for each pixel, as sRGB from 0 to 1. */
export function toneMap(
  density: Density,
  size: Size,
  exposure: Exposure,
  tone: ToneParams,
  transparent = false,
): Float64Array {
  const channels = density.length / size.width / size.height;
  const { lineWidth } = tone;
  const isFlame = tone.curve === 'flame';
  let light = smooth(Float64Array.from(density), size, tone.smoothing);
  if (tone.shading) light = shade(density, size, tone, tone.shading);
  if (isFlame) {
    const counts = light;
    light = counts.map((sum, cell) => sum && sum * lightFactor(counts[cell - (cell % 4)], exposure.perCount, tone));
    light = blur(light, size, filterWeights(tone.look.filter));
  }
  const forEachPixel = (valuesOf: (pixel: number) => number[]): Float64Array => {
    const values = new Float64Array(4 * size.width * size.height);
    for (let pixel = 0; pixel < values.length / 4; pixel++) values.set(valuesOf(pixel), 4 * pixel);
    return values;
  };

  /** What a pixel would add and hide with `times` its count. */
  const inkOf = (pixel: number, times: number): number[] => {
    const sums = [...light.subarray(channels * pixel, channels * (pixel + 1))].map((sum) => times * sum);
    if (tone.shading) return sums;
    if (!(sums[0] > 0)) return [0, 0, 0, 0];
    return isFlame ? flameTone(sums, tone) : levelTone(sums, exposure, tone);
  };
  let inks: Density = forEachPixel((pixel) => {
    const edge = lineWidth === undefined || isFlame || tone.shading ? undefined : edgeAt(light, size, pixel, lineWidth);
    if (!edge) return inkOf(pixel, 1);
    const high = inkOf(pixel, edge.high);
    return inkOf(pixel, edge.low).map((low, at) => mix(low, high[at], edge.coverage));
  });
  if (isFlame && lineWidth !== undefined) {
    // What is too bright to show must not spill over.
    const clipped = inks.map((ink) => clamp(ink, 0, FLAM3_GAIN));
    inks = blur(clipped, size, FLAME_WEIGHTS);
  }

  const pixels = forEachPixel((pixel) => {
    const [red, green, blue, opacity] = inks.subarray(4 * pixel, 4 * pixel + 4);
    if (!(opacity > 0)) return unlitColor(tone, transparent);
    if (transparent) return [...grade([red / opacity, green / opacity, blue / opacity], tone), opacity];
    const laid = [red, green, blue].map((color, at) => color + (1 - opacity) * tone.background[at] + biasOf(tone));
    return [...grade(laid, tone), 1];
  });
  return pixels.map((value) => clamp(value, 0, 1));
}
