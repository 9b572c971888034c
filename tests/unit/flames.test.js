import { describe, expect, test } from 'vitest';
import { zoomedIn } from '../../src/bench/trials.ts';
import { blendSystems } from '../../src/core/animation/blend.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { withoutComments } from '../../src/formats/flame/stored-scene.ts';
import { writeFlame } from '../../src/formats/flame/write/write-flame.ts';
import { preset, readScenes, renderDensity, renderPng } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { cpuDensity } from '../support/cpu.js';
import { countsOf, sum } from '../support/densities.js';
import { flam3Render, hasFlam3 } from '../support/flam3.js';
import {
  atOracleSize,
  FEATURE_FLAMES,
  FLAM3_VARIATIONS,
  flameDifference,
  flameXml,
  ORACLE,
  TOLERANCE,
  variationFlame,
} from '../support/flames.js';
import { blockMeans } from '../support/image-measures.js';
import { decodePng } from '../support/images.js';
import { sweep } from '../support/long.js';
import { onlyProblem, onlyScene } from '../support/reading.js';
import { edited } from '../support/scenes.js';

const ours = async (scene) => decodePng(await renderPng(scene, { ...ORACLE, threads: 1 }));
const differenceOf = async (xml, theirs = xml) =>
  flameDifference(await ours(await onlyScene(xml)), flam3Render(theirs));
const XFORM = '<xform weight="1" linear="1" coefs=".5 0 0 .5 0 0"/>';
const firstTransform = async (attributes) =>
  (await onlyScene(flameXml(`<xform weight="1" coefs="1 2 3 4 5 6" ${attributes}/>`))).system.transforms[0];

describe.skipIf(!hasFlam3)('against flam3-render', () => {
  sweep(FLAM3_VARIATIONS, ['spherical', 'julian', 'blur'])('%s', async (name) => {
    expect(await differenceOf(variationFlame(name))).toBeLessThan(TOLERANCE);
  });

  sweep(Object.entries(FEATURE_FLAMES), ['final, curved', 'chaos, curved', 'post, affine'])('%s', async (_, xml) => {
    expect(await differenceOf(xml)).toBeLessThan(TOLERANCE);
  });

  test('a wrong variation is caught', async () => {
    expect(await differenceOf(variationFlame('eyefish'), variationFlame('fisheye'))).toBeGreaterThan(TOLERANCE);
  });

  sweep(
    [
      [
        'a flame',
        {
          ...preset('flame-triskele'),
          view: { rotation: 20 },
          look: { ...preset('flame-triskele').look, smoothing: 0 },
        },
      ],
      ['a mirrored flame with a final transform', FEATURE_FLAMES['final, curved']],
      ['a plain IFS', preset('heighway-dragon')],
      ['an IFS that is coloured by density', { ...preset('heighway-dragon'), look: { palette: 'dusk' } }],
    ],
    ['a mirrored flame with a final transform'],
  )('%s is written so that it draws the same picture', async (_, source) => {
    const scene = typeof source === 'string' ? await onlyScene(source) : source;
    expect(flameDifference(await ours(scene), flam3Render(atOracleSize(writeFlame(scene))))).toBeLessThan(TOLERANCE);
  });
});

test.each([
  ['hemisphere', (r) => r < 1],
  ['sineblur', (r) => r <= 1],
])('%s, which flam3 lacks, fills the unit disc', async (name, isInside) => {
  const scene = await onlyScene(flameXml(`<xform weight="1" ${name}="1" pre_gaussian_blur="9" coefs="1 0 0 1 0 0"/>`));
  const { data } = await renderDensity(
    { ...scene, view: { center: [0, 0], height: 4 } },
    { width: 40, height: 40, samples: 50_000 },
  );
  const radii = [...data.keys()]
    .filter((i) => data[i] > 0)
    .map((i) => Math.hypot((i % 40) - 19.5, Math.floor(i / 40) - 19.5) / 10);
  expect(radii.every((r) => isInside(r - Math.SQRT1_2 / 10))).toBe(true);
  expect(Math.max(...radii)).toBeGreaterThan(0.9);
});

test('an affine flame keeps the deep zoom, and stays lit there', async () => {
  const scene = zoomedIn(await onlyScene(FEATURE_FLAMES['post, affine']), ORACLE, 1e12, 0);
  expect(sum(countsOf(cpuDensity(jobFor(scene, ORACLE, 10_000)), 4))).toBeGreaterThan(8000);
  expect(Math.max(...blockMeans(await ours(scene), 16, 12))).toBeGreaterThan(30);
});

test('a morph between unlike flames is a valid scene all the way', async () => {
  const [from, to] = [preset('flame-geode'), await onlyScene(FEATURE_FLAMES['final, curved'])].map(
    ({ system }) => system,
  );
  const halfway = parseScene({ version: 1, system: blendSystems(from, to, 0.5) }).system;
  expect(halfway.transforms[1]).toMatchObject({
    variations: { julian: 0.5, linear: 0.5 },
    params: { julian_power: 2 },
  });
  expect(halfway.final.variations.spherical).toBeCloseTo(0.075, 12);
});

describe('reading', () => {
  test('swaps the middle coefficients, and knows the other spellings', async () => {
    expect(await firstTransform('linear3D="1" flatten="1" symmetry="0.5" plotmode="off"')).toEqual({
      affine: [1, 3, 2, 4, 5, 6],
      weight: 1,
      color: 0,
      colorSpeed: 0.25,
      opacity: 0,
    });
    expect(await firstTransform('Mobius="2" Mobius_Re_A="3" Im_B="4"')).toMatchObject({
      variations: { mobius: 2 },
      params: { mobius_re_a: 3, mobius_im_b: 4 },
    });
  });

  test.each([
    '<color index="0" rgb="255 128 0"/>',
    '<palette count="1" format="RGB">\n FF8000\n</palette>',
    '<colors count="1" data="00ff8000"/>',
  ])('takes the palette %s', async (palette) =>
    expect((await onlyScene(`<flame>${XFORM}${palette}</flame>`)).look.palette[0]).toBe('#ff8000'),
  );

  test.each([
    [/the variation xtrb\./, flameXml(XFORM.replace('/>', ' xtrb="1" xtrb_scale="2"/>'))],
    [/only an index/, `<flame palette="15">${XFORM}</flame>`],
  ])('opens with a notice that matches %s', async (message, xml) => {
    const { entries, problems } = await readScenes(xml, 'odd.flame');
    expect(entries).toHaveLength(1);
    expect(problems).toEqual([{ name: 'odd', line: 1, message: expect.stringMatching(message) }]);
  });

  test('finds many flames under any root or none, and a broken one stops no other', async () => {
    const named = (name, body = XFORM) => flameXml(body, `name="${name}"`);
    const { entries, problems } = await readScenes(
      `<Flames>\n${named('a &amp; b')}\n${named('bad', '<xform coefs="1"/>')}</Flames><!-- ${named('no')} -->${named('c')}`,
    );
    expect(entries.map(({ name }) => name)).toEqual(['a & b', 'c']);
    expect(problems).toEqual([{ name: 'bad', line: 3, message: expect.stringMatching(/coefs.*6 numbers/) }]);
  });

  test('expands no entity, and keeps to the limits', async () => {
    expect((await onlyScene(`<!DOCTYPE flame [<!ENTITY big "boom">]>${flameXml(XFORM, 'name="&big;"')}`)).name).toBe(
      '&big;',
    );
    expect((await onlyProblem(flameXml(`${XFORM}<symmetry kind="1e9"/>`))).message).toMatch(/256 transforms/);
    expect((await onlyProblem(flameXml('<a>'.repeat(1000)))).message).toMatch(/cannot be read/);
  });

  test('gets back what was written', async () => {
    const scene = edited(await onlyScene(FEATURE_FLAMES['chaos, curved']), (draft) =>
      Object.assign(draft, { name: '<"a">' }),
    );
    expect(await onlyScene(withoutComments(writeFlame(scene)))).toEqual(scene);
  });
});
