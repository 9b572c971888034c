import type { Scene } from '../core/scene.ts';
import { isIfs3d } from '../core/systems/ifs-3d.ts';
import { familyOf } from '../core/systems/map.ts';
import { describeProblem, type Reading } from '../formats/reading.ts';
import { PRESETS } from '../gallery/presets.ts';
import { readFile } from './source.ts';
import { say } from './terminal.ts';

/** A name, a tab and a description on each line. */
export async function list(file?: string): Promise<void> {
  const presets = Object.entries(PRESETS).map(([name, scene]) => ({ name, scene }));
  const { entries, problems, isPalette }: Reading = file ? await readFile(file) : { entries: presets, problems: [] };
  process.stdout.write(
    entries.map(({ name, scene }) => `${name}\t${isPalette ? 'palette' : describe(scene)}\n`).join(''),
  );
  for (const problem of problems.slice(0, entries.length > 0 ? undefined : -1)) say(describeProblem(problem));
  if (entries.length === 0) throw new Error(describeProblem(problems[problems.length - 1]));
}

function describe({ system, animation }: Scene): string {
  const kind =
    system.kind !== 'ifs'
      ? `${familyOf(system).name} ${system.kind}`
      : `${isIfs3d(system) ? '3D ' : ''}IFS of ${system.transforms.length}`;
  return animation ? `${kind}, animated for ${animation.duration} s` : kind;
}
