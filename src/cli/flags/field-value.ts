// From the text that was typed for a field to its value.

import type { Field } from '../../core/fields/field.ts';
import { nearest } from '../../core/nearest.ts';
import type { Look } from '../../core/scene.ts';
import { choicesOf, RESERVED_KEYS, schemaOf } from '../../core/schema/shape.ts';
import { fields, parseInput, refuseScene, shown } from '../../core/validate.ts';
import { parseJson } from '../../formats/scene/json.ts';
import { isPath, paletteInFile } from './palette-file.ts';
import { refuseRewrittenColors } from './shell-lists.ts';
import { color, countIn, fractionIn, hasDecimalCommas, itemsOf } from './values.ts';

/** The value has the shape that the field declares. Whether it fits the rest of its scene is still to be seen. */
export async function valueFor(field: Field, path: string, typed: string): Promise<unknown> {
  const text = field.kind === 'text' ? typed : typed.trim();
  const value = /(^|\.)look\.palette$/.test(path) ? await paletteIn(text) : read(field, path, text);
  const choices = choicesOf(field);
  const meant = typeof value === 'string' && !choices.includes(value) && nearest(value, choices);
  if (meant) throw new Error(`${path} has no choice ${shown(value)}. Did you mean ${meant}?`);
  // Checked where it will stand, so that a message has its whole path.
  const keys = path.split('.');
  const schema = keys.reduceRight((inner, key) => fields({ [key]: inner }), schemaOf(field));
  parseInput(
    schema,
    keys.reduceRight((inner, key) => ({ [key]: inner }), value),
    'scene',
  );
  return value;
}

/** Text that cannot be read is passed on, for the field's own check to say what it takes. */
function read(field: Field, path: string, text: string): unknown {
  switch (field.kind) {
    case 'number':
    case 'version':
      return ('whole' in field ? countIn : fractionIn)(text) ?? text;
    case 'flag':
      return /^(true|false)$/i.test(text) ? /^t/i.test(text) : text;
    case 'color':
      return color(text);
    case 'text':
    case 'choice':
    case 'id':
      return text;
    case 'either':
      // Apart from a palette's, a field's forms are all written alike.
      return read(field.options[0], path, text);
    default:
      return field.kind === 'list' && field.item.kind === 'number' ? numbersIn(path, text) : json(path, text);
  }
}

function numbersIn(path: string, text: string): unknown[] {
  // A matrix in rows has its shift in other places than an affine map's list has.
  if (/[)\]}].*[([{]/s.test(text)) refuseScene(path, 'must be one list of numbers, not rows');
  const items = itemsOf(text);
  if (items.length > 2 && hasDecimalCommas(text))
    refuseScene(path, 'has commas that could be decimal: write 1,5 as 1.5');
  return items.map((item) => fractionIn(item) ?? item);
}

function json(path: string, text: string): unknown {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    const hint = 'Put it in single quotes, or set its parts one by one.';
    throw new Error(`${path} takes JSON. ${(error as Error).message} ${hint}`);
  }
  JSON.stringify(value, (key, inner) => {
    if (RESERVED_KEYS.includes(key)) refuseScene(path, `cannot have an entry called ${key}`);
    return inner;
  });
  return value;
}

async function paletteIn(text: string): Promise<Look['palette']> {
  refuseRewrittenColors(text);
  if (isPath(text)) return paletteInFile(text);
  const colors = itemsOf(text).map(color);
  return colors[0]?.startsWith('#') ? colors : text;
}
