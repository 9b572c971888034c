import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LOOK } from '../../src/core/fields/look.ts';
import { fieldAt } from '../../src/core/fields/paths.ts';
import { CAMERA } from '../../src/core/fields/view.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { choicesOf } from '../../src/core/schema/shape.ts';
import { FULL_SCENES } from '../support/full-scenes.js';
import { placesIn } from '../support/scenes.js';

test.each([
  ['look.tone', { kind: 'choice', choices: ['log', 'equalized', 'flame'], default: 'log' }],
  ['animation.duration', { kind: 'number', low: 0.01, high: 600 }],
  ['look.balance.2', { kind: 'number', high: 1000, default: 1, only: 'flame' }],
  ['look.palette.3', { kind: 'color' }],
  ['system.params.a', { kind: 'number', animates: true }],
  ['system.transforms.3.colorSpeed', { low: -1, high: 2, animates: true }],
  ['animation.keyframes.0.look.gamma', { low: 0.1, animates: false }],
])('%s is found by its path', (path, declaration) => {
  expect(fieldAt(path)).toMatchObject(declaration);
});

test.each([
  '',
  'look.',
  'look.tones',
  'look.tone.0',
  'look.constructor',
  'view.center.2',
  'view.center.01',
  'view.center.x',
])('nothing is at "%s"', (path) => expect(fieldAt(path)).toBeUndefined());

test("a scene decides which of a field's forms is meant", () => {
  expect(choicesOf(fieldAt('system.family', FULL_SCENES.thomas))).toContain('lorenz');
  expect(choicesOf(fieldAt('system.family', FULL_SCENES.loop))).not.toContain('lorenz');
  expect(fieldAt('system.transforms.0.affine.11', FULL_SCENES.solid).kind).toBe('number');
  expect(fieldAt('system.transforms.0.affine.11', FULL_SCENES.stage)).toBeUndefined();
  expect(fieldAt('system.timeStep', FULL_SCENES.loop)).toBeUndefined();
});

test.each(Object.entries(FULL_SCENES))('every place in the %s has a declaration', (_, scene) => {
  const paths = placesIn(scene).map(({ path }) => path.join('.'));
  expect(paths.filter((path) => !fieldAt(path, scene))).toEqual([]);
});

test('every field of the look and the camera has a default that a scene may hold', () => {
  const [look, view] = [LOOK, CAMERA].map((fields) =>
    Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.default])),
  );
  const scene = { ...FULL_SCENES.flame, view, look };
  expect(parseScene(scene)).toStrictEqual(scene);
});

test.each(['scenes', 'flames', '3d'])('docs/%s.md gives the declared defaults', (page) => {
  const tables = readFileSync(`docs/${page}.md`, 'utf8').match(/^\| Field \| Default \|.*\n(\|.*\n)+/gm);
  const rows = [...tables.join('').matchAll(/^\| `(\w+)` \| (.*?) \|/gm)];
  const inWords = { none: '{}', 'the origin': '[0,0,0]' };
  expect(rows.length).toBeGreaterThan(5);
  for (const [, key, cell] of rows) {
    const json = inWords[cell] ?? cell.replaceAll('`', '"').replace('−', '-');
    expect(JSON.parse(json), key).toEqual({ ...LOOK, ...CAMERA }[key].default);
  }
});

test.each(['cpu/worker', 'core/animation/moment', 'core/animation/edit', 'core/color/look', 'core/orbit-camera'])(
  '%s, which a worker may load, does not bring the validator along',
  (name) => {
    const reached = new Set([join('src', `${name}.ts`)]);
    for (const file of reached) {
      if (!file.endsWith('.ts')) continue;
      for (const [, path] of readFileSync(file, 'utf8').matchAll(
        /^(?:import|export) (?!type )(?:[^;]*? from )?'(.+)';/gm,
      ))
        reached.add(path.startsWith('.') ? join(dirname(file), path) : path);
    }
    expect(reached).toContain(join('src', 'core/fields/field.ts'));
    expect(reached).not.toContain('valibot');
  },
);
