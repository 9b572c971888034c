import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFlames } from '../../src/formats/flame/read/read-flame.ts';
import { readScenes } from '../../src/index.ts';
import { holds } from '../support/properties.js';
import { onlyProblem, onlyScene } from '../support/reading.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/flames/${name}.flame`, import.meta.url), 'utf8');
const JWILDFIRE = 'version="JWildfire V7.20 (05.11.2021)"';
const xform = (attributes = '', tag = 'xform') => `<${tag} weight="1" linear="1" coefs=".5 0 0 .5 0 0" ${attributes}/>`;
const PALETTE = '<palette count="1" format="RGB">FF8000</palette>';
const flame = (attributes = '', body = xform()) => `<flame ${attributes}>\n${body}\n${PALETTE}\n</flame>`;

async function openedWithNotice(xml) {
  const { entries, problems } = await readScenes(xml);
  expect([entries.length, problems.length]).toEqual([1, 1]);
  return { scene: entries[0].scene, notice: problems[0].message };
}

describe('is drawn, without a notice', () => {
  test('cam_zoom', async () => {
    expect((await onlyScene(fixture('jwf-cam-zoom'))).view.height).toBeCloseTo(200 / (80 * 4.56), 12);
  });

  test.each([
    ['#ffffff', fixture('jwf-background')],
    ['#ff0000', flame('background_type="SINGLE_COLOR" background="1 0 0" background_ul="0 1 0"')],
    ['#000000', flame('background_type="GRADIENT_2X2" background="1 0 0" background_cc="0 1 0"')],
  ])('the background %s', async (color, xml) => expect((await onlyScene(xml)).look.background).toBe(color));

  test('a disabled final, which is left out', async () => {
    expect((await onlyScene(fixture('apo-disabled-final'))).system.final).toBeUndefined();
    const finals = xform('enabled="0" crackle="1"', 'finalxform') + xform('enabled="1" color="1"', 'finalxform');
    expect((await onlyScene(flame('', xform() + finals))).system.final.color).toBe(1);
  });

  test("JWildfire's final, which keeps the colour", async () => {
    expect((await onlyScene(fixture('jwf-final-color'))).system.final.colorSpeed).toBe(0);
  });

  test.each([
    [JWILDFIRE, '', [0.5, 0]],
    [JWILDFIRE, 'color_type="UNSET"', [0.5, 0]],
    [JWILDFIRE, 'color_type="DIFFUSION"', [0.5, 0.5]],
    [JWILDFIRE, 'color_type="NONE"', [0, 0]],
    ['version="Apophysis 7x"', '', [0.5, 0.5]],
  ])('with %s and %j, a transform and a final have the colour speeds %j', async (version, type, speeds) => {
    const { system } = await onlyScene(flame(version, xform(type) + xform(type, 'finalxform')));
    expect([system.transforms[0].colorSpeed, system.final.colorSpeed]).toEqual(speeds);
  });

  test("JWildfire's pre_blur, which is wider, and does nothing at priority 0", async () => {
    const variationsAt = async (priority) =>
      (await onlyScene(flame(JWILDFIRE, xform(`pre_blur="2" pre_blur_fx_priority="${priority}"`)))).system.transforms[0]
        .variations;
    expect([await variationsAt(-1), await variationsAt(0)]).toEqual([
      { linear: 1, pre_blur: 2 * Math.sqrt(1.5) },
      undefined,
    ]);
  });

  test.each([
    ['white_level="220.0" contrast="1.0" balancing_red="1.0" cam_pitch="0.0" cam_zpos="2" mixer_mode="OFF"', ''],
    ['post_symmetry_type="NONE" post_symmetry_order="3" quality="50" nick="me" future_switch="0"', ''],
    ['overall_curve="0 0 1 1" curves="0 1 1" gammaCurve_enabled="false" gammaCurve_x0="4"', ''],
    ['', 'crackle="0" crackle_scale="2" julian_power="3" flatten="1" linear_fx_priority="0" name="a > b"'],
    ['', 'mod_hue="0.0" mod_hue_speed="0.5" yzCoefs="1.0 0.0 0.0 1.0 0.0 0.0" wfield_type="NONE" wfield_gain="1"'],
  ])('what is harmless or neutral: %s%s', async (onFlame, onXform) => {
    expect(await onlyScene(flame(onFlame, `${xform(onXform)}<edit a="1"/><!-- <b -->`))).toEqual(
      await onlyScene(flame()),
    );
  });
});

describe('gets a notice', () => {
  test.each([
    ['its color_type TARGET', fixture('jwf-target')],
    ['the gradient in its background', flame('background_type="GRADIENT_2X2" background_ul="1 1 1"')],
    ['its colour curves', flame('curves="0 0.5 1"')],
    ['its motion curves', flame('', xform('xyCoeff20Curve_enabled="true" xyCoeff20Curve_x0="4"'))],
    ["JWildfire's form of depth of field", flame(`${JWILDFIRE} cam_dof="0.2"`)],
    ["its camera's position", flame('cam_pos_z="0.2"')],
    ["the same random places for crackle's cells", flame('', xform('crackle="1" crackle_distort="1"'))],
    ['that mode of smartcrop', flame('', xform('post_smartcrop="1" post_smartcrop_cropmode="2"'))],
    ['truchet_extended', flame('', xform('truchet="1" truchet_extended="1"'))],
    ['what its dc_linear does to the variations beside it', flame('', xform('dc_linear="1"'))],
    ['the variation blur_heart', flame('', xform('blur="0" blur_heart="1"'))],
    ['the variation post_curl3D', flame(JWILDFIRE, xform('post_curl3D="1" post_curl3D_cx="1"'))],
    ['its mod_gamma', flame('', xform('mod_gamma="0.3"'))],
    ["JWildfire's defaults for pdj", flame(JWILDFIRE, xform('pdj="1" pdj_a="1"'))],
    ['a second weight in one xform', flame('', xform('weight="2"'))],
    ['the variation dc_x', flame('', xform('dc_x="1" dc_x_Red Fac.="1"'))],
    ['a variation that is given by its number', flame('', xform('var1="0"'))],
    ['its <bgxform> element', flame('', xform() + xform('', 'bgxform'))],
    ["255 of its palette's 256 colours", flame().replace('count="1"', 'count="256"')],
  ])('%s', async (what, xml) => {
    expect((await openedWithNotice(xml)).notice).toBe(`It will look different, since it is drawn without ${what}.`);
  });

  test('any attribute or element that is not known, wherever it stands', () => {
    const places = [
      (name) => flame(`${name}="2"`),
      (name) => flame('', xform(`${name}="YES"`)),
      (name) => flame('', xform() + xform(`${name}="1 2"`, 'finalxform')),
      (name) => flame('', `${xform()}<${name}/>`),
      (name) => flame('', xform().replace('/>', `><${name}/></xform>`)),
      (name) => flame('', `${xform()}<symmetry kind="2" ${name}="2"/>`),
      (name) => flame().replace('format=', `${name}="2" format=`),
      (name) => flame('', `<layer ${name}="2">${xform()}</layer>`),
    ];
    holds(fc.stringMatching(/^zz[a-z]{1,9}$/), fc.constantFrom(...places), (name, place) => {
      const { entries, problems } = readFlames(place(name), 'a');
      return entries.length === 1 && problems[0].message.includes(name);
    });
  });

  test('a layered flame, of which the first visible layer opens', async () => {
    const { scene, notice } = await openedWithNotice(fixture('jwf-layers'));
    expect([scene.system.transforms.length, scene.look.palette[0]]).toEqual([3, '#ff8000']);
    expect(notice).toMatch(/without its layers after the first\.$/);

    const layer = (visible, count) => `<layer visible="${visible}">${xform().repeat(count)}${PALETTE}</layer>`;
    const { system } = await onlyScene(`<jwf-flame>${layer(0, 1)}${layer(1, 2)}</jwf-flame>`);
    expect(system.transforms).toHaveLength(2);
  });
});

describe('damaged XML', () => {
  test('stops no other flame', async () => {
    const xml = fixture('broken-middle');
    const { entries, problems } = await readScenes(xml);
    expect(entries.map(({ name }) => name)).toEqual(['t', 'v']);
    expect(problems).toEqual([
      {
        name: 'u',
        line: xml.split('\n').findIndex((line) => line.startsWith('<palette.1')) + 1,
        message: 'Its XML is damaged: a quotation mark, = or > is missing or out of place in its <palette.1>.',
      },
    ]);
  });

  test.each([
    ['<xform weight=1 coefs="1 0 0 1 0 0"/>', /quotation mark/],
    ['<xform weight="1 coefs="1 0 0 1 0 0"/>', /quotation mark/],
    [xform().replace('/>', '>'), /<xform> is never closed/],
    [xform().slice(1), /lost its </],
    ['</xform>', /closes nothing/],
    ['< 3', /starts no tag/],
    [xform('color="0,5"'), /must be a number/],
  ])('%s is refused with its line', async (damage, message) => {
    const xml = `<flames>\n${flame('', `<edit>\n</edit>${xform()}\n${damage}\n${xform()}`)}`;
    expect(await onlyProblem(xml)).toMatchObject({ line: 5, message: expect.stringMatching(message) });
  });

  test('is given up after a thousand faults', () => {
    const { problems } = readFlames('</flame>\n'.repeat(5000), 'a');
    expect(problems.slice(1000)).toEqual([{ line: 1001, message: expect.stringMatching(/^Reading stops here/) }]);
  });

  test('never changes a picture without a word, whichever mark is lost', () => {
    const xml = `<flames>${flame('scale="9"', xform('swirl="1"') + xform('color="1"'))}${flame()}</flames>`;
    const scenesOf = ({ entries }) => entries.map(({ scene }) => scene);
    for (const { index } of xml.matchAll(/[<>/="]/g)) {
      const reading = readFlames(xml.slice(0, index) + xml.slice(index + 1), 'a');
      if (reading.problems.length === 0) expect(scenesOf(reading)).toEqual(scenesOf(readFlames(xml, 'a')));
    }
  });
});
