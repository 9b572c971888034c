// `render` and `convert`, which differ in their flags and in the format that they take by default.
import { resolve } from 'node:path';
import type { Scene } from '../core/scene.ts';
import { startThreads } from '../cpu/pool.ts';
import { FORMATS, type Format, type FormatName, isFilm, takes } from '../export/formats.ts';
import { writeDensity } from '../export/still/density.ts';
import { stillFilmOf } from '../export/video/frames.ts';
import { writeFile } from '../export/write.ts';
import type { Sink } from '../formats/image/png-writer.ts';
import { jobFor } from '../plan/job.ts';
import { explainCollapse } from '../plan/survey/explain.ts';
import { applyFlags } from './flags/flags.ts';
import { EXTENSIONS, formatOf, pngFor } from './output/file-formats.ts';
import { writeOutput } from './output/output.ts';
import { renderAnimation, streamFilm } from './render-animation.ts';
import { isForNumbered, type RenderFlags, type Settings, settingsOf } from './render-settings.ts';
import { loadScene } from './source.ts';
import { ADVICE, progressBar, say } from './terminal.ts';
import { explainZoom } from './zoom-warning.ts';

type File = [path: string | undefined, write: (sink: Sink) => Promise<void>];

export function render(source: string, constants: string[], flags: RenderFlags): Promise<void> {
  const { output = '', density } = flags;
  if (!output && !density) throw new Error('Say where the picture goes, with -o out.png.');
  if (output && density && resolve(output) === resolve(density))
    throw new Error('The picture and the density need a file each.');
  return write(formatOf(output) ?? pngFor(output), source, constants, flags);
}

export function convert(source: string, constants: string[], flags: RenderFlags & { to?: FormatName }): Promise<void> {
  const { to, output = '-' } = flags;
  const format = to ? FORMATS[to] : formatOf(output);
  if (!format) throw new Error(`Say which format, with --to json or with a name after -o that ends in ${EXTENSIONS}.`);
  return write(format, source, constants, { ...flags, output });
}

async function write(format: Format, source: string, constants: string[], flags: RenderFlags): Promise<void> {
  const { output, density } = flags;
  const settings = settingsOf(format, flags);
  const { pixels } = settings;
  const isDrawn = density || takes(format, 'samples');
  // The workers start up while the scene is read and surveyed.
  if (isDrawn) await startThreads(flags.threads);
  const scene = await applyFlags(await loadScene(source, constants, flags), flags, pixels);
  const refusal = format.whyNot?.(scene, ADVICE);
  if (refusal) throw new Error(refusal);

  if (scene.animation && output && (isFilm(format) || isForNumbered(format))) {
    if (density || output === '-') throw new Error('An animation is many pictures. Choose one with --time.');
    if (flags.set?.some(({ path }) => path === 'animation.time'))
      say('An animation is drawn whole, whatever its animation.time. --time draws one moment.');
    return renderAnimation(scene, output, settings, flags);
  }
  if (flags.frames) throw new Error('--frames needs an animated scene.');
  if (isFilm(format) && !format.takesStills)
    throw new Error('A video needs an animation, and nothing moves in this scene. --animate makes a loop of it.');
  if (isDrawn)
    for (const note of [explainCollapse(jobFor(scene, pixels, 1)), explainZoom(scene, pixels)]) if (note) say(note);
  const files: File[] = [
    [output, (sink) => streamStill(sink, scene, settings)],
    [density, (sink) => writeDensity(sink, scene, { ...pixels, onProgress: progressBar() }, ADVICE)],
  ];
  // Standard output is written last, since the process ends as soon as its reader does.
  await writeAll(density === '-' ? files.toReversed() : files);
}

/** All are opened before any work, so that a wrong path shows at once. They are then written from the last to the first. */
async function writeAll([file, ...rest]: File[]): Promise<void> {
  if (!file) return;
  const [path, write] = file;
  await (path ? writeOutput(path, (sink) => writeAll(rest).then(() => write(sink))) : writeAll(rest));
}

async function streamStill(sink: Sink, scene: Scene, { format, options, pixels }: Settings): Promise<void> {
  if (!isFilm(format)) return writeFile(sink, format, scene, { ...options, onProgress: progressBar() }, ADVICE);
  await streamFilm(sink, format, stillFilmOf(scene, { ...options, ...pixels }), pixels, 1);
  say(`Nothing moves in this scene, so ${format.noun} of it has one frame. --animate makes a loop of it.`);
}
