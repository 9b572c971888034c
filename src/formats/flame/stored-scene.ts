// The whole scene, in comments inside a flame that we wrote. Checksums of the flame's own parts show any later edit.
import CRC32 from 'crc-32';
import type { Scene } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';
import { problemOf } from '../reading.ts';
import { jsonLines, parseJson } from '../scene/json.ts';
import { parseDecimal } from '../text.ts';
import type { XmlElement } from './element.ts';

const COMMENT = /<!--\s*fernlight\s([^<>]*)-->/g;
/** Neither changes the picture. */
const ASIDE = ['name', 'quality'];

type Part = 'name' | 'xforms' | 'rest';

export interface StoredScene {
  readonly scene: Scene;
  /** Which of the flame's parts are still as they were written. */
  readonly intact: Record<Part, boolean>;
}

export function commentsFor(scene: Scene, flame: XmlElement): string[] {
  return jsonLines({ checksums: checksumsOf(flame), scene }).map((line) => `<!--fernlight ${line} -->`);
}

/** They don't count toward the limit on a flame's size. */
export function withoutComments(source: string): string {
  return source.replace(COMMENT, '');
}

/** Nothing, if the flame has none, or one that cannot be read. */
export function storedIn(source: string, flame: XmlElement, warn: (note: string) => void): StoredScene | undefined {
  const json = Array.from(source.matchAll(COMMENT), ([, line]) => line.replace(/\s/g, '')).join('');
  if (!json) return undefined;
  try {
    const { scene, checksums } = Object(parseJson(json));
    const intact = Object.entries(checksumsOf(flame)).map(([part, sum]) => [part, checksums?.[part] === sum]);
    return { scene: parseScene(scene), intact: Object.fromEntries(intact) };
  } catch (error) {
    warn(`It opens as a plain flame, since the scene in its comments cannot be read. ${problemOf(error).message}`);
    return undefined;
  }
}

/** Stored files depend on these, so they go by the XML itself, and not by what a reader makes of it. */
function checksumsOf({ attributes, children }: XmlElement): Record<Part, number> {
  const checksum = (value: unknown): number => CRC32.str(JSON.stringify(value));
  const settings = [...attributes].filter(([name]) => !ASIDE.includes(name));
  return {
    name: checksum(attributes.get('name') ?? ''),
    xforms: checksum(children.filter(({ tag }) => tag === 'xform').map(essenceOf)),
    rest: checksum([inOrder(settings), children.filter(({ tag }) => tag !== 'xform').map(essenceOf)]),
  };
}

/** What is left of an element however it is laid out. */
function essenceOf({ tag, attributes, content, children }: XmlElement): unknown {
  return [tag, inOrder([...attributes]), content.replace(/\s/g, '').toLowerCase(), children.map(essenceOf)];
}

function inOrder(attributes: [name: string, value: string][]): string[] {
  return attributes
    .map(([name, value]) => `${name}=${value.match(/\S+/g)?.map((word) => parseDecimal(word) ?? word)}`)
    .sort();
}
