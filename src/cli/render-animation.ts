// An animation, as one film or as numbered pictures.
import { extname } from 'node:path';
import type { Size } from '../core/camera.ts';
import type { Scene } from '../core/scene.ts';
import { type FilmFormat, isFilm } from '../export/formats.ts';
import { inSteps, type Report } from '../export/progress.ts';
import { OffscreenRenderer } from '../export/tiles/offscreen-renderer.ts';
import { pixelsOf } from '../export/tiles/strips.ts';
import { clipOf, type Film, filmOf, frameNumber } from '../export/video/frames.ts';
import { writeFile } from '../export/write.ts';
import type { Sink } from '../formats/image/png-writer.ts';
import { encodeWithFfmpeg } from './output/ffmpeg.ts';
import { writeOutput } from './output/output.ts';
import { type RenderFlags, type Settings, timingOf } from './render-settings.ts';
import { progressBar, say } from './terminal.ts';
import { explainZoom } from './zoom-warning.ts';

export async function renderAnimation(
  scene: Scene,
  output: string,
  settings: Settings,
  flags: RenderFlags,
): Promise<void> {
  const { format, options, pixels } = settings;
  const timing = timingOf(format, flags);
  const whole = filmOf(scene, { ...options, ...pixels, ...timing });
  const [first, wanted] = flags.frames ?? [0, Infinity];
  const last = Math.min(wanted, whole.frameCount - 1);
  if (first > last)
    throw new Error(`This animation has the frames 0 to ${whole.frameCount - 1}, so there is no frame ${first}.`);
  const film = clipOf(withZoomWarning(whole, pixels), first, last);

  if (isFilm(format)) {
    const written = await writeOutput(output, (sink) => streamFilm(sink, format, film, pixels, timing.fps));
    return say(`Wrote ${written}: ${film.frameCount} frames of ${pixels.width}x${pixels.height}.`);
  }
  const pathOf = (frame: number): string => {
    const numbered = output.replace(/%0?(\d?)d/, (_, digits) => String(frame).padStart(Number(digits), '0'));
    const extension = extname(output);
    return numbered !== output
      ? numbered
      : `${output.slice(0, output.length - extension.length)}-${frameNumber(frame, whole)}${extension}`;
  };
  const step = inSteps(progressBar(), film.frameCount);
  const written: string[] = [];
  await OffscreenRenderer.run(options, async (renderer) => {
    const streamFrame = async (sink: Sink, frame: number, report: Report): Promise<void> =>
      format.holds === 'picture'
        ? format.write(sink, renderer, await film.imageAt(frame), film.sceneAt(frame), report, options)
        : writeFile(sink, format, film.sceneAt(frame), { ...options, onProgress: report });
    for (let frame = 0; frame < film.frameCount; frame++)
      written.push(await writeOutput(pathOf(first + frame), (sink) => streamFrame(sink, frame, step(1))));
  });
  say(`Wrote ${written[0]} to ${written.at(-1)}, of ${whole.frameCount} frames in all.`);
}

export function streamFilm(
  sink: Sink,
  format: FilmFormat,
  film: Film,
  pixels: Settings['pixels'],
  fps: number,
): Promise<void> {
  const stop = new AbortController();
  const bar = progressBar();
  return OffscreenRenderer.run({ ...pixels, signal: stop.signal }, async (renderer) => {
    if (format.holds === 'frames') return format.write(sink, renderer, film, bar);
    const step = inSteps(bar, film.frameCount);
    const video = { ...pixels, extension: format.extensions[0], fps, frameCount: film.frameCount };
    return encodeWithFfmpeg(sink, video, stop, async (frame) => pixelsOf(renderer, await film.imageAt(frame), step(1)));
  });
}

/** The same film, which speaks up at the first frame that is drawn past the zoom's limit. */
function withZoomWarning(film: Film, size: Size): Film {
  let tooDeep: string | undefined;
  return {
    ...film,
    async imageAt(frame) {
      const image = await film.imageAt(frame);
      if (!tooDeep) {
        tooDeep = explainZoom(film.sceneAt(frame), size, image.moments[0]);
        if (tooDeep) say(`Frame ${frame}: ${tooDeep}`);
      }
      return image;
    },
  };
}
