import { expect, test } from 'vitest';
import { Tasks } from '../../src/cpu/tasks.ts';
import { drawJob } from '../../src/export/tiles/offscreen-renderer.ts';
import { PRESETS } from '../../src/gallery/presets.ts';
import { preset, renderDensity, renderPng } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { channelsOf } from '../../src/plan/plan.ts';
import { cpuDensity, tasks } from '../support/cpu.js';
import {
  CORRELATED_SIZE,
  countsOf,
  expectSameMeasure,
  expectSameOverSeeds,
  referenceDensity,
  sum,
} from '../support/densities.js';
import { sweep } from '../support/long.js';
import { ifsScene } from '../support/scenes.js';
import { textbookDensity } from '../support/textbook.js';

const SIZE = { width: 60, height: 40 };

test('renderDensity works in Node, top row first', async () => {
  const scene = { ...preset('barnsley-fern'), view: { center: [0, 6], height: 7 } };
  const { data, hits } = await renderDensity(scene, { ...SIZE, samples: 200_001 });
  expect(hits).toBe(sum(data));
  expectSameMeasure(data, textbookDensity(scene, SIZE, 100_000).counts);
});

test.each(['barnsley-fern', 'de-jong'])('%s depends on the seed, and not on the number of threads', async (id) => {
  const draw = (threads, seed) => drawJob(jobFor(preset(id), SIZE, 1_234_567, seed), { threads });
  const alone = await draw(1, 5);
  expect(await draw(3, 5)).toEqual(alone);
  expect(await draw(3, 6)).not.toEqual(alone);
});

test('counts go on past 2^24 in one pixel', async () => {
  const samples = 2 ** 24 + 2 ** 20;
  expect((await renderDensity(preset('de-jong'), { width: 1, height: 1, samples })).hits).toBe(samples);
});

test('a point limit caps the samples', async () => {
  const { hits } = await renderDensity({ ...preset('barnsley-fern'), pointLimit: 100 }, { ...SIZE, samples: 1e6 });
  expect(hits).toBe(100);
});

test.each([
  [/width must be a whole number/, preset('de-jong'), { width: 1.5 }],
  [/samples must be at least 1/, preset('de-jong'), { samples: 0 }],
  [/"gl" engine cannot be used/, preset('de-jong'), { engine: 'gl' }],
  [/system.transforms must have/, ifsScene([]), {}],
  [/diverges/, ifsScene([[2, 0, 0, 2, 1, 1]]), {}],
])('renderDensity rejects with %s', async (message, scene, options) => {
  await expect(renderDensity(scene, { ...SIZE, samples: 10, ...options })).rejects.toThrow(message);
});

test.each(['barnsley-fern', 'flame-lotus'])('%s is the same where each thread keeps a band of it', (id) => {
  const job = jobFor(preset(id), { width: 1000, height: 700 }, 100_000);
  const plan = makePlan(job);
  const bands = [
    { first: 0, count: 2 ** 18 },
    { first: 2 ** 18, count: 700_000 - 2 ** 18 },
  ];
  const whole = { first: 0, count: 700_000 };
  const chunks = [0, 1].map((seed) => ({ seed, particles: 100, firstRound: 0, rounds: 300 }));
  const workers = bands.map(() => new Tasks());
  for (const [own, worker] of workers.entries()) worker.start(plan, bands, own);
  for (const [own, worker] of workers.entries()) workers[1 - own].addHits(worker.draw(chunks[own]).hits[0].list);
  tasks.start(plan, [whole], 0);
  for (const chunk of chunks) tasks.draw(chunk);
  const joined = Buffer.concat(workers.map((worker, own) => Buffer.from(worker.read(bands[own]).buffer)));
  expect(joined.equals(Buffer.from(tasks.read(whole).buffer))).toBe(true);
});

test('a PNG has the same bytes on any number of threads', async () => {
  const draw = async (threads) =>
    (await renderPng(preset('flame-geode'), { width: 900, height: 700, samples: 1e6, threads })).text();
  expect((await draw(3)) === (await draw(1))).toBe(true);
});

test('sums of colours go on past 2^31', () => {
  const scene = { ...ifsScene([[0.5, 0, 0, 0.5, 1, 1]]), look: { palette: ['#ff0000'], tone: 'flame' } };
  const samples = 2 ** 24;
  expect([...cpuDensity(jobFor(scene, { width: 1, height: 1 }, samples))]).toEqual([samples, samples, 0, 0]);
});

sweep(
  Object.keys(PRESETS).filter((id) => PRESETS[id].system.kind === 'map' || id.startsWith('flame')),
  ['clifford', 'hopalong', 'logistic', 'flame-geode'],
)('%s has the density and the colours of the reference', (id) => {
  const job = jobFor(preset(id), CORRELATED_SIZE, 8192);
  // Landing and words leave out the points that miss or are hidden, and the sample weight makes up for that.
  const scaled = (density) => {
    const hits = sum(countsOf(density, channelsOf(job)));
    return density.map((value) => (value * job.samples) / hits);
  };
  return expectSameOverSeeds(
    (seed) => scaled(cpuDensity({ ...job, seed })),
    (seed) => scaled(referenceDensity({ ...job, seed: seed + 100 })),
    channelsOf(job),
  );
});
