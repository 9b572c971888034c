import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../src/core/flame/variations/all.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { InputError } from '../../src/core/validate.ts';
import { PRESETS, preset } from '../../src/gallery/presets.ts';
import { holds } from '../support/properties.js';
import { edited, formulaScene, ifsScene, placesIn } from '../support/scenes.js';

const fern = (change) => edited(preset('barnsley-fern'), change);
const deJong = (change) => edited(preset('de-jong'), change);

test.each([
  [
    'system.transforms[1].affine[2] must be a finite number, not NaN',
    fern((s) => s.system.transforms[1].affine.fill(Number.NaN, 2, 3)),
  ],
  ['system.transforms[0].affine must have 6 numbers, not 5', fern((s) => s.system.transforms[0].affine.pop())],
  ['system.transforms must have 1 to 256 transforms, not 0', ifsScene([])],
  ['system.transforms must have 1 to 256 transforms, not 257', ifsScene(Array(257).fill([0, 0, 0, 0, 0, 0]))],
  ['system.transforms[0].weight must be at least 0, not -1', ifsScene([[0, 0, 0, 0, 0, 0, -1]])],
  ['system.transforms must have at least one weight above zero', ifsScene([[0, 0, 0, 0, 0, 0, 0]])],
  ['system.family must be one of de-jong', deJong((s) => Object.assign(s.system, { family: 'lorenz' }))],
  ['system.params.d is missing', deJong((s) => delete s.system.params.d)],
  ['system.kind must be one of ifs, map, flow', { version: 1, system: { kind: 'field' } }],
  ['system.formula.y uses "q"', formulaScene('y', 'q*x')],
  ['version is 2, which needs a newer Fernlight', { version: 2, world: {} }],
  ['view.height must be at least', fern((s) => Object.assign(s, { view: { height: 0 } }))],
  ['view.centre is not one of center', fern((s) => Object.assign(s, { view: { centre: [0, 0] } }))],
  ['look.background must be a colour', fern((s) => Object.assign(s.look, { background: 'url(x)' }))],
  [
    'system.final is missing, and extraFinals needs it',
    fern((s) => Object.assign(s.system, { extraFinals: [{ affine: [1, 0, 0, 1, 0, 0] }] })),
  ],
  ['system.formula cannot be given along', deJong((s) => Object.assign(s.system, { formula: { x: 'x', y: 'y' } }))],
  ['system.family is missing, and there is no formula', deJong((s) => delete s.system.family)],
  ['system.params.2a must be a short name', formulaScene('y', 'x', { '2a': 1 })],
  ['name must have at most 200 characters', fern((s) => Object.assign(s, { name: '🌿'.repeat(101) }))],
  ['it must be an object, not null', null],
])('says: %s', (message, scene) => {
  expect(() => parseScene(scene)).toThrow(`Invalid scene: ${message}`);
});

test.each(Object.keys(PRESETS))('%s survives JSON unchanged', (id) => {
  expect(parseScene(JSON.parse(JSON.stringify(preset(id))))).toStrictEqual(preset(id));
});

test('a parsed scene is a frozen copy', () => {
  const input = preset('barnsley-fern');
  const scene = parseScene(input);
  input.system.transforms[0].affine[0] = 9;
  expect(scene.system.transforms[0].affine[0]).toBe(0);
  expect(Object.isFrozen(scene.system.transforms[0].affine)).toBe(true);
});

test('any value in any field is either accepted or refused with an InputError', () => {
  holds(fc.constantFrom(...Object.keys(PRESETS)), fc.nat(), fc.anything(), (id, at, value) => {
    const scene = preset(id);
    const places = placesIn(scene);
    const { holder, key } = places[at % places.length];
    holder[key] = value;
    let parsed;
    try {
      parsed = parseScene(scene);
    } catch (error) {
      return error instanceof InputError;
    }
    return JSON.stringify(parseScene(JSON.parse(JSON.stringify(parsed)))) === JSON.stringify(parsed);
  });
});
