// Culori's `interpolate` and modes would bring its parser of CSS colours into the page, where all are #rrggbb.
import { convertOklabToRgb, convertRgbToOklab, lerp, type Oklab, serializeHex } from 'culori/fn';
import { remembering } from '../memo.ts';
import { clamp } from '../numbers.ts';
import { RAMP_SIZE } from './ramp.ts';

export type Rgb = readonly [red: number, green: number, blue: number];

export const PALETTES: Readonly<Record<string, readonly string[]>> = {
  fernlight: ['#0b6b5a', '#17a65a', '#7fdc4a', '#e9f98a'],
  moss: ['#8cc152', '#2e8b3d', '#0f5426', '#06301a'],
  oxblood: ['#e2725b', '#b3202a', '#74091a', '#3c0410'],
  cobalt: ['#1028d8', '#1448ff', '#2a7cff', '#9ad8ff'],
  ember: ['#8f1230', '#e3421c', '#ff9d1e', '#ffe9a6'],
  aurora: ['#7a3cff', '#2b7fff', '#14d6c0', '#b4f56a'],
  dusk: ['#3f5bff', '#b13fe0', '#ff4f81', '#ff9a3d', '#ffe27a'],
  lagoon: ['#ff8a4c', '#ffd9a0', '#4fdcd0', '#1c7ed6'],
  gold: ['#7a4a12', '#c98a24', '#f5cd62', '#fff4d0'],
  prism: ['#ff4d6d', '#ffa62b', '#c5e04a', '#22d3a6', '#3a9bff', '#b36bff'],
  indigo: ['#1fa2b8', '#2a55b8', '#3a1c7a', '#a3165f'],
  graphite: ['#808080', '#101010'],
  silver: ['#808890', '#ffffff'],
  // Matplotlib's, by Nathaniel Smith, Stéfan van der Walt and Eric Firing (CC0), less the start that a dark background would hide.
  magma: '#3b0f70 #59157e #762181 #942c80 #b2357b #d0416f #e95462 #f8745c #fd9869 #feb97f #fddc9e #fcfdbf'.split(' '),
  viridis: '#414487 #38588c #2f6b8e #287d8e #218e8d #1fa088 #2ab07f #48c16e #70cf57 #9dd93b #d0e11c #fde725'.split(' '),
};

/** From #rrggbb. Channels run from 0 to 1, encoded as sRGB. */
export function parseColor(hex: string): Rgb {
  const channel = (at: number): number => Number.parseInt(hex.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

/** Blends in OKLab, so that the way between two colours stays vivid. */
function blend(from: Oklab, to: Oklab, share: number): Oklab {
  const [l, a, b] = (['l', 'a', 'b'] as const).map((channel) => lerp(from[channel], to[channel], share));
  return { mode: 'oklab', l, a, b };
}

/** The colour at each place from 0 to 1. */
function gradientOf(stops: readonly string[]): (place: number) => Oklab {
  const colors = stops.map(parseColor).map(([r, g, b]) => convertRgbToOklab({ r, g, b }));
  return (place) => {
    const steps = place * (colors.length - 1);
    return blend(colors[Math.floor(steps)], colors[Math.ceil(steps)], steps % 1);
  };
}

/** A palette part of the way from one to another, in `count` colours. */
export function blendStops(
  from: readonly string[],
  to: readonly string[],
  share: number,
  count = from.length === to.length ? from.length : Math.max(from.length, to.length, 16),
): string[] {
  const gradients = [gradientOf(from), gradientOf(to)];
  return Array.from({ length: count }, (_, stop) => {
    const [start, end] = gradients.map((gradient) => gradient(stop / Math.max(1, count - 1)));
    return serializeHex(convertOklabToRgb(blend(start, end, share)));
  });
}

/** RAMP_SIZE colours of four channels. A phase runs on past the palette's end by turning back, with no seam. */
export function rampOf(stops: readonly string[], phase = 0): Float32Array {
  return knownRamp([stops, phase]);
}

const knownRamp = remembering(4, ([stops, phase]: [readonly string[], number]): Float32Array => {
  const colorAt = gradientOf(stops);
  const ramp = new Float32Array(4 * RAMP_SIZE);
  for (let i = 0; i < RAMP_SIZE; i++) {
    const round = i / (RAMP_SIZE - 1) / 2 + phase;
    const { r, g, b } = convertOklabToRgb(colorAt(2 * Math.abs(round - Math.round(round))));
    ramp.set([r, g, b, 1], 4 * i);
  }
  return ramp.map((channel) => clamp(channel, 0, 1));
});

export function lumaOf([red, green, blue]: Rgb): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
