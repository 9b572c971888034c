// What Apophysis, Fractorium and JWildfire have added to the flame file.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveLook, toneParamsOf } from '../../src/core/color/look.ts';
import { joined } from '../../src/core/flame/parts.ts';
import { flattened } from '../../src/core/orbit-camera.ts';
import { grade } from '../../src/core/reference/tone/grade.ts';
import { parted } from '../../src/formats/flame/affine.ts';
import { withoutComments } from '../../src/formats/flame/stored-scene.ts';
import { writeFlame } from '../../src/formats/flame/write/write-flame.ts';
import { renderPng } from '../../src/index.ts';
import { flameDifference, flameXml, LATER_TONE, ORACLE, OWN_VARIATION } from '../support/flames.js';
import { decodePng } from '../support/images.js';
import { CASES, caseXml, FILLERS, POINTS, resultsOf } from '../support/jwildfire.js';
import { LONG } from '../support/long.js';
import { holds } from '../support/properties.js';
import { onlyProblem, onlyScene } from '../support/reading.js';

const FRACTORIUM = 'version="EMBER-WIN-1.0.0.19"';
const JWILDFIRE = 'version="JWildfire V7.30"';
const xform = (attributes, tag = 'xform') => `<${tag} weight="1" coefs=".5 0 0 .5 0 0" ${attributes}/>`;
const read = (attributes, onFlame = '') => onlyScene(flameXml(xform(attributes), onFlame));
const close = (numbers) => numbers.map((value) => expect.closeTo(value, 9));

describe('reading', () => {
  test('a prefix puts any variation before or after the others, in the file’s order', async () => {
    const { system } = await read(
      'pre_log="1" pre_log_base="2" pre_sineblur="3" swirl="1" post_curl="0.5" post_curl_c1="4"',
      FRACTORIUM,
    );
    expect(system.transforms[0]).toMatchObject({
      before: [{ variations: { log: 1 }, params: { log_base: 2 } }, { variations: { linear: 1, sineblur: 3 } }],
      variations: { swirl: 1 },
      after: [{ variations: { curl: 0.5 }, params: { curl_c1: 4 } }],
    });
  });

  test.each([
    ['linear3D="1" flatten="1"', '', undefined],
    ['zcone="1"', '', 'dropped'],
    ['linear="1"', 'cam_pitch="1" new_linear="1"', 'preserved'],
    ['zcone="1"', FRACTORIUM, 'preserved'],
  ])('%s with %s has the z %s', async (attributes, onFlame, z) =>
    expect((await read(attributes, onFlame)).system.z).toBe(z),
  );

  const seen = (view, [x, y, z]) => {
    const cloud = flattened({ x: Float64Array.of(x), y: Float64Array.of(y), z: Float64Array.of(z) }, view);
    return [cloud.x[0], cloud.y[0]];
  };

  test('Apophysis’s camera', async () => {
    const [x, y, z, yaw, pitch] = [0.3, -0.7, 0.5, 0.4, 1.1];
    const { view } = await read(
      'linear="1"',
      `cam_yaw="${yaw}" cam_pitch="${pitch}" cam_zpos="0.2" cam_perspective="0.3" cam_dof="-2"`,
    );
    const [u, t] = [x * Math.cos(yaw) + y * Math.sin(yaw), y * Math.cos(yaw) - x * Math.sin(yaw)];
    const [v, d] = [
      t * Math.cos(pitch) - (z - 0.2) * Math.sin(pitch),
      t * Math.sin(pitch) + (z - 0.2) * Math.cos(pitch),
    ];
    expect([...seen(view, [x, y, z]), view.aperture]).toEqual(close([u / (1 - 0.3 * d), v / (1 - 0.3 * d), 0.2]));
  });

  test('JWildfire’s opacity is the share of points that are drawn', async () => {
    expect(
      10 ** Math.log2((await read('linear="1" opacity="0.3"', JWILDFIRE)).system.transforms[0].opacity),
    ).toBeCloseTo(0.3, 12);
  });

  test('a transform with no end of variations is refused', async () => {
    const many = Array.from({ length: 5000 }, (_, n) => `swirl#${n}#="1"`).join(' ');
    expect((await onlyProblem(flameXml(xform(many)))).message).toMatch(/more than 256 variations/);
  });

  test('several finals are applied in order', async () => {
    const finals = ['swirl', 'bubble', 'disc'].map((name) => xform(`${name}="1"`, 'finalxform')).join('');
    const { final, extraFinals } = (await onlyScene(flameXml(xform('linear="1"') + finals))).system;
    expect([final, ...extraFinals].flatMap(({ variations }) => Object.keys(variations))).toEqual([
      'swirl',
      'bubble',
      'disc',
    ]);
  });

  test('a colour curve passes through its points, in whatever order they come', async () => {
    const { curves } = (await read('linear="1"', `${FRACTORIUM} overall_curve="0 0 1 1" red_curve="0 0 1 1 0.25 0.5"`))
      .look;
    expect(Object.keys(curves)).toEqual(['red']);
    expect([curves.red[0], curves.red[8], curves.red[32]]).toEqual([
      [0, 0],
      [0.25, 0.5],
      [1, 1],
    ]);
    // Halfway along a cubic whose second derivative runs from -4 to 0.
    expect(curves.red[20][1]).toBeCloseTo(0.75 + (4 * 0.75 ** 2) / 16, 4);
  });
});

test('saturation is added as HSL has it, and then come the curves', () => {
  const graded = (color, look) => grade(color, toneParamsOf(resolveLook({ tone: 'flame', ...look })));
  expect(graded([0.6, 0.4, 0.2], { saturation: 1.25 })).toEqual(close([0.7, 0.4, 0.1]));
  expect(graded([0.4, 0.4, 0.4], { saturation: 2, curves: LATER_TONE.curves })).toEqual(close([0.2, 0.3, 0.3]));
});

test('a colour of exactly 0 has nothing of the palette’s second', async () => {
  const scene = await read('blur="1" color="0"', 'palette_mode="linear"');
  const palette = ['#ff0000', ...Array(255).fill('#00ff00')];
  const { data } = await decodePng(
    await renderPng(
      { ...scene, look: { ...scene.look, palette } },
      { width: 32, height: 24, samples: 10_000, threads: 1 },
    ),
  );
  const peak = (channel) => Math.max(...data.filter((_, at) => at % 4 === channel));
  expect([peak(0) > 100, peak(1)]).toEqual([true, 0]);
});

describe('writing', () => {
  const lossesOf = (scene) => {
    const losses = [];
    writeFlame(scene, (loss) => losses.push(loss));
    return losses;
  };

  test('gives back the step of every variation', LONG, async () => {
    for (const row of CASES) {
      const scene = await onlyScene(caseXml(row));
      const again = await onlyScene(withoutComments(writeFlame(scene)));
      const [before, after] = [scene, again].map(({ system }) => resultsOf(system)(POINTS[1]));
      expect(after, row[0]).toEqual(close(before));
    }
  });

  test('any map of space is three maps of planes', () => {
    const number = fc.integer({ min: -2000, max: 2000 }).map((whole) => (whole + 0.37) / 1000);
    holds(fc.array(number, { minLength: 12, maxLength: 12 }), (matrix) => {
      fc.pre(Math.abs(matrix[0] * matrix[4] - matrix[1] * matrix[3]) > 0.01);
      return joined(...parted(matrix)).every((value, at) => Math.abs(value - matrix[at]) < 1e-5);
    });
  });

  test('keeps the picture of a 3D flame, whatever its camera and tone', async () => {
    const { system, look } = await onlyScene(
      caseXml(
        CASES.find(([name]) => name === 'priorities'),
        FILLERS,
      ),
    );
    const view = {
      up: 'y',
      yaw: 30,
      pitch: 60,
      pivot: [0.2, -0.1, 0.3],
      perspective: 0.15,
      rotation: 20,
      center: [0.2, 0.1],
      height: 4,
    };
    const scene = { version: 1, system, view, look: { ...look, ...LATER_TONE, exposure: 1 } };
    const draw = async (each, seed) =>
      decodePng(await renderPng(each, { ...ORACLE, samples: 400_000, threads: 1, seed }));
    const picture = await draw(scene, 1);
    const noise = flameDifference(await draw(scene, 2), picture);
    expect(flameDifference(await draw(await onlyScene(withoutComments(writeFlame(scene))), 3), picture)).toBeLessThan(
      2 * noise,
    );
  });

  test('says what flam3 would ignore, and what only Fernlight reads', async () => {
    expect(lossesOf(await read('swirl="1" pre_blur="1" elliptic="1" log="1"'))).toEqual([]);
    expect(
      lossesOf(await read('swirl="1" post_curl="1" hexes="1" hemisphere="1"', 'cam_yaw="1" saturation="2"')),
    ).toEqual(['flam3 would ignore hexes, hemisphere, post_curl, the 3D camera, some tone settings.']);
    expect(lossesOf(await read('swirl="1" swirl#1#="2"')).at(-1)).toMatch(/^flam3 cannot open.*swirl twice/);
    expect(lossesOf(OWN_VARIATION)[0]).toBe('Only Fernlight will read the formulas of petals.');
  });
});
