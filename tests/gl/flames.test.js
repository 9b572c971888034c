// The unit tests hold the CPU engine to flam3-render, and these hold the shaders to the CPU engine.
import { expect, onTestFinished, test, vi } from 'vitest';
import { preset, renderPng } from '../../src/index.ts';
import { FEATURE_FLAMES, flameDifference, flameXml, ORACLE } from '../support/flames.js';
import { FILLERS } from '../support/jwildfire.js';
import { sweep } from '../support/long.js';
import { onlyScene } from '../support/reading.js';
import { edited } from '../support/scenes.js';
import { mountViewer, pixelsOf } from '../support/viewers.js';

const FINALS = ['julia3D="1" julia3D_power="2"', 'dc_linear="1.5"'].map(
  (sum) => `<finalxform ${sum} coefs="1 0.2 0 1 0 0.1"/>`,
);
const FLAMES = {
  ...FEATURE_FLAMES,
  'two finals, in 3D': flameXml(
    FILLERS + FINALS.join(''),
    'cam_pitch="0.9" cam_yaw="0.4" cam_persp="0.2" cam_dof="0.3"',
  ),
};

sweep(Object.keys(FLAMES), ['two finals, in 3D', 'final, curved', 'chaos, affine'])(
  '%s looks the same on both engines',
  async (name) => {
    const scene = await onlyScene(FLAMES[name]);
    const draw = async (engine, seed) => ({
      ...ORACLE,
      data: pixelsOf(await createImageBitmap(await renderPng(scene, { ...ORACLE, samples: 150_000, engine, seed }))),
    });
    const cpu = await draw('cpu', 1);
    const noise = flameDifference(await draw('cpu', 2), cpu);
    // The noise is itself measured from one pair, and the CPU keeps colours to 1/255.
    expect(flameDifference(await draw('gl', 3), cpu)).toBeLessThan(2 * noise + 1 / 255);
  },
);

test('a shader holds only the variations in use, and no number recompiles it', async () => {
  const sources = vi.spyOn(WebGL2RenderingContext.prototype, 'shaderSource');
  onTestFinished(() => sources.mockRestore());
  const { viewer } = mountViewer(preset('flame-geode'));
  await viewer.snapshot();
  const [, iterate] = sources.mock.calls.find(([, source]) => source.includes('#define VARIATIONS'));
  // pre_blur is the point itself and a blur.
  expect(iterate.match(/if \(id == /g)).toHaveLength(4);

  // A picture that has held still for a moment gets the shaders for anti-aliasing, whatever its numbers.
  await expect.poll(() => sources.mock.calls.some(([, source]) => source.includes('uWeights'))).toBe(true);
  sources.mockClear();
  for (const weight of [0.5, 0, 2]) {
    viewer.setScene(
      edited(viewer.scene, ({ system }) =>
        Object.assign(system.transforms[0], { variations: { pre_blur: weight, bubble: 0.3 }, opacity: weight / 2 }),
      ),
    );
    await viewer.snapshot();
  }
  expect(sources).not.toHaveBeenCalled();
});
