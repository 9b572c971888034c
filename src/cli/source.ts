import { randomInt } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { directionOf } from '../core/orbit-camera.ts';
import type { FormulaSystem, Scene } from '../core/scene.ts';
import { is3d } from '../core/systems/ifs-3d.ts';
import { familiesOf, kindOfFamily } from '../core/systems/map.ts';
import { shown } from '../core/validate.ts';
import { readScenes } from '../formats/read-scenes.ts';
import { describeProblem, type Entry, MAX_FILE_BYTES, type Reading } from '../formats/reading.ts';
import { drawConstants } from '../gallery/constants.ts';
import { Dice } from '../gallery/dice.ts';
import { PRESETS, preset } from '../gallery/presets.ts';
import { fractionIn, hasDecimalCommas, itemsOf } from './flags/values.ts';
import { reasonOf, say } from './terminal.ts';

export interface SourceFlags {
  readonly entry?: string;
  readonly random?: boolean;
  readonly seed?: number;
}

export async function readFile(path: string): Promise<Reading> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_BYTES) break;
    }
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(
      isMissing
        ? `There is no preset or file called ${path}. "fernlight list" shows the presets.`
        : `Cannot read ${path}: ${reasonOf(error)}.`,
    );
  }
  return readScenes(Buffer.concat(chunks), path === '-' ? '' : path);
}

/** Like `readFile`, but there is at least one entry. */
export async function readEntries(path: string): Promise<Reading> {
  const reading = await readFile(path);
  if (reading.entries.length === 0) throw new Error(describeProblem(reading.problems[0]));
  return reading;
}

export async function loadScene(source: string, constants: string[], flags: SourceFlags): Promise<Scene> {
  const isPreset = Object.hasOwn(PRESETS, source);
  if (isPreset && flags.entry) throw new Error(`--entry is for files, and ${source} is a preset.`);
  const scene = isPreset ? preset(source) : pickEntry(await readEntries(source), flags.entry);
  if (constants.length === 0 && !flags.random) return scene;
  if (scene.system.kind === 'ifs' || !('family' in scene.system))
    throw new Error(`Constants and --random need a family of maps or flows, and ${source} is not one.`);
  return {
    ...scene,
    view: is3d(scene.system) ? directionOf(scene.view) : undefined,
    system: withConstants(scene.system.family, constants, flags),
  };
}

/** By its name or its number, or else the first. */
export function entryIn({ entries, problems }: Reading, wanted?: string, file = 'This file'): Entry {
  if (!wanted) return entries[0];
  const isWanted = ({ name }: { name?: string }): boolean => name?.toLowerCase() === wanted.toLowerCase();
  const refused = problems.find(isWanted);
  const named = entries.find(({ name }) => name === wanted) ?? entries.find(isWanted);
  if (!named && refused) throw new Error(describeProblem(refused));
  const entry = named ?? entries[Number(wanted) - 1];
  if (!entry) throw new Error(`${file} has no entry ${shown(wanted)}. "fernlight list" with its name shows them.`);
  return entry;
}

function pickEntry(reading: Reading, wanted?: string): Scene {
  const { entries, problems } = reading;
  const entry = entryIn(reading, wanted);
  if (!wanted && entries.length > 1)
    say(`Taking ${entry.name}, the first of ${entries.length} entries. Choose another with --entry.`);
  for (const problem of problems.filter(({ name }) => name === entry.name)) say(describeProblem(problem));
  return entry.scene;
}

function withConstants(family: string, typed: string[], { seed = randomInt(2 ** 32) }: SourceFlags): FormulaSystem {
  const line = typed.join(' ').replace(/\s*[=:]\s*/g, '=');
  if (hasDecimalCommas(line))
    throw new Error('These commas could be decimal ones. Write the constants with points, as in 1.4.');
  const words = itemsOf(line.replace(/["']/g, ''));
  const kind = kindOfFamily(family);
  const names = Object.keys(familiesOf(kind)[family].ranges);
  if (words.length > names.length) throw new Error(`${family} has ${names.length} constants, not ${words.length}.`);
  const given: Record<string, number> = {};
  words.forEach((word, at) => {
    const [text, name = names[at]] = word.split('=').reverse();
    const value = fractionIn(text);
    if (!names.includes(name))
      throw new Error(`${family} has the constants ${names.join(', ')}, and no ${shown(name)}.`);
    if (value === undefined) throw new Error(`The constant ${name} must be a number, not ${shown(text)}.`);
    if (name in given) throw new Error(`The constant ${name} is given twice.`);
    given[name] = value;
  });
  if (names.every((name) => name in given))
    return { kind, family, params: Object.fromEntries(names.map((name) => [name, given[name]])) } as FormulaSystem;
  const system = drawConstants(family, given, new Dice(seed));
  say(
    `${family} ${Object.entries(system.params)
      .map(([name, value]) => `${name}=${value}`)
      .join(' ')}`,
  );
  return system;
}
