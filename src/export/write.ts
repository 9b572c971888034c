// A scene as a file of any format.
import type { Scene } from '../core/scene.ts';
import { parseScene } from '../core/schema/parse-scene.ts';
import { fields, parseInput } from '../core/validate.ts';
import type { Sink } from '../formats/image/png-writer.ts';
import { BlobFile } from './blob-file.ts';
import { type ExportOptions, FORMATS, type Format } from './formats.ts';
import { type Advice, NO_ADVICE } from './options.ts';
import { drawPoster } from './still/poster.ts';
import { drawFilm, encodeVideo } from './video/video.ts';

export function checkOptions(format: Format, options: unknown): ExportOptions {
  return parseInput(fields(format.options), options, 'options') as unknown as ExportOptions;
}

/** Where no codec works, a video comes as a zip of its frames. */
export async function blobOf(format: Format, scene: Scene, options: ExportOptions, advice?: Advice): Promise<Blob> {
  const [checked, settings] = [parseScene(scene), checkOptions(format, options)];
  if (format.holds === 'video')
    return (await encodeVideo(format, checked, settings)) ?? blobOf(FORMATS.zip, scene, options);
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
  advice = NO_ADVICE,
): Promise<void> {
  if (format.holds === 'picture') return drawPoster(sink, scene, options, format.write);
  if (format.holds === 'frames') return drawFilm(sink, format, scene, options, format.write);
  return format.write(sink, scene, options, advice);
}
