import type { Look } from '../../core/scene.ts';
import { shown } from '../../core/validate.ts';
import { describeProblem } from '../../formats/reading.ts';
import { readEntries } from '../source.ts';
import { say } from '../terminal.ts';

/** Neither a palette's name nor a colour has a dot or a slash. */
export function isPath(text: string): boolean {
  return /[./\\]/.test(text);
}

/** The palette in a file of any format. `file.ugr#name` or `file.ugr#3` chooses one of several. */
export async function paletteInFile(text: string): Promise<Look['palette']> {
  const [, path = text, wanted] = /^(.*?\.\w+)#(.+)$/.exec(text) ?? [];
  const { entries, problems } = await readEntries(path);
  const isWanted = ({ name }: { name?: string }): boolean => name?.toLowerCase() === wanted.toLowerCase();
  const entry = wanted ? (entries.find(isWanted) ?? entries[Number(wanted) - 1]) : entries[0];
  if (!entry) {
    const refused = problems.find(isWanted);
    throw new Error(
      refused ? describeProblem(refused) : `${path} has no entry ${shown(wanted)}. "fernlight list" shows them.`,
    );
  }
  const palette = entry.scene.look?.palette;
  if (!palette) throw new Error(`${path} has no palette. Give a .map, .ugr, .gradient or .gpl, or a list of colours.`);
  const count = new Set([...entries, ...problems].map(({ name }) => name)).size;
  if (!wanted && Math.max(count, entries.length) > 1)
    say(`Taking the palette ${entry.name}. Choose another with ${path}#name.`);
  return palette;
}
