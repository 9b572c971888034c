// What users have stored must open in every later release. Add to these fixtures, and never change them.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFragment, toFragment } from '../../src/formats/scene/link.ts';
import { PRESETS } from '../../src/gallery/presets.ts';
import { preset, readScenes, surprise } from '../../src/index.ts';
import { sweep } from '../support/long.js';
import { holds } from '../support/properties.js';
import { onlyScene } from '../support/reading.js';

const FOLDER = 'tests/fixtures/version-1';
const read = (file) => readFileSync(`${FOLDER}/${file}`);

test.each(readdirSync(FOLDER).filter((file) => !/\.(txt|flame)$/.test(file)))('%s opens whole', async (file) => {
  const scene = file.endsWith('.link') ? fromFragment(String(read(file)).trim()) : await onlyScene(read(file), file);
  expect(scene).toEqual(JSON.parse(read(file.replace(/\.\w+$/, '.json'))));
});

// These hold no scene of their own, and their JSON is what the release that wrote them read back.
test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.flame')))('%s opens as it did', async (file) => {
  const { entries } = await readScenes(read(file), file);
  expect(entries.map(({ scene }) => scene)).toEqual([JSON.parse(read(file.replace('.flame', '.json')))]);
});

test('every preset id is still there', () => {
  expect(Object.keys(PRESETS)).toEqual(expect.arrayContaining(String(read('preset-ids.txt')).trim().split('\n')));
});

test.each(Object.keys(PRESETS))('a link holds all of %s', (id) => {
  expect(fromFragment(toFragment(preset(id)))).toEqual(preset(id));
});

test('a link that is cut short or has a wrong letter is never opened as something else', () => {
  const fragment = toFragment(preset('fern-dive'));
  holds(fc.integer({ min: 2, max: fragment.length - 2 }), fc.constantFrom('', 'Q', '%'), (at, letter) => {
    const damaged = letter ? fragment.slice(0, at) + letter + fragment.slice(at + 1) : fragment.slice(0, at);
    if (damaged !== fragment) expect(() => fromFragment(damaged)).toThrow(/damaged/);
  });
});

sweep(
  readFileSync('tests/fixtures/version-1/surprises.txt', 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' ')),
  ['de-jong', 'clifford', 'ikeda', 'ifs'],
)('surprises of %s are the scenes that the first release gave for their seeds', (family, ...digests) => {
  const digestOf = (scene) => createHash('sha256').update(JSON.stringify(scene)).digest('hex').slice(0, 8);
  expect(digests.map((_, seed) => digestOf(surprise(family, seed)))).toEqual(digests);
});
