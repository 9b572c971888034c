import { expect, test } from 'vitest';
import { systemAt } from '../../src/core/animation/moment.ts';
import { meter } from '../../src/core/reference/tone/exposure.ts';
import { TONE } from '../../src/core/reference/tone/level-tone.ts';
import { imageOf } from '../../src/export/tiles/image.ts';
import { OffscreenRenderer } from '../../src/export/tiles/offscreen-renderer.ts';
import { pixelsOf } from '../../src/export/tiles/strips.ts';
import { clipOf, filmOf } from '../../src/export/video/frames.ts';
import { makeLoop } from '../../src/gallery/loop.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { liveliest, pooled } from '../../src/plan/survey/pooled.ts';
import { survey } from '../../src/plan/survey/survey.ts';
import { youngJobFor } from '../../src/plan/young/young-job.ts';
import { darkestShare, inWhite, LEAST_BRIGHTNESS, swung } from '../support/blinks.js';
import { cpuDensity } from '../support/cpu.js';
import { countsOf, sum } from '../support/densities.js';
import { sweep } from '../support/long.js';

const OPTIONS = { width: 96, height: 72, samples: 8 * 96 * 72 };
const LOOP = inWhite(preset('de-jong-loop'));

const withRenderer = (work) => OffscreenRenderer.run({ threads: 1 }, work);
const pixelsIn = (renderer, image) => pixelsOf(renderer, image, () => {});
const brightnessOf = (pixels) => sum(pixels.filter((_, at) => at % 4 === 1));

function framesOf(film) {
  return withRenderer(async (renderer) => {
    const frames = [];
    for (let frame = 0; frame < film.frameCount; frame++)
      frames.push(await pixelsIn(renderer, await film.imageAt(frame)));
    return frames;
  });
}

const played = (id, seed) => inWhite({ ...preset(id), animation: makeLoop(preset(id), seed) });

sweep(
  [
    ['a wide swing of de Jong', () => swung('de-jong', 'b', 1.8), 8],
    ['de-jong-loop', () => LOOP, 30],
    ['de-jong-loop at a low rate', () => LOOP, 4],
    ["Play's loop of de Jong", () => played('de-jong', 1), 12],
    ["Play's loop of Ikeda", () => played('ikeda', 2), 12],
    ['a swing of Clifford', () => swung('clifford', 'a', 0.6), 12],
    ['a swing of Hénon out of its basin', () => swung('henon', 'a', 0.1), 12],
    ['a swing of a 3D map', () => swung('pickover', 'a', 0.4), 12],
  ],
  ['a wide swing of de Jong'],
)('%s has no dark frame', async (_, make, fps) => {
  const frames = await framesOf(filmOf(make(), { ...OPTIONS, fps }));
  expect(darkestShare(frames.map(brightnessOf))).toBeGreaterThan(LEAST_BRIGHTNESS);
});

test('a slider that crosses a window a pixel at a time gives no dark frame', () => {
  const { system } = preset('clifford');
  const at = (a) => ({ ...system, params: { ...system.params, a: a / 100 } });
  const { view } = jobFor(preset('clifford'), OPTIONS, 1).frame;
  const inks = [];
  let recent = [];
  for (let a = -130; a <= -112; a++) {
    recent = liveliest([...recent, survey(at(a - 1))]).slice(-8);
    const job = youngJobFor({ version: 1, system: at(a), view }, OPTIONS, 2 ** 16, 0, pooled(recent));
    const counts = countsOf(cpuDensity({ ...job, framePoints: job.samples }));
    const { full } = meter(counts, 1);
    inks.push(sum(counts.map((count) => Math.log1p(TONE.RANGE * Math.min(1, count / full)))));
  }
  expect(survey(at(-120)).lyapunov).toBeLessThan(0.05);
  expect(darkestShare([...inks, ...inks.toReversed()])).toBeGreaterThan(LEAST_BRIGHTNESS);
});

test('a still of a moment in a window is the true attractor, and the frame there is not', async () => {
  const scene = swung('clifford', 'a', 0.36);
  expect(survey(systemAt(scene, 2).system).collapsedTo).toBe(6);
  const film = filmOf(scene, { ...OPTIONS, fps: 4 });
  const [still, frame, first] = await withRenderer(async (renderer) => [
    await pixelsIn(renderer, imageOf(film.sceneAt(8), OPTIONS)),
    await pixelsIn(renderer, await film.imageAt(8)),
    await pixelsIn(renderer, await film.imageAt(0)),
  ]);
  const litIn = (pixels) => pixels.filter((level, at) => at % 4 === 1 && level > 0).length;
  // Six dots, each 3 pixels in radius.
  expect(litIn(still)).toBeLessThanOrEqual(6 * 7 * 7);
  expect(litIn(frame)).toBeGreaterThan(litIn(first) / 2);
});

test('a frame is the same whichever frames were drawn before it', async () => {
  const film = filmOf(LOOP, { ...OPTIONS, fps: 30 });
  const [alone] = await framesOf(clipOf(film, 237, 237));
  expect((await framesOf(clipOf(film, 235, 237)))[2]).toEqual(alone);
});

test('a map whose camera alone moves is drawn settled', async () => {
  const scene = { ...LOOP, animation: { duration: 2, waves: [{ target: 'view.rotation', amplitude: 30 }] } };
  const [job] = (await filmOf(scene, { ...OPTIONS, fps: 10 }).imageAt(3)).moments;
  expect([job.isYoung, job.survey]).toEqual([undefined, survey(scene.system)]);
});
