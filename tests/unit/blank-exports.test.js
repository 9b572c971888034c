import { expect, test } from 'vitest';
import { FORMATS, optionsFor } from '../../src/export/formats.ts';
import { blobOf } from '../../src/export/write.ts';
import { preset } from '../../src/index.ts';

const OPTIONS = { width: 16, height: 12, samples: 2000, fps: 2, threads: 1 };
const AWAY = { center: [50, 50], height: 1e-4 };
const fern = preset('barnsley-fern');
const stage = preset('sierpinski-pentagon-stage-5');
const film = (...views) => ({
  ...fern,
  animation: { duration: 1, loop: false, keyframes: views.map((view, time) => ({ time, view })) },
});

async function notesOn(name, scene, options) {
  const notes = [];
  await blobOf(FORMATS[name], scene, optionsFor(FORMATS[name], { ...OPTIONS, ...options }), {
    warn: (note) => notes.push(note),
  });
  return notes;
}

test.each([
  ['png', /^The picture is blank: nothing of the figure/, { ...fern, view: { center: [2, 1], height: 1e-8 } }],
  ['png', /^The picture is blank: nothing/, { ...fern, view: AWAY }, { width: 2100, bitDepth: 16, transparent: true }],
  ['png', /as faint as the background/, { ...fern, look: { tone: 'flame', brightness: 0, background: '#203040' } }],
  ['jpg', /^The picture is blank: nothing/, { ...preset('de-jong'), view: AWAY }],
  ['svg', /^The picture is blank: nothing/, { ...stage, view: AWAY }],
  ['npy', /^The density is blank: nothing/, { ...fern, view: AWAY }],
  ['gif', /^The picture is blank in 1 of the 2 frames/, film({}, AWAY)],
  // Node has no codec, so this falls back to a zip.
  ['mp4', /^Every frame is blank/, film(AWAY, AWAY)],
])('a blank %s gets a note: %s', async (name, note, scene, options) => {
  expect(await notesOn(name, scene, options)).toEqual([expect.stringMatching(note)]);
});

test.each([
  ['png', fern, { transparent: true }],
  ['png', { ...fern, pointLimit: 1 }],
  ['svg', stage, { pens: 1 }],
  ['npy', fern],
  ['zip', film({}, {})],
])('a %s that shows anything gets none', async (name, scene, options) => {
  expect(await notesOn(name, scene, options)).toEqual([]);
});
