// The XML of flam3, Apophysis, Fractorium and JWildfire. docs/flames.md has the semantics.

import { type IfsSystem, SCENE_VERSION, type Scene } from '../../../core/scene.ts';
import { inWords } from '../../../core/validate.ts';
import { addEntry, plainText, ReadError, type Reading, tidyName } from '../../reading.ts';
import { dialectOf } from '../dialects.ts';
import type { XmlElement } from '../element.ts';
import { type StoredScene, storedIn, withoutComments } from '../stored-scene.ts';
import { nameOf, parseFlameXml, splitFlames } from '../xml.ts';
import { readLook } from './read-look.ts';
import { readSystem } from './read-system.ts';
import { readView } from './read-view.ts';
import { type Lacks, reportUnread } from './unread.ts';

const MOST_NAMED = 12;
/** After this many flames that cannot be read, reading on would only take long. */
const MOST_REFUSED = 1000;

export function readFlames(text: string, fileName: string): Reading {
  const reading: Reading = { entries: [], problems: [] };
  const flames = [...splitFlames(text)];
  if (flames.length === 0) throw new ReadError('This XML has no <flame> in it.');
  for (const [index, { source, line }] of flames.entries()) {
    if (index - reading.entries.length === MOST_REFUSED) {
      reading.problems.push({ line, message: `Reading stops here, after ${MOST_REFUSED} flames that cannot be read.` });
      break;
    }
    const name = tidyName(nameOf(source) ?? (flames.length > 1 ? `${fileName} ${index + 1}` : fileName));
    const [lacking, notes] = [new Set<string>(), [] as string[]];
    const before = reading.entries.length;
    addEntry(reading, { name, line }, () => {
      const flame = parseFlameXml(withoutComments(source), line);
      const stored = storedIn(source, flame, (note) => notes.push(note));
      const read = (): Scene =>
        sceneOf(flame, name, (what) => lacking.add(what), stored?.scene.system as IfsSystem | undefined);
      return stored ? withEdits(stored, name, read, (note) => notes.push(note)) : read();
    });
    if (reading.entries.length === before) continue;
    const listed = [...lacking].slice(0, MOST_NAMED).concat(lacking.size > MOST_NAMED ? ['more'] : []);
    if (listed.length > 0) notes.push(`It will look different, since it is drawn without ${inWords(listed)}.`);
    for (const note of notes) reading.problems.push({ name, line, message: plainText(note) });
  }
  return reading;
}

/** Whatever was edited in the flame itself wins over the scene that is stored in it. */
function withEdits(
  { scene, intact }: StoredScene,
  name: string,
  read: () => Scene,
  warn: (note: string) => void,
): Scene {
  const named = intact.name ? scene : { ...scene, name };
  if (intact.rest && intact.xforms) return named;
  const edited = read();
  // The camera, the tone and the final transform are written to suit each other, and an animation could undo an edit.
  if (!intact.rest || scene.animation) {
    warn(
      `It was edited after Fernlight wrote it, so it opens as the flame now stands, without the ${scene.animation ? 'animation, ' : ''}look and view that were stored with it.`,
    );
    return edited;
  }
  const { final, extraFinals } = scene.system as IfsSystem;
  return { ...named, system: { ...(edited.system as IfsSystem), final, extraFinals } };
}

/** `written` is the system that the flame was written from, if that is known. */
function sceneOf(flame: XmlElement, name: string, lacks: Lacks, written?: IfsSystem): Scene {
  const layers = flame.tagged('layer');
  const [layer = layers[0] ?? flame, ...others] = layers.filter((each) => each.number('visible') !== 0);
  if (others.length > 0) lacks('its layers after the first');
  const dialect = dialectOf(flame);
  const scene: Scene = {
    version: SCENE_VERSION,
    name,
    system: readSystem(flame, layer, dialect, lacks, written),
    view: readView(flame, dialect, lacks),
    look: readLook(flame, layer, dialect, lacks),
  };
  for (const element of new Set([flame, layer])) reportUnread(element, lacks);
  return scene;
}
