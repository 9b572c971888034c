import type { Size } from '../../core/camera.ts';
import { FORMATS, type Format, type FormatName, isFilm, takes } from '../../export/formats.ts';
import { PRINT_DPI, pixelsIn } from '../../export/options.ts';
import { DEFAULT_QUALITY } from '../../export/still/jpeg.ts';
import { POSTER_SAMPLES_A_PIXEL } from '../../export/still/poster.ts';
import { DEFAULT_POINTS } from '../../export/text.ts';

/** Upright, in millimetres. */
const PAPERS: Record<string, [number, number]> = {
  A4: [210, 297],
  A3: [297, 420],
  A2: [420, 594],
  A1: [594, 841],
  A0: [841, 1189],
  Letter: [215.9, 279.4],
  '18 × 24 in': [457.2, 609.6],
  '24 × 36 in': [609.6, 914.4],
};
const SCREENS: Record<string, [number, number]> = {
  '360p': [640, 360],
  '720p': [1280, 720],
  '1080p': [1920, 1080],
  '4K': [3840, 2160],
  '8K': [7680, 4320],
  Square: [1080, 1080],
  'Small square': [480, 480],
};

export type FormatTest = (format: Format) => boolean;

/** Its size is in millimetres. */
export const isSheet: FormatTest = (format) => takes(format, 'unit');
export const isRaster: FormatTest = (format) => takes(format, 'width') && !isSheet(format);
export const isGif: FormatTest = (format) => format === FORMATS.gif;
export const isVideo: FormatTest = (format) => isFilm(format) && !isGif(format);

/** The named sizes that each group of formats offers, and the one that it starts with. */
export const SIZE_MENUS: readonly { isFor: FormatTest; names: string[]; usual: string }[] = [
  {
    isFor: (format) => isRaster(format) && !isFilm(format),
    names: ['Screen ×2', '4K', '8K', ...Object.keys(PAPERS)],
    usual: 'Screen ×2',
  },
  { isFor: isSheet, names: Object.keys(PAPERS), usual: 'A4' },
  { isFor: isGif, names: ['360p', 'Small square'], usual: '360p' },
  { isFor: isVideo, names: ['720p', '1080p', '4K', 'Square'], usual: '1080p' },
];

export interface Settings {
  format: FormatName;
  size: string;
  /** Whether a named size is turned on its side. */
  turned: boolean;
  custom: Size;
  /** An SVG's custom size, in millimetres. */
  customSheet: Size;
  dpi: number;
  samplesAPixel: number;
  /** Times the usual width for the size. */
  thickness: number;
  bitDepth: 8 | 16;
  transparent: boolean;
  quality: number;
  /** With 0, an SVG has every colour. */
  pens: number;
  /** In millimetres. */
  penWidth: number;
  fps: number;
  gifFps: number;
  motionBlur: number;
  /** Of an orbit. */
  points: number;
}

export function firstSettings(): Settings {
  return {
    format: 'png',
    size: 'Screen ×2',
    turned: false,
    custom: { width: 2000, height: 2000 },
    customSheet: { width: 200, height: 200 },
    dpi: PRINT_DPI,
    samplesAPixel: POSTER_SAMPLES_A_PIXEL,
    thickness: 1,
    bitDepth: 8,
    transparent: false,
    quality: DEFAULT_QUALITY,
    pens: 0,
    penWidth: 0.4,
    fps: 30,
    gifFps: 25,
    motionBlur: 0,
    points: DEFAULT_POINTS,
  };
}

export function fpsOf({ format, fps, gifFps }: Settings): number {
  return format === 'gif' ? gifFps : fps;
}

/** In millimetres for a sheet, and otherwise in pixels. */
export function exportSizeOf({ format, size, turned, custom, customSheet, dpi }: Settings, screen: Size): Size {
  if (size === 'Custom') return isSheet(FORMATS[format]) ? customSheet : custom;
  const paper = PAPERS[size]?.map((mm) => (isSheet(FORMATS[format]) ? mm : pixelsIn(mm, dpi)));
  const [width, height] = paper ?? SCREENS[size] ?? [2 * screen.width, 2 * screen.height];
  return turned ? { width: height, height: width } : { width, height };
}
