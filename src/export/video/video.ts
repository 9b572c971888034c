import * as v from 'valibot';
import type { Size } from '../../core/camera.ts';
import type { Scene } from '../../core/scene.ts';
import { between } from '../../core/validate.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { type Advice, type Limits, lineWidth, type RenderOptions, renderOptions } from '../options.ts';
import type { Report } from '../progress.ts';
import { type OffscreenRenderer, withRenderer } from '../tiles/offscreen-renderer.ts';
import { type Film, FRAME_SAMPLES_A_PIXEL, filmOf, frameSizeFor, stillFilmOf } from './frames.ts';

export const MAX_VIDEO_SIDE = 4096;

export interface VideoOptions extends RenderOptions {
  readonly fps: number;
  /** `zip` is a sequence of PNGs. It is also what comes back where no codec works: see the Blob's type. */
  readonly format: 'mp4' | 'webm' | 'gif' | 'zip';
  /** From 0 to 1: the share of the time between frames for which the shutter is open. */
  readonly motionBlur?: number;
  /** The width of the thinnest line, in pixels. */
  readonly lineWidth?: number;
}

/** What differs among the formats that hold an animation. */
export interface FilmRules {
  /** Frames a second, where none are asked for. */
  readonly fps: number;
  /** The format's own limit, if it has one. */
  readonly maxFps?: number;
  /** Where none is asked for, if it is not a picture's. */
  readonly size?: Size;
  readonly samplesAPixel: number;
  /** Whether a still scene gives one frame, rather than a refusal. */
  readonly takesStills?: boolean;
}

export type FilmWriter = (sink: Sink, renderer: OffscreenRenderer, film: Film, report: Report) => Promise<void>;
type FilmOptions = RenderOptions & Partial<VideoOptions>;

/** `maxFps` is the format's own limit, if it has one. */
export function filmLimits(maxFps?: number): Limits & Pick<FilmRules, 'maxFps'> {
  return {
    maxFps,
    options: {
      ...renderOptions(MAX_VIDEO_SIDE),
      fps: between(1, maxFps ?? 60),
      motionBlur: v.optional(between(0, 1)),
      lineWidth,
    },
    // 4K, either way up, which is the most that H.264 level 5.2 allows.
    maxArea: { width: MAX_VIDEO_SIDE, height: 2304 },
  };
}

export const VIDEO = { fps: 30, samplesAPixel: FRAME_SAMPLES_A_PIXEL, ...filmLimits() };

/** Nothing, if no codec of this browser works. */
export async function encodeVideo(
  format: FilmRules & { container: 'mp4' | 'webm' },
  scene: Scene,
  options: FilmOptions,
  advice: Advice,
): Promise<Blob | undefined> {
  const size = frameSizeFor(format.container, options);
  const film = filmFor(format, scene, options, size);
  const { findEncoding, encodeFilm } = await import('./codecs.ts');
  const encoding = await findEncoding(format.container, size, options.fps ?? format.fps);
  return encoding && withRenderer(options, advice, (renderer, report) => encodeFilm(renderer, film, encoding, report));
}

export function filmFor(rules: FilmRules, scene: Scene, options: FilmOptions, size: Size = options): Film {
  const { width, height, fps = rules.fps, samples = rules.samplesAPixel * width * height } = options;
  return (rules.takesStills && !scene.animation ? stillFilmOf : filmOf)(scene, { ...options, ...size, fps, samples });
}
