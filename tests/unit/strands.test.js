import { expect, test } from 'vitest';
import { Tasks } from '../../src/cpu/tasks.ts';
import { drawJob, OffscreenRenderer } from '../../src/export/tiles/offscreen-renderer.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { FIRST_HALF, NODES, ROUGHNESS, TO_POWERS } from '../../src/plan/strands/curve.ts';
import { countsOf, sum } from '../support/densities.js';
import { evenly, holds } from '../support/properties.js';
import { formulaScene } from '../support/scenes.js';
import { strandsIn, testStrands, zoomedJob } from '../support/strand-tests.js';

testStrands((job) =>
  OffscreenRenderer.run({ threads: 1 }, async (renderer) => {
    const { read, height, sampleWeight } = await renderer.draw(job);
    return { density: await read(0, height), sampleWeight };
  }),
);

const times = (matrix, values) => matrix.map((row) => sum(row.map((weight, node) => weight * values[node])));

test('the matrices are exact for any curve of the seventh degree', () => {
  holds(...NODES.map(() => evenly(-1, 1)), (...powers) => {
    const at = (s) => sum(powers.map((power, k) => power * s ** k));
    const close = (values) => values.map((value) => expect.closeTo(value, 10));
    expect(times(TO_POWERS, NODES.map(at))).toEqual(close(powers));
    expect(times(FIRST_HALF, NODES.map(at))).toEqual(close(NODES.map((s) => at((s - 1) / 2))));
    expect(times(ROUGHNESS, NODES.map(at))[0]).toBeCloseTo(powers[7] / 64, 10);
  });
});

test.each([
  ['the whole figure', jobFor(preset('de-jong'), { width: 512, height: 512 }, 1e6)],
  ['one orbit', zoomedJob(preset('hopalong'), 100, 0, 1e6)],
  ['a diagram', zoomedJob(preset('logistic'), 100, 0, 1e6)],
  [
    'a map that does not stretch',
    zoomedJob(formulaScene('(0.8*x - 0.6*y)/hypot(x, y)', '(0.6*x + 0.8*y)/hypot(x, y)'), 100, 0, 1e6),
  ],
  ['a map that is all jumps', zoomedJob(formulaScene('(4321.7*x + y) % 1', '(x + 1234.5*y) % 1'), 30, 0, 1e6)],
  ['a limited number of points', zoomedJob({ ...preset('de-jong'), pointLimit: 1000 }, 100, 0, 1e6)],
])('%s is drawn with points', (_, job) => expect(strandsIn(job)).toBeUndefined());

test('strands give the same picture on any number of threads', async () => {
  const job = zoomedJob(preset('de-jong'), 100, 1, 300_000);
  expect(strandsIn(job)).toBeDefined();
  expect(await drawJob(job, { threads: 3 })).toEqual(await drawJob(job, { threads: 1 }));
});

test('at a million times, strands pass within a pixel of a point of the reference’s orbit', async () => {
  const middleCounts = async (zoom) => {
    const counts = countsOf(await drawJob(zoomedJob(preset('henon'), zoom, 0, 200_000), { threads: 1 }));
    return [47, 48].flatMap((row) => [47, 48].map((column) => counts[96 * row + column]));
  };
  // The view's centre is a point of the attractor, from the reference.
  for (const zoom of [1e4, 1e6]) expect(sum(await middleCounts(zoom))).toBeGreaterThan(0);
});

test('a live view starts with the strands of the last frame after a zoom in, and not after a pan', () => {
  const tasks = new Tasks();
  const whole = { first: 0, count: 96 * 96 };
  const hitsAtStart = (job) => {
    tasks.start(makePlan(job), [whole], 0, true);
    const hits = sum(countsOf(tasks.read(whole)));
    tasks.draw({ seed: 1, particles: 1, firstRound: 0, rounds: 20_000 });
    return hits;
  };
  const at = (zoom, place) => zoomedJob(preset('de-jong'), zoom, place, Infinity);
  expect(hitsAtStart(at(100, 1))).toBe(0);
  expect(hitsAtStart(at(120, 1))).toBeGreaterThan(10_000);
  expect(hitsAtStart(at(120, 2))).toBe(0);
});
