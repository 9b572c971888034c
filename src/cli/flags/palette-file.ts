import type { Look } from '../../core/scene.ts';
import { entryIn, readEntries } from '../source.ts';
import { say } from '../terminal.ts';

/** Neither a palette's name nor a colour has a dot or a slash. */
export function isPath(text: string): boolean {
  return /[./\\]/.test(text);
}

/** The palette in a file of any format. `file.ugr#name` or `file.ugr#3` chooses one of several. */
export async function paletteInFile(text: string): Promise<Look['palette']> {
  const [, path = text, wanted] = /^(.*?\.\w+)#(.+)$/.exec(text) ?? [];
  const { entries, problems } = await readEntries(path);
  const entry = entryIn({ entries, problems }, wanted, path);
  const palette = entry.scene.look?.palette;
  if (!palette) throw new Error(`${path} has no palette. Give a .map, .ugr, .gradient or .gpl, or a list of colours.`);
  const count = new Set([...entries, ...problems].map(({ name }) => name)).size;
  if (!wanted && Math.max(count, entries.length) > 1)
    say(`Taking the palette ${entry.name}. Choose another with ${path}#name.`);
  return palette;
}
