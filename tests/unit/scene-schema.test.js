import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sceneSchemaText } from '../../scripts/fields-plugin.ts';
import '../../src/core/flame/variations/all.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { parseShape } from '../../src/core/schema/parse-shape.ts';
import { InputError } from '../../src/core/validate.ts';
import { PRESETS, preset } from '../../src/gallery/presets.ts';
import { editsOf, FULL_SCENES } from '../support/full-scenes.js';
import { holds } from '../support/properties.js';
import { onlyScene } from '../support/reading.js';
import { edited, placesIn } from '../support/scenes.js';

const schema = JSON.parse(await sceneSchemaText());
const fitsSchema = new Ajv({ strictTypes: false }).compile(schema);

function hasShape(scene) {
  try {
    return Boolean(parseShape(scene));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

test('every preset fits the schema', () => {
  expect(Object.keys(PRESETS).filter((id) => !fitsSchema(preset(id)))).toEqual([]);
});

test.each(Object.keys(FULL_SCENES))('the schema and the parser agree at the edges of each field of the %s', (id) => {
  expect(parseScene(FULL_SCENES[id])).toEqual(FULL_SCENES[id]);
  const verdicts = [...editsOf(FULL_SCENES[id])].map((text) => {
    const scene = JSON.parse(text);
    return { text, schema: fitsSchema(scene), parser: hasShape(scene) };
  });
  expect(verdicts.find((each) => each.schema !== each.parser)).toBeUndefined();
  expect(new Set(verdicts.map((each) => each.parser))).toEqual(new Set([true, false]));
});

test('they agree on any JSON in any place, and on any part moved to another place', () => {
  const scenes = Object.values(FULL_SCENES);
  const parts = scenes.flatMap((scene) => placesIn(scene).map(({ holder, key }) => holder[key]));
  const value = fc.oneof(fc.jsonValue(), fc.constantFrom(...parts));
  holds(fc.constantFrom(...scenes), fc.nat(), value, (original, at, replacement) => {
    const scene = edited(original, (copy) => {
      const places = placesIn(copy);
      const { holder, key } = places[at % places.length];
      holder[key] = replacement;
    });
    return fitsSchema(scene) === hasShape(scene);
  });
});

test('a file may name its schema', async () => {
  const file = { $schema: 'scene.schema.json', ...FULL_SCENES.flame };
  expect(fitsSchema(file)).toBe(true);
  expect(await onlyScene(JSON.stringify(file))).toEqual(FULL_SCENES.flame);
});

test("each field has its declaration's comment as its description", () => {
  const fields = placesIn(schema).filter(({ path }) => path.at(-2) === 'properties' && path.at(-1) !== '$schema');
  const declared = fields.filter(({ path }) => !path.includes('allOf') && !path.includes('not'));
  expect(declared.filter(({ holder, key }) => !holder[key].description).map(({ path }) => path.join('.'))).toEqual([]);
  expect(schema.definitions.look.properties.gamma).toEqual({
    description: 'More brightens the faint parts.',
    type: 'number',
    minimum: 0.1,
    maximum: 10_000,
    default: 1,
  });
});
