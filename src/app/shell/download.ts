import type { Scene } from '../../core/scene.ts';
import { element } from './dom.ts';

/** Long enough for the browser to have started reading a large file. */
const URL_LIFE_MS = 60_000;

/** The scene's name, cut down to letters and digits. */
export function fileNameFor({ name }: Pick<Scene, 'name'>, extension: string): string {
  const words = name?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['fernlight'];
  return `${words.join('-').slice(0, 60)}.${extension}`;
}

/** Saves the blob under the scene's name, and returns the file's name. */
export function download(blob: Blob, scene: Pick<Scene, 'name'>, extension: string): string {
  const fileName = fileNameFor(scene, extension);
  const href = URL.createObjectURL(blob);
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
  return fileName;
}
