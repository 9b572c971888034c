// Each system and map of a text as a named entry, or as several where it can be read in several ways.
import { SCENE_VERSION } from '../../core/scene.ts';
import { weightsByArea } from '../../core/systems/ifs.ts';
import { familyOf } from '../../core/systems/map.ts';
import { addEntry, problemOf, ReadError, type Reading, sceneOfRows, tidyName } from '../reading.ts';
import type { FoundMap } from './bind-numbers.ts';
import type { Contents } from './contents.ts';
import { asShares } from './numbers/weights.ts';
import { choicesOf, type Part, SEQUENTIAL, USUAL } from './orders.ts';
import type { Place } from './syntax/tokens.ts';
import { titleAbove } from './systems.ts';

/** Each is tried in every order. */
const MAX_SYSTEMS = 256;
const TWO_MEANINGS = 'A program would work out y from the new x, and a mathematician from the old. Each is an entry.';
const NO_ORDER = 'Nothing says the order of the numbers, so each order that gives a figure is an entry.';

/** A system, or the readings of one map. */
type Item = Place & { readonly end: number } & ({ readonly parts: Part[] } | { readonly maps: FoundMap[] });

export function entriesOf({ systems, maps, gaps, notices }: Contents, fileName: string): Reading {
  if (systems.length > MAX_SYSTEMS) throw new ReadError(`This has more than the limit of ${MAX_SYSTEMS} systems.`);
  const reading: Reading = { entries: [], problems: [] };
  const items = [...distinctSystems(systems), ...distinctMaps(maps)].sort((one, other) => one.at - other.at);
  const names = new Set<string>();
  items.forEach((item, index) => {
    const title = titleAbove(gaps, item, items[index - 1]?.end ?? -1);
    const kind = 'maps' in item && !item.maps[0].isGuess ? familyOf(item.maps[0].system).name : fileName;
    const own = title && !names.has(title) ? title : `${title ?? kind} ${index + 1}`;
    const name = items.length === 1 ? fileName : tidyName(own);
    names.add(name);
    if ('parts' in item) addSystem(reading, item.parts, name);
    else addMap(reading, item.maps, name);
  });
  const [first] = reading.entries;
  if (first) reading.problems.push(...notices.map((notice) => ({ name: first.name, ...notice })));
  return reading;
}

/** A page may give one system as a table, and again as matrices or equations. */
function distinctSystems(systems: Part[][]): Item[] {
  const keys = systems.map((parts) => String(parts.map(({ affine }) => affine).sort()));
  return systems.flatMap((parts, index) => {
    const same = systems.filter(
      (other, at) => at === index || (keys[at] === keys[index] && other[0].form !== parts[0].form),
    );
    const best = same.find(([first]) => first.weight !== undefined) ?? same[0];
    return parts === best ? { at: parts[0].at, line: parts[0].line, end: parts[parts.length - 1].at, parts } : [];
  });
}

function distinctMaps(all: FoundMap[]): Item[] {
  const seen = new Set<string>();
  const maps = all.filter(({ system }) => seen.size < seen.add(JSON.stringify(system)).size);
  return maps.flatMap((map, index) => {
    const { at, line } = map;
    const second = maps[index + 1]?.reading === SEQUENTIAL ? [maps[index + 1]] : [];
    return map.reading === SEQUENTIAL ? [] : { at, line, end: at, maps: [map, ...second] };
  });
}

function addMap(reading: Reading, maps: FoundMap[], name: string): void {
  const labels = maps.map((map) => (maps.length > 1 ? `${name} (${map.reading})` : name));
  maps.forEach(({ system }, at) => {
    addEntry(reading, { name: labels[at] }, () => ({ version: SCENE_VERSION, name, system }));
  });
  if (maps.length > 1) reading.problems.push({ name: labels[0], line: maps[0].line, message: TWO_MEANINGS });
}

function addSystem(reading: Reading, parts: Part[], name: string): void {
  const odd = parts.find(({ weight }) => (weight === undefined) !== (parts[0].weight === undefined));
  const [has, needs] = parts[0].weight === undefined ? [7, 6] : [6, 7];
  const fault =
    parts.find((part) => part.fault)?.fault ??
    (odd && new ReadError(`This row has ${has} numbers, where ${needs} are needed.`, odd.line));
  if (fault) {
    reading.problems.push(problemOf(fault, { name }));
    return;
  }
  const choices = choicesOf(parts);
  const labels = choices.map((choice) => (choices.length > 1 ? `${name} (${choice.name})` : name));
  const before = reading.entries.length;
  choices.forEach(({ affines }, at) => {
    const weights =
      parts[0].weight === undefined ? weightsByArea(affines) : asShares(parts.map(({ weight }) => weight as number));
    if (at === 0 || reading.entries.length > before)
      addEntry(reading, { name: labels[at] }, () => sceneOfRows(name, affines, weights));
  });
  if (reading.entries.length === before) return;
  const note = (message: string): number => reading.problems.push({ name: labels[0], line: parts[0].line, message });
  if (parts[0].note) note(parts[0].note);
  if (choices.length > 1) note(choices[1].name === SEQUENTIAL ? TWO_MEANINGS : NO_ORDER);
  else if (choices[0].name !== USUAL && choices[0].affines[0] !== parts[0].affine)
    note(`Read in the order ${choices[0].name}, since ${USUAL} gives no figure.`);
}
