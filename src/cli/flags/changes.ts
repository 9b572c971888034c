// Sets and unsets a scene's fields by their paths.
import { withDuration } from '../../core/animation/edit.ts';
import type { Field } from '../../core/fields/field.ts';
import { fieldAt } from '../../core/fields/paths.ts';
import { scene as root } from '../../core/fields/scene.ts';
import { SYSTEMS } from '../../core/fields/system.ts';
import { type CustomVariations, VARIATIONS, variationNamed } from '../../core/flame/table.ts';
import { nearest } from '../../core/nearest.ts';
import type { Scene } from '../../core/scene.ts';
import { parseScene } from '../../core/schema/parse-scene.ts';
import { RESERVED_KEYS } from '../../core/schema/shape.ts';
import { refuseScene, shown } from '../../core/validate.ts';
import { valueFor } from './field-value.ts';

export interface Change {
  readonly path: string;
  /** As it was typed. Without it, the field is unset. */
  readonly text?: string;
  /** The flag that stands for the path, if one was used. */
  readonly flag?: string;
}

type Holder = Record<string, unknown>;

const KINDS: Record<string, string> = { ifs: 'an IFS', map: 'a map', flow: 'a flow' };
/** Holds the place of an item until the end, so that every index means what it did before the changes. */
const REMOVED = Symbol('removed');

/** The order of the changes doesn't matter: a whole is set before its parts. */
export async function withChanges(original: Scene, changes: readonly Change[]): Promise<Scene> {
  const twice = changes.find(({ path }, at) => changes.findIndex((each) => each.path === path) < at);
  if (twice) throw new Error(`${twice.path} is given twice.`);
  // Times that are given are in the new duration.
  const rank = ({ path }: Change): number => 2 * path.split('.').length - Number(path === 'animation.duration');
  // Unlike structuredClone, this parts a list that two keyframes share.
  const scene: Scene = JSON.parse(JSON.stringify(original));
  const hasNewRule = changes.some(({ path }) => /^system\.(formula|family)/.test(path));
  for (const change of changes.toSorted((a, b) => rank(a) - rank(b))) await apply(scene, change, hasNewRule);
  return parseScene(closedUp(scene, ''));
}

async function apply(scene: Scene, change: Change, mayAddConstants: boolean): Promise<void> {
  const { path, text } = change;
  const keys = path.split('.');
  const pathTo = (count: number): string => keys.slice(0, count).join('.');
  const declared = keys.map((key, depth) => {
    if (RESERVED_KEYS.includes(key)) refuseScene(path, `cannot have a part called ${key}`);
    return fieldAt(pathTo(depth + 1), scene) ?? refuseUnknown(scene, change, pathTo(depth), key);
  });
  const [outer, last] = [pathTo(-1), keys[keys.length - 1]];
  const isThere = valueAt(scene, path) !== undefined;
  if (text === undefined) {
    const isEntry = /^\d/.test(last) || declared.at(-2)?.kind === 'record';
    if (isEntry && !isThere) refuseUnknown(scene, change, outer, last);
    const holder = valueAt(scene, outer);
    if (isThere) Reflect.set(holder as object, last, Array.isArray(holder) ? REMOVED : undefined);
    return;
  }
  // A formula may have constants that it doesn't use, so a slip in a name would pass for one.
  if (outer === 'system.params' && !isThere && !mayAddConstants) refuseUnknown(scene, change, outer, last);
  if (outer.endsWith('.variations')) checkVariation(scene, outer, last);
  if (outer.endsWith('system') && last === 'kind' && isThere && text !== valueAt(scene, path))
    throw new Error(`Each kind has fields of its own, so set ${outer} whole, as JSON.`);

  const value = await valueFor(declared[keys.length - 1], path, text);
  if (path === 'animation.duration' && scene.animation)
    Object.assign(scene, { animation: withDuration(scene.animation, value as number) });
  const holder = keys.slice(0, -1).reduce(
    (around, key, depth) => {
      const inner = Object.hasOwn(around, key) ? around[key] : undefined;
      around[key] = inner ?? startOf(declared[depth], pathTo(depth + 1));
      if (typeof around[key] !== 'object')
        throw new Error(`${pathTo(depth + 1)} has no parts in this scene, so there is no ${path}. Set it whole.`);
      return around[key] as Holder;
    },
    scene as object as Holder,
  );
  holder[last] = value;
}

function checkVariation(scene: Scene, outer: string, name: string): void {
  const custom = valueAt(scene, outer.replace(/(?<=system).*/, '.customVariations')) as CustomVariations;
  const meant = !variationNamed(name, custom) && nearest(name, [...VARIATIONS.keys(), ...Object.keys({ ...custom })]);
  if (meant) throw new Error(`There is no variation ${shown(name)}. Did you mean ${outer}.${meant}?`);
}

/** What stands in a field that the scene leaves out, when a part of it is set. */
function startOf(field: Field, path: string): unknown {
  if (field.default !== undefined) return structuredClone(field.default);
  if (path.endsWith('system.stage')) return { sides: 2 };
  return (field.kind === 'either' ? field.options[0] : field).kind === 'list' ? [] : {};
}

/** Without what was unset. */
function closedUp(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([, inner]) => inner !== REMOVED && inner !== undefined);
  const inside = entries.map(([key, inner]) => [key, closedUp(inner, `${path}${key}.`)]);
  if (!Array.isArray(value)) return Object.fromEntries(inside);
  const gap = [...value].indexOf(undefined);
  if (gap >= 0) refuseScene(path + gap, 'is missing, so the list cannot have a later item. They are counted from 0');
  return inside.map(([, inner]) => inner);
}

/** `key` is the first of the change's keys that leads nowhere, and `outer` is the path before it. */
function refuseUnknown(scene: Scene, change: Change, outer: string, key: string): never {
  const { path, flag = path } = change;
  if (outer === 'system') {
    const kinds = Object.keys(SYSTEMS).filter((kind) => fieldAt(`system.${key}`, { system: { kind } } as Scene));
    if (kinds.length > 0)
      throw new Error(
        `${flag} would need ${kinds.map((kind) => KINDS[kind]).join(' or ')}, and this is ${KINDS[scene.system.kind]}.`,
      );
  }
  const keys = keysIn(outer, scene);
  const within = (place: string, names = keysIn(place, scene)): string[] =>
    names.map((name) => (place ? `${place}.${name}` : name));
  const elsewhere = !outer.includes('.') ? ['', 'look', 'view', 'animation', 'system', 'system.params'] : [];
  const meant = nearest(key, [...within(outer, keys), ...elsewhere.flatMap((place) => within(place))]);
  const isList = keys[0] === '0';
  const parts = isList ? `the items 0 to ${keys.length - 1}` : keys.join(', ') || 'no parts: set it whole';
  const hint = meant && !isList ? `Did you mean ${meant}?` : `It has ${parts}.`;
  throw new Error(`${outer || 'A scene'} has no ${shown(key)}. ${hint}`);
}

/** The fields that are declared there, or else the entries that the scene has. */
function keysIn(path: string, scene: Scene): string[] {
  const value = valueAt(scene, path);
  const field = path ? fieldAt(path, scene) : root;
  const form = field?.kind === 'either' ? field.pick(value) : field;
  return Object.keys(form?.kind === 'object' ? form.fields : typeof value === 'object' ? Object(value) : {});
}

function valueAt(scene: Scene, path: string): unknown {
  const own = (outer: unknown, key: string): unknown => Object.getOwnPropertyDescriptor(Object(outer), key)?.value;
  return path ? path.split('.').reduce(own, scene) : scene;
}
