import type { Scene } from '../core/scene.ts';
import { startThreads } from '../cpu/pool.ts';
import { renderDensity } from '../export/density.ts';
import { stillFilmOf } from '../export/frames.ts';
import { streamJpeg } from '../export/jpeg.ts';
import { streamPng } from '../export/poster.ts';
import { whyNoSvg } from '../export/svg/refusal.ts';
import { svgOf } from '../export/svg.ts';
import { writeNpy } from '../formats/data.ts';
import type { Sink } from '../formats/png-writer.ts';
import { jobFor } from '../plan/job.ts';
import { explainCollapse } from '../plan/survey/explain.ts';
import { applyFlags } from './flags.ts';
import { writeOutput } from './output.ts';
import { renderAnimation, streamFilm } from './render-animation.ts';
import { isFilm, type RenderFlags, type Settings, settingsOf } from './render-settings.ts';
import { loadScene } from './source.ts';
import { progressBar, say } from './terminal.ts';
import { explainZoom } from './zoom-warning.ts';

export async function render(source: string, constants: string[], flags: RenderFlags): Promise<void> {
  const { output, density } = flags;
  const settings = settingsOf(flags);
  const { format, pixels } = settings;
  // The workers start up while the scene is read and surveyed.
  await startThreads(flags.threads);
  const scene = await applyFlags(await loadScene(source, constants, flags), flags, pixels);
  const refusal = format === 'svg' && whyNoSvg(scene, 'with --stage');
  if (refusal) throw new Error(refusal);

  if (scene.animation && output) {
    if (density || output === '-') throw new Error('An animation is many pictures. Choose one with --time.');
    return renderAnimation(scene, output, settings, flags);
  }
  if (flags.frames) throw new Error('--frames needs an animated scene.');
  if (isFilm(format) && format !== 'gif')
    throw new Error('A video needs an animation, and nothing moves in this scene. --animate makes a loop of it.');
  const collapse = explainCollapse(jobFor(scene, pixels, 1));
  if (collapse) say(collapse);
  const tooDeep = explainZoom(scene, pixels);
  if (tooDeep) say(tooDeep);
  // Both files are opened before any work, so that a wrong path shows at once.
  await writeIfNamed(output, (picture) =>
    writeIfNamed(density, async (counts) => {
      if (picture) await streamStill(picture, scene, settings);
      if (!counts) return;
      const { data } = await renderDensity(scene, { ...pixels, onProgress: progressBar() });
      for (const piece of writeNpy(data, pixels)) await counts(piece);
    }),
  );
}

async function writeIfNamed(path: string | undefined, write: (sink?: Sink) => Promise<void>): Promise<void> {
  await (path ? writeOutput(path, write) : write());
}

async function streamStill(sink: Sink, scene: Scene, settings: Settings): Promise<void> {
  const options = { ...settings.options, onProgress: progressBar() };
  switch (settings.format) {
    case 'jpg':
      return streamJpeg(sink, scene, options);
    case 'svg': {
      const { blob, cutByColor } = await svgOf(scene, options);
      await sink(new Uint8Array(await blob.arrayBuffer()));
      if (cutByColor) say(`${cutByColor} For a plotter, add --pens 1 --transparent.`);
      return;
    }
    case 'gif':
      await streamFilm(sink, stillFilmOf(scene, { ...options, ...settings.pixels }), settings, 1);
      return say('Nothing moves in this scene, so the GIF has one frame. --animate makes a loop of it.');
    default:
      return streamPng(sink, scene, options);
  }
}
