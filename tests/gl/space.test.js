import { expect, test } from 'vitest';
import { resolveLook } from '../../src/core/color/look.ts';
import { toneMap } from '../../src/core/reference/tone/tone-map.ts';
import { bindTarget, createTarget } from '../../src/gl/device/target.ts';
import { GlRenderer } from '../../src/gl/renderer.ts';
import { ToneMapper } from '../../src/gl/tone/tone-mapper.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { toneOf } from '../../src/plan/shading.ts';
import { deviceWithout, drawOn, gpuParticles } from '../support/gl.js';
import { testSpace } from '../support/space-tests.js';

const device = deviceWithout();
const SIZE = { width: 96, height: 96 };

testSpace(
  (job) => drawOn(device, job),
  (...args) => gpuParticles(device, ...args),
);

test.each([
  ['with', device],
  ['without', deviceWithout('EXT_float_blend')],
])('a solid is lit as the reference lights it, %s float blending', async (_, used) => {
  const { gl } = used;
  const scene = preset('menger-sponge');
  const job = jobFor(scene, SIZE, 100_000);
  const tone = toneOf(resolveLook({ ...scene.look, fog: 0.3 }), job);
  const renderer = new GlRenderer(used, 40);
  await renderer.start(job);
  while (!renderer.finished) await renderer.advance();
  const image = createTarget(gl, gl.RGBA8, SIZE);
  await new ToneMapper(used, renderer.queue).toneMap(renderer.accumulator, tone, 0, image);
  const pixels = new Uint8Array(4 * SIZE.width * SIZE.height);
  bindTarget(gl, image);
  gl.readPixels(0, 0, SIZE.width, SIZE.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const expected = toneMap(await renderer.read(), SIZE, {}, tone);
  expect(expected.reduce((most, value, at) => Math.max(most, Math.abs(255 * value - pixels[at])), 0)).toBeLessThan(1);
  expect(new Set(pixels).size).toBeGreaterThan(100);
});
