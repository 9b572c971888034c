import * as v from 'valibot';
import type { Size } from '../../core/camera.ts';
import type { Scene } from '../../core/scene.ts';
import { between } from '../../core/validate.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { type Limits, lineWidth, type RenderOptions, renderOptions } from '../options.ts';
import { type Report, rising } from '../progress.ts';
import { OffscreenRenderer } from '../tiles/offscreen-renderer.ts';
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

export function filmLimits(maxFps: number): Limits {
  return {
    options: {
      ...renderOptions(MAX_VIDEO_SIDE),
      fps: between(1, maxFps),
      motionBlur: v.optional(between(0, 1)),
      lineWidth,
    },
    // 4K, either way up, which is the most that H.264 level 5.2 allows.
    maxArea: { width: MAX_VIDEO_SIDE, height: 2304 },
  };
}

export const VIDEO = { fps: 30, samplesAPixel: FRAME_SAMPLES_A_PIXEL, ...filmLimits(60) };

export function drawFilm(
  sink: Sink,
  rules: FilmRules,
  scene: Scene,
  options: FilmOptions,
  write: FilmWriter,
): Promise<void> {
  const film = filmFor(rules, scene, options);
  return withRenderer(options, (renderer, report) => write(sink, renderer, film, report));
}

/** Nothing, if no codec of this browser works. */
export async function encodeVideo(
  format: FilmRules & { container: 'mp4' | 'webm' },
  scene: Scene,
  options: FilmOptions,
): Promise<Blob | undefined> {
  const film = filmFor(format, scene, options, frameSizeFor(format.container, options));
  const { findEncoding, encodeFilm } = await import('./codecs.ts');
  const encoding = await findEncoding(format.container, options, options.fps ?? format.fps);
  return encoding && withRenderer(options, (renderer, report) => encodeFilm(renderer, film, encoding, report));
}

function filmFor(rules: FilmRules, scene: Scene, options: FilmOptions, size: Size = options): Film {
  const { width, height, fps = rules.fps, samples = rules.samplesAPixel * width * height } = options;
  return (rules.takesStills && !scene.animation ? stillFilmOf : filmOf)(scene, { ...options, ...size, fps, samples });
}

async function withRenderer<T>(
  options: RenderOptions,
  work: (renderer: OffscreenRenderer, report: Report) => Promise<T>,
): Promise<T> {
  const report = rising(options.onProgress);
  const result = await OffscreenRenderer.run(options, (renderer) => work(renderer, report));
  report(1);
  return result;
}
