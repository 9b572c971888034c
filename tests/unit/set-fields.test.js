import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChanges } from '../../src/cli/flags/changes.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { preset } from '../../src/index.ts';
import { FULL_SCENES } from '../support/full-scenes.js';

/** A change without = unsets. */
const change = (id, ...typed) =>
  withChanges(
    preset(id),
    typed.map((each) => ({ path: each.split('=')[0], text: each.split('=')[1] })),
  );
const at = (scene, path) => path.split('.').reduce((outer, key) => outer?.[key], scene);
const placesIn = (value, start = '') =>
  Object.entries(value).flatMap(([key, inner]) => [
    [start + key, inner],
    ...(typeof inner === 'object' ? placesIn(inner, `${start}${key}.`) : []),
  ]);
const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

test.each(Object.keys(FULL_SCENES))('every place in the scene %s can be typed in', async (id) => {
  const scene = parseScene(FULL_SCENES[id]);
  const places = placesIn(scene).map(([path, value]) => ({ path, text: textOf(value) }));
  expect(await withChanges({ version: 1, system: preset('henon').system }, places)).toEqual(scene);
});

test.each([
  ['de-jong', 'look.stepped=True', true],
  ['de-jong', 'look.background=102030', '#102030'],
  ['de-jong', 'look.palette=112233, #445566', ['#112233', '#445566']],
  ['de-jong', 'view.center=(−1, 1/4)', [-1, 0.25]],
  ['de-jong', 'name=12', '12'],
  ['de-jong', 'look.tone= flame', 'flame'],
  ['de-jong', 'pointLimit=2k', 2000],
  ['lorenz', 'system.params.beta=7/3', 7 / 3],
  ['barnsley-fern', 'system.transforms.2.variations.swirl=.5', 0.5],
])('in %s, %s is read', async (id, typed, value) => {
  expect(at(await change(id, typed), typed.split('=')[0])).toEqual(value);
});

test('a part of a field that is left out starts from its default', async () => {
  expect((await change('de-jong', 'look.balance.1=2')).look.balance).toEqual([1, 2, 1]);
  expect((await change('koch-curve', 'system.stage.depth=3')).system.stage).toEqual({ depth: 3, sides: 2 });
});

test('the order does not matter, and an index is that of the list as it was', async () => {
  const typed = ['system.transforms.0', 'system.transforms.1.weight=9', 'look.gamma=2', 'look'];
  const scene = await change('barnsley-fern', ...typed);
  expect(scene.system.transforms.map(({ weight }) => weight)).toEqual([9, 0.07, 0.07]);
  expect(scene.look).toEqual({ gamma: 2 });
  expect(await change('barnsley-fern', ...typed.toReversed())).toEqual(scene);
});

test('a duration stretches the keyframes, but not a time that comes with it', async () => {
  const { animation } = await change('fern-dive', 'animation.time=1', 'animation.duration=6');
  const before = preset('fern-dive').animation;
  expect(animation).toMatchObject({
    duration: 6,
    time: 1,
    keyframes: before.keyframes.map(({ time }) => ({ time: (time / before.duration) * 6 })),
  });
});

test.each([
  ['de-jong', 'look.gama=2', /Did you mean look\.gamma\?/],
  ['de-jong', 'tone=log', /Did you mean look\.tone\?/],
  ['de-jong', 'look.tone=equalised', /Did you mean equalized\?/],
  ['de-jong', 'look.gamma=1,5', /look\.gamma must be a finite number/],
  ['de-jong', 'look.stepped=no', /must be true or false/],
  ['de-jong', 'look.palette.0=ff0000', /no parts/],
  ['de-jong', 'view.center.1=2', /view\.center\.0 is missing/],
  ['de-jong', 'system.params.e=1', /It has a, b, c, d/],
  ['de-jong', 'system.params.constructor=1', /called constructor/],
  ['de-jong', 'system.params={"a":1,"b":1,"c":1,"d":1,"constructor":1}', /called constructor/],
  ['de-jong', '__proto__.name=x', /called __proto__/],
  ['de-jong', 'system.kind=flow', /set system whole/],
  ['de-jong', 'system.timeStep=1', /would need a flow, and this is a map/],
  ['barnsley-fern', 'system.transforms.4', /the items 0 to 3/],
  ['barnsley-fern', 'system.transforms.0.variations.sperical=1', /Did you mean .*\.spherical\?/],
  ['barnsley-fern', 'system.transforms.0.affine=[[1,0,0],[0,1,0]]', /not rows/],
  ['barnsley-fern', 'system.transforms.0.chaos=0,5 1', /could be decimal/],
])('in %s, %s is refused', (id, typed, message) => expect(change(id, typed)).rejects.toThrow(message));

test('whatever is typed either stands in the scene or is refused with a sentence', async () => {
  const scenes = ['de-jong-loop', 'barnsley-fern', 'fern-dive'].map((id) => parseScene(preset(id)));
  const key = fc.constantFrom('0', '9', 'length', 'constructor', '__proto__', 'toString', 'a', 'view', 'weight', '');
  const value = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.jsonValue({ maxDepth: 2, stringUnit: fc.constant('z') }));
  const cases = fc.constantFrom(...scenes).chain((scene) => {
    const known = fc.constantFrom(...placesIn(scene).map(([path]) => path));
    return fc.tuple(fc.constant(scene), known, fc.array(key, { maxLength: 1 }), value);
  });
  const check = async ([scene, start, rest, value]) => {
    const path = [start, ...rest].join('.');
    const text = textOf(value);
    const result = await withChanges(scene, [{ path, text }]).catch((error) => error);
    if (result instanceof Error)
      expect([result.name, result.message]).toEqual(['Error', expect.stringMatching(/[.?]$/)]);
    else expect(textOf(at(result, path))).toBe(text);
  };
  await fc.assert(fc.asyncProperty(cases, check), { seed: 1, numRuns: 400 });
});
