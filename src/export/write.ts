// A scene as a file of any format.
import * as v from 'valibot';
import type { Scene } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import type { Sink } from '../formats/image/png-writer.ts';
import { BlobFile } from './blob-file.ts';
import { type ExportOptions, FORMATS, type Format } from './formats.ts';
import { type Advice, checkOptions, excessArea, NO_ADVICE } from './options.ts';
import { drawPoster } from './still/poster.ts';
import { withRenderer } from './tiles/offscreen-renderer.ts';
import { encodeVideo, filmFor } from './video/video.ts';

/** What a user calls each number. A size in pixels may follow from the DPI, and the points from the size, so causes come first. */
const OPTION_NAMES: Partial<Record<keyof ExportOptions, string>> = {
  dpi: 'DPI',
  width: 'width',
  height: 'height',
  samples: 'number of points',
  points: 'number of points',
  lineWidth: 'line width',
  bitDepth: 'bit depth',
  quality: 'quality',
  pens: 'number of pens',
  fps: 'frame rate',
  motionBlur: 'motion blur',
  seed: 'seed',
  threads: 'number of threads',
};

/** Why a format cannot take these options, as a sentence for a user. Those that it has no use for are ignored. */
export function whyNotOptions(format: Format, options: ExportOptions): string | undefined {
  for (const [key, name] of Object.entries(OPTION_NAMES)) {
    const value = options[key as keyof ExportOptions];
    const problem = format.options[key] && v.safeParse(format.options[key], value).issues?.[0].message;
    if (problem) return `The ${name} of ${format.noun} ${Number.isFinite(value) ? problem : 'must be a number'}.`;
  }
  const excess = excessArea(format, options);
  return excess && `The size of ${format.noun} ${excess}.`;
}

/** Where no codec works, a video comes as a zip of its frames. */
export async function blobOf(
  format: Format,
  scene: Scene,
  options: ExportOptions,
  advice: Advice = NO_ADVICE,
): Promise<Blob> {
  const [checked, settings] = [parseScene(scene), checkOptions(format, options)];
  if (format.holds === 'video')
    return (await encodeVideo(format, checked, settings, advice)) ?? blobOf(FORMATS.zip, scene, options, advice);
  const file = new BlobFile();
  await writeFile(file.append, format, checked, settings, advice);
  return file.toBlob(format.type);
}

/** The scene and the options have been checked. A video cannot be streamed, since its encoder goes back over it. */
export function writeFile(
  sink: Sink,
  format: Exclude<Format, { holds: 'video' }>,
  scene: Scene,
  options: ExportOptions,
  advice: Advice,
): Promise<void> {
  if (format.holds === 'picture') return drawPoster(sink, scene, options, format.write, advice);
  if (format.holds !== 'frames') return format.write(sink, scene, options, advice);
  const film = filmFor(format, scene, options);
  return withRenderer(options, advice, (renderer, report) => format.write(sink, renderer, film, report));
}
