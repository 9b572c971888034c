// The comparison that holds the engines to each other must be able to fail.
import { expect } from 'vitest';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { channelsOf } from '../../src/plan/plan.ts';
import { cpuDensity } from '../support/cpu.js';
import { CORRELATED_SAMPLES, CORRELATED_SIZE, expectSameOverSeeds } from '../support/densities.js';
import { sweep } from '../support/long.js';
import { edited } from '../support/scenes.js';

const FAULTS = [
  ['a weight that is a tenth too high', 'flame-geode', ({ system }) => (system.transforms[2].weight *= 1.1)],
  ['a shift of 0.02', 'flame-lotus', ({ system }) => (system.transforms[0].affine[4] += 0.02)],
  ['a colour that is 0.05 out', 'flame-geode', ({ system }) => (system.transforms[2].color += 0.05)],
  ["Hopalong's constant a hundredth out", 'hopalong', ({ system }) => (system.params.a *= 1.01)],
  ["Tinkerbell's constant a hundredth out", 'tinkerbell', ({ system }) => (system.params.b *= 0.99)],
  ["Lorenz's rho a twentieth out", 'lorenz', ({ system }) => (system.params.rho *= 1.05)],
  ['a picture that is a quarter of a cell aside', 'flame-anemone', ({ view }) => (view.center[0] += view.height / 96)],
];

sweep(FAULTS, [FAULTS[0][0]])('%s is caught', async (_, id, spoil) => {
  const right = jobFor(preset(id), CORRELATED_SIZE, CORRELATED_SAMPLES);
  const spoilt = edited({ ...preset(id), view: right.frame.view }, spoil);
  const wrong = jobFor(spoilt, CORRELATED_SIZE, CORRELATED_SAMPLES);
  const againstRight = (job) =>
    expectSameOverSeeds(
      (seed) => cpuDensity({ ...right, seed }),
      (seed) => cpuDensity({ ...job, seed: seed + 100 }),
      channelsOf(job),
    );
  await againstRight(right);
  await expect(againstRight(wrong)).rejects.toThrow(/The pictures differ/);
});
