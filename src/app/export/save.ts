import type { Size } from '../../core/camera.ts';
import type { Scene } from '../../core/scene.ts';
import { type ExportOptions, FORMATS, optionsFor } from '../../export/formats.ts';
import type { RenderOptions } from '../../export/options.ts';
import { defaultLineWidth } from '../../export/tiles/image.ts';
import { blobOf } from '../../export/write.ts';
import { download } from '../shell/download.ts';
import { fpsOf, isSheet, type Settings } from './settings.ts';
import type { Outcome } from './task.ts';

export const ADVICE = { warn() {}, toChooseStage: 'under Show', toPlot: 'choose 1 pen and Transparent' };

/** Makes the file, and hands it to the browser. */
export async function save(scene: Scene, settings: Settings, sized: RenderOptions): Promise<Outcome> {
  const asked = FORMATS[settings.format];
  const notes: string[] = [];
  const options = optionsFor(asked, optionsOf(scene, settings, sized));
  const blob = await blobOf(asked, scene, options, { ...ADVICE, warn: (note) => notes.push(note) });
  const made = blob.type === FORMATS.zip.type ? FORMATS.zip : asked;
  const name = download(blob, scene, made.extensions[0]);
  if (made !== asked) notes.push('This browser cannot encode that video, so the frames are PNGs.');
  return { message: [...notes, `Saved ${name}.`].join(' '), file: new File([blob], name, { type: blob.type }) };
}

export function samplesFor({ samplesAPixel }: Settings, { width, height }: Size): number {
  return Math.ceil(samplesAPixel * width * height);
}

function optionsOf(scene: Scene, settings: Settings, sized: RenderOptions): ExportOptions {
  const { format, thickness, penWidth, pens, ...rest } = settings;
  const all = { ...rest, ...sized, fps: fpsOf(settings), pens: pens || undefined };
  if (isSheet(FORMATS[format])) return { ...all, unit: 'mm', lineWidth: penWidth };
  const lineWidth = thickness === 1 ? undefined : thickness * (defaultLineWidth(sized, scene) || 1);
  return { ...all, samples: samplesFor(settings, sized), lineWidth };
}
