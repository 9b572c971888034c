import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { isIfs3d } from '../../src/core/systems/ifs-3d.ts';
import { readFlames } from '../../src/formats/flame/read/read-flame.ts';
import { withoutComments } from '../../src/formats/flame/stored-scene.ts';
import { writeFlame } from '../../src/formats/flame/write/write-flame.ts';
import { PRESETS } from '../../src/gallery/presets.ts';
import { preset, renderPng, surprise } from '../../src/index.ts';
import { flam3Render, hasFlam3 } from '../support/flam3.js';
import { atOracleSize, ORACLE, OWN_VARIATION } from '../support/flames.js';
import { blockMeans } from '../support/image-measures.js';
import { decodePng } from '../support/images.js';
import { LONG } from '../support/long.js';
import { holds } from '../support/properties.js';
import { onlyScene } from '../support/reading.js';
import { edited } from '../support/scenes.js';

const BENT_FERN = edited({ version: 1, system: preset('barnsley-fern').system }, ({ system }) => {
  system.transforms[1].variations = { linear: 0.97, sinusoidal: 0.03 };
});
const PETALS = parseScene({ ...OWN_VARIATION, view: { center: [0.1, 0.2], height: 3 } });
const whole = (scene) => ({ entries: [{ name: expect.any(String), scene }], problems: [] });

describe('reopens whole', () => {
  test('a fern with a variation, and no look or view', async () => {
    expect(await onlyScene(writeFlame(BENT_FERN))).toEqual(BENT_FERN);
  });

  test('with its own variation, whatever its name', () => {
    const name = fc.array(fc.constantFrom(...'-<>&"\' \\\né🌿', '-->', '</flame>', '<edit'), { minLength: 1 });
    holds(name, (parts) => {
      const scene = { ...PETALS, name: parts.join('') };
      const xml = writeFlame(scene);
      expect(readFlames(xml, 'a')).toEqual(whole(scene));
      // XML allows no other -- in a comment.
      for (const [, inside] of xml.matchAll(/^ {2}<!--(.*)-->$/gm)) expect(inside).not.toMatch(/--|-$/);
    });
  });

  test('any preset or surprise', LONG, () => {
    const isFlat = ({ system }) => system.kind === 'ifs' && !system.stage && !isIfs3d(system);
    const presets = fc.constantFrom(...Object.keys(PRESETS).map(preset).filter(isFlat));
    const surprises = fc.tuple(fc.constantFrom('ifs', 'flame'), fc.nat(999)).map((args) => surprise(...args));
    const reopens = (scene) => void expect(readFlames(writeFlame(scene), 'a')).toEqual(whole(scene));
    fc.assert(fc.property(fc.oneof(presets, surprises), reopens), {
      seed: 1,
      numRuns: 12,
      examples: [[preset('fern-dive')]],
    });
  });

  test('among others, laid out afresh, and under a new name', () => {
    const xml = writeFlame(PETALS);
    const tidied = xml.replaceAll('" ', '"\n\t').replaceAll('weight="1"', "weight='1.0'").replace('quality="100"', '');
    const { entries, problems } = readFlames(`<flames>${tidied}${xml.replace('"Petals"', '"New"')}</flames>`, 'a');
    expect([entries.map(({ scene }) => scene), problems]).toEqual([[PETALS, { ...PETALS, name: 'New' }], []]);
  });
});

describe('an edit', () => {
  const xml = writeFlame(PETALS);

  test('to a transform wins, and the rest of the scene stays', async () => {
    const scene = await onlyScene(xml.replace('petals_count="5"', 'petals_count="7"').replace('0.5 0.1"', '0.25 0.1"'));
    expect(scene).toMatchObject(
      edited(PETALS, ({ system: { transforms } }) => {
        transforms[0].affine[4] = 0.25;
        transforms[2].params.petals_count = 7;
      }),
    );
    expect(scene.system.final).toBeUndefined();
  });

  test('to the look wins, with a notice, and the formulas stay', () => {
    const { entries, problems } = readFlames(xml.replace('gamma="2.4"', 'gamma="3"'), 'a');
    expect(entries[0].scene).toMatchObject({ system: PETALS.system, look: { gamma: 3 } });
    expect(problems).toEqual([{ name: 'Petals', line: 1, message: expect.stringMatching(/^It was edited/) }]);
  });

  test('is not undone by keyframes', () => {
    const keyframes = [0, 1].map((time) => ({ time, system: PETALS.system }));
    const text = writeFlame({ ...PETALS, animation: { duration: 2, keyframes } }).replace('0.5 0.1"', '0.25 0.1"');
    const { entries, problems } = readFlames(text, 'a');
    expect([entries[0].scene.animation, entries[0].scene.system.transforms[0].affine[4]]).toEqual([undefined, 0.25]);
    expect(problems[0].message).toMatch(/without the animation/);
  });

  test('to any digit counts as it would without the comments', () => {
    const end = xml.indexOf('<!--');
    const digits = [...xml.slice(0, end).matchAll(/\d/g)].map(({ index }) => index);
    const places = fc.oneof(
      fc.constantFrom(...digits.filter((at) => at < xml.indexOf('<palette'))),
      fc.constantFrom(...digits),
    );
    holds(places, (at) => {
      const text = xml.slice(0, at) + ((Number(xml[at]) + 1) % 10) + xml.slice(at + 1);
      const [found, bare, before] = [text, withoutComments(text), withoutComments(xml)].map(
        (each) => readFlames(each, 'a').entries[0]?.scene,
      );
      if (JSON.stringify(bare) === JSON.stringify(before)) return;
      const isInXform = at > xml.indexOf('<xform') && at < xml.indexOf('<finalxform');
      expect(found?.system.transforms).toEqual(bare?.system.transforms);
      if (!isInXform)
        expect([found?.view, found?.look, found?.system.final]).toEqual([bare?.view, bare?.look, bare?.system.final]);
    });
  });

  test('that damages the comments leaves a plain flame, with a notice', () => {
    const { entries, problems } = readFlames(xml.replace(/<!--.*/, ''), 'a');
    expect(entries).toEqual(readFlames(withoutComments(xml), 'a').entries);
    expect(problems[0].message).toMatch(/scene in its comments cannot be read/);
  });
});

test.skipIf(!hasFlam3)('flam3 reads past the comments', () => {
  const xml = atOracleSize(writeFlame({ ...PETALS, name: '--> <a> --' }));
  expect(flam3Render(xml).data).toEqual(flam3Render(withoutComments(xml)).data);
});

test.skipIf(!hasFlam3)('flam3 draws a fern in the colours that its density gives', LONG, async () => {
  const ours = await decodePng(await renderPng(BENT_FERN, { ...ORACLE, threads: 1 }));
  const theirs = flam3Render(atOracleSize(writeFlame(BENT_FERN)));
  // The palette runs from green to yellow, and the fern is densest at its tip.
  const [wanted, found] = [ours, theirs].map((image) => {
    const [red, green] = [0, 1].map((channel) =>
      blockMeans(image, 1, 6, channel).map((mean) => mean - image.data[channel]),
    );
    return [...red].map((mean, band) => mean / green[band]);
  });
  expect(wanted[0] - wanted[4]).toBeGreaterThan(0.2);
  for (const [band, yellowness] of found.entries()) expect(Math.abs(yellowness - wanted[band])).toBeLessThan(0.1);
});
