import { clamp } from '../../../core/numbers.ts';
import { BRIGHTNESS_UNIT } from '../../../core/reference/tone/flame-tone.ts';
import type { Look } from '../../../core/scene.ts';
import { toHex } from '../../palette/hex.ts';
import { ReadError } from '../../reading.ts';
import type { Dialect } from '../dialects.ts';
import type { XmlElement } from '../element.ts';
import { readCurves } from './read-curves.ts';
import { extentOf } from './read-view.ts';
import { type Lacks, reportUnread } from './unread.ts';

/** The smoothing that goes with flam3's usual estimator radius. */
export const USUAL_SMOOTHING = { points: 8, radius: 9 };
/** JWildfire's white_level. */
const USUAL_WHITE = 220;
const BLACK = [0, 0, 0];

/** `layer` holds the palette. It is the flame itself, unless that has layers. */
export function readLook(flame: XmlElement, layer: XmlElement, dialect: Dialect, lacks: Lacks): Partial<Look> {
  const setting = (name: string, usual: number): number => flame.number(name) ?? usual;
  const radius = setting('estimator_radius', USUAL_SMOOTHING.radius);
  const [packed, listed] = [packedColors(layer, lacks), listedColors(layer, lacks)];
  if (!packed && !listed) {
    const isIndexed = flame.attributes.has('palette');
    lacks(isIndexed ? "its palette, which is only an index into flam3's own file" : 'a palette of its own');
  }
  return {
    tone: 'flame',
    palette: packed ?? listed ?? 'dusk',
    background: backgroundOf(flame, lacks),
    colorBy: 'path',
    ...readLight(flame, dialect),
    curves: readCurves(flame, dialect),
    gamma: clamp(setting('gamma', 4), 0.1, 10_000),
    threshold: setting('gamma_threshold', 0.01),
    vibrancy: setting('vibrancy', 1),
    highlightPower: clamp(setting('highlight_power', -1), -1, 100),
    filter: clamp(setting('filter', 0.5), 0, 2),
    stepped: flame.text('palette_mode') !== 'linear',
    smoothing: Math.min(256, USUAL_SMOOTHING.points * (radius / USUAL_SMOOTHING.radius) ** 2),
  };
}

/** JWildfire's tone is flam3's with other constants, and some more settings. Those that do nothing are left out. */
function readLight(flame: XmlElement, dialect: Dialect): Partial<Look> {
  const setting = (name: string, usual: number): number => flame.number(name) ?? usual;
  const isJWildfire = dialect === 'jwildfire';
  const contrast = clamp(setting('contrast', 1), 2 ** -16, 2 ** 16);
  const brightness = setting('brightness', 4) * contrast * (isJWildfire ? 2 / Math.LN10 / BRIGHTNESS_UNIT : 1);
  const white = (isJWildfire ? (200 * 255) / 256 : USUAL_WHITE) / Math.max(1, setting('white_level', USUAL_WHITE));
  const [red, green, blue] = ['red', 'green', 'blue'].map((name) =>
    clamp(white * setting(`balancing_${name}`, 1), 0, 1000),
  );
  const [width, height] = extentOf(flame);
  const glow =
    (setting('low_density_brightness', isJWildfire ? 0.24 : 0) * width * height) / (BRIGHTNESS_UNIT * brightness);
  const cover = 1 - Math.atan(3 * (setting('fg_opacity', 1) - 1)) / 1.25;
  const saturation = clamp(setting('saturation', 1), 0, 2);
  return {
    brightness,
    ...(contrast !== 1 && { exposure: -Math.log2(contrast) }),
    ...([red, green, blue].some((gain) => gain !== 1) && { balance: [red, green, blue] }),
    ...(glow && { lowDensity: clamp(glow, -1e6, 1e6) }),
    ...(cover !== 1 && { backgroundCover: clamp(cover, 0.01, 2.25) }),
    ...(saturation !== 1 && { saturation }),
  };
}

/** JWildfire's is a gradient between the corners, and perhaps the centre, which mostly are all alike. */
function backgroundOf(flame: XmlElement, lacks: Lacks): string {
  const [plain, ...places] = ['', '_ul', '_ur', '_ll', '_lr', '_cc'].map((place) =>
    flame.numbers(`background${place}`, 3)?.map((channel) => 255 * clamp(channel, 0, 1)),
  );
  const type = flame.text('background_type') ?? (plain ? 'single_color' : 'gradient_2x2_c');
  const inUse = type === 'single_color' ? [plain] : places.slice(0, type === 'gradient_2x2' ? 4 : 5);
  const colors = inUse.map((color) => color ?? BLACK);
  if (new Set(colors.map(toHex)).size > 1 || !/^(single_color|gradient_2x2(_c)?)$/.test(type))
    lacks('the gradient in its background');
  return toHex(BLACK.map((_, at) => colors.reduce((sum, color) => sum + color[at], 0) / colors.length));
}

function packedColors(layer: XmlElement, lacks: Lacks): string[] | undefined {
  const [packed, ...later] = layer.tagged('palette', 'colors');
  if (!packed) return undefined;
  const [data, format, count = 0] = [packed.text('data'), packed.text('format'), packed.number('count')];
  const digits = (data ?? packed.content).replace(/\s/g, '').toLowerCase();
  // In the two long forms, each colour has a spare byte in front.
  const width = data !== undefined || format === 'rgba' ? 8 : 6;
  if (digits.length % width > 0 || /[^\da-f]/.test(digits))
    throw new ReadError('Its palette is not whole colours in hexadecimal.', packed.line);
  if (!digits) return undefined;
  const length = digits.length / width;
  if (length < count) lacks(`${count - length} of its palette's ${count} colours`);
  if (later.length > 0) lacks('its palettes after the first');
  reportUnread(packed, lacks);
  return Array.from({ length }, (_, index) => `#${digits.slice((index + 1) * width - 6, (index + 1) * width)}`);
}

function listedColors(layer: XmlElement, lacks: Lacks): string[] | undefined {
  const listed = layer.tagged('color');
  if (listed.length === 0) return undefined;
  const colors = Array<string>(256).fill('#000000');
  for (const color of listed) {
    const [index = -1, channels] = [color.number('index'), color.numbers('rgb', 3) ?? color.numbers('rgba', 4)];
    if (!channels || !(index in colors))
      throw new ReadError('Each color needs an index from 0 to 255, and an rgb.', color.line);
    if (channels[3] < 255) lacks("its palette's opacity");
    colors[index] = toHex(channels.slice(0, 3).map((channel) => clamp(channel, 0, 255)));
    reportUnread(color, lacks);
  }
  return colors;
}
