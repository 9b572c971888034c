import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blendSystems } from '../../src/core/animation/blend.ts';
import { compileFlame } from '../../src/core/flame/flame.ts';
import { VARIATIONS } from '../../src/core/flame/table.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { withoutComments } from '../../src/formats/flame/stored-scene.ts';
import { writeFlame } from '../../src/formats/flame/write/write-flame.ts';
import { readScenes } from '../../src/index.ts';
import { flameXml, OWN_VARIATION } from '../support/flames.js';
import { CASES, caseXml, LATER_VARIATIONS, POINTS, PROBES, resultsOf } from '../support/jwildfire.js';
import { sweep } from '../support/long.js';
import { holds } from '../support/properties.js';
import { onlyScene } from '../support/reading.js';
import { edited } from '../support/scenes.js';

const IDENTITY = [1, 0, 0, 1, 0, 0];
const sceneOf = (transform, rest) =>
  parseScene({
    version: 1,
    system: { kind: 'ifs', transforms: [{ affine: IDENTITY, weight: 1, colorSpeed: 0, ...transform }], ...rest },
  });
const imageOf = (transform, rest, point = [3, 4, 5, 0.5]) => resultsOf(sceneOf(transform, rest).system)(point);

describe('against JWildfire', () => {
  const NUMBERS = JSON.parse(readFileSync('tests/fixtures/jwildfire.json', 'utf8'));
  const SAMPLES = 5000;
  // A sine's variance is at most 1, and JWildfire's means are of 60,000 results that it draws from a window of four.
  const NOISE = Math.sqrt(1 / SAMPLES + 4 / 60_000);

  async function largestError(row, numbers = NUMBERS[row[0]]) {
    const resultAt = resultsOf((await onlyScene(caseXml(row))).system, SAMPLES);
    const errors = numbers.flatMap((expected, at) => {
      const isRandom = expected.length === PROBES.length;
      // Of exact results, ours of Bessel's function is the roughest.
      const allowed = (value) => (isRandom ? 4 * NOISE : 1e-4 * Math.max(1, Math.abs(value)));
      return resultAt(POINTS[at], isRandom).map((value, n) => Math.abs(value - expected[n]) / allowed(value));
    });
    return Math.max(...errors);
  }

  sweep(CASES, ['priorities', 'preserve_z', 'the yz and zx maps', 'one variation twice', 'julia3D power=-3'])(
    '%s',
    async (...row) => expect(await largestError(row)).toBeLessThan(1),
  );

  test('a wrong variation is caught', async () => {
    const row = CASES.find(([name]) => name === 'julia3D power=-3');
    expect(await largestError(row, NUMBERS['julia3Dz power=-3'])).toBeGreaterThan(1);
  });

  test('every later variation has a case', () => {
    const tested = CASES.map(([, xform]) => xform).join(' ');
    expect(LATER_VARIATIONS.filter((name) => !new RegExp(`${name}7?=`).test(tested))).toEqual([]);
  });
});

describe('sums before and after', () => {
  test('run in order, each on the result of the last', () => {
    const [twice, shift] = [{ variations: { linear: 2 } }, { variations: { splits: 1 }, params: { splits_x: 1 } }];
    expect(imageOf({ before: [shift, twice], variations: { linear: 10 }, after: [shift] })).toEqual([81, 80, 0, 0.5]);
  });

  test('pre_blur is short for one', () => {
    const long = { before: [{ variations: { linear: 1, gaussian_blur: 2 } }], variations: { swirl: 1 } };
    expect(imageOf({ variations: { swirl: 1, pre_blur: 2 } })).toEqual(imageOf(long));
  });

  test('leave z alone unless a variation gives one', () => {
    const zOf = (transform, z) => imageOf(transform, { z })[2];
    const flat = { before: [{ variations: { linear: 7 } }], variations: { linear: 0.5 } };
    expect([zOf(flat, 'preserved'), zOf(flat, 'dropped')]).toEqual([2.5, 0]);
    expect(zOf({ after: [{ variations: { linear: 1, zscale: 3 } }] }, 'preserved')).toBe(15);
  });

  test('come in from nothing in a morph', () => {
    const [from, to] = [{}, { after: [{ variations: { curl3D: 1 } }] }].map(
      (part) => sceneOf(part, { z: 'preserved' }).system,
    );
    expect(resultsOf(parseScene({ version: 1, system: blendSystems(from, to, 0) }).system)(POINTS[0])).toEqual(
      POINTS[0],
    );
  });
});

describe('a variation of one’s own', () => {
  const own = (source, name = 'mine') =>
    imageOf({ variations: { [name]: 2 } }, { customVariations: { [name]: source } });

  test('has the shorthands, and its own names hide them', () => {
    expect(own({ x: 'r', y: 'w*px', color: 'color/2', params: { x: 7 } })).toEqual([10, 28, 0, 0.25]);
    expect(own({ where: 'r = 1', x: 'r', y: 'phi', params: { phi: 9 } }).slice(0, 2)).toEqual([2, 18]);
  });

  test('hides a built-in one, which a later release may add', () => {
    expect(own({ x: '1', y: '2' }, 'swirl').slice(0, 2)).toEqual([2, 4]);
  });

  test('can be a copy of any built-in one', () => {
    for (const [name, source] of VARIATIONS) {
      const copied = sceneOf({ variations: { mine: 1 } }, { customVariations: { mine: source }, z: 'preserved' });
      const builtIn = sceneOf({ variations: { [name]: 1 } }, { z: 'preserved' });
      expect(compileFlame(copied.system), name).toEqual(compileFlame(builtIn.system));
    }
  });

  test('holds only the side of a choice that its parameters take', () => {
    const source = { x: 'mode > 1 ? sin(u1) : x', y: 'y', params: { mode: 0 } };
    const drawsAt = (mine_mode) =>
      compileFlame(
        sceneOf({ variations: { mine: 1 }, params: { mine_mode } }, { customVariations: { mine: source } }).system,
      ).variations[0].draws;
    expect([drawsAt(0), drawsAt(2)]).toEqual([0, 1]);
  });

  test.each([
    [{ x: 'x +', y: 'y' }, /customVariations\.mine\.x cannot be read.*column 4/],
    [{ x: 'x', y: 'y', color: 'alert(1)' }, /mine\.color calls an unknown function "alert"/],
    [{ x: 'x', y: 'y); discard; (' }, /mine\.y/],
    [{ x: 'x' }, /mine\.y is missing/],
    [{ x: 'x', y: 'y', params: { 'a b': 1 } }, /params cannot have the name "a b"/],
  ])('%j is refused', (source, message) => expect(() => own(source)).toThrow(message));

  test('is refused by name, or else compiles to our own operations alone', () => {
    const word = fc.constantFrom(...'x y z r u1 u7 color w a ( ) + * ? : < ; = sin 1 constructor # " }'.split(' '));
    holds(fc.array(word, { maxLength: 7 }), (words) => {
      try {
        const source = { x: words.join(' '), y: 'y', params: { a: 1 } };
        const [code] = compileFlame(
          sceneOf({ variations: { mine: 1 } }, { customVariations: { mine: source } }).system,
        ).variations;
        return code.instructions.every(({ op }) =>
          /^(coordinate|parameter|draw|number|choose|sin|sqrt|square|pow|[+*<])$/.test(op),
        );
      } catch ({ message }) {
        return message.includes('customVariations.mine.x');
      }
    });
  });

  test('is needed by whatever names it', () => {
    const without = edited(OWN_VARIATION, ({ system }) => Reflect.deleteProperty(system, 'customVariations'));
    expect(() => parseScene(without)).toThrow('system.transforms[2].variations.petals is not a variation');
  });
});

test('a variation that we lack keeps its weight and parameters, is written back, and can be defined', async () => {
  const xml = flameXml('<xform weight="1" linear="1" zzTop="0.5" zzTop_Size="3" post_zz="2" coefs=".5 0 0 .5 0 0"/>');
  const { entries, problems } = await readScenes(xml);
  const [{ scene }] = entries;
  expect(problems[0].message).toMatch(/without the variation zzTop and the variation post_zz\.$/);
  expect(scene.system).toMatchObject({
    transforms: [
      { variations: { linear: 1, zzTop: 0.5 }, params: { zzTop_Size: 3 }, after: [{ variations: { post_zz: 2 } }] },
    ],
    customVariations: { zzTop: { params: { Size: 3 } }, post_zz: { params: {} } },
  });
  expect((await readScenes(withoutComments(writeFlame(scene)))).entries[0].scene.system).toEqual(scene.system);

  const imageIn = ({ system }) => resultsOf(system)([2, 4, 0, 0]).slice(0, 2);
  const defined = edited(scene, ({ system }) => Object.assign(system.customVariations.zzTop, { x: 'Size', y: '0' }));
  expect([imageIn(scene), imageIn(parseScene(defined))]).toEqual([
    [1, 2],
    [2.5, 2],
  ]);
});
