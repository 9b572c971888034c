import { expect } from 'vitest';
import { pixelMatrix } from '../../src/core/camera.ts';
import { apply, invert } from '../../src/core/geometry.ts';
import { plot } from '../../src/core/reference/density.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { Pilot } from '../../src/plan/pilot.ts';
import { channelsOf } from '../../src/plan/plan.ts';

/** Every bound on noise is this many standard deviations, which chance passes once in 3 million times. */
export const SIGMAS = 5;
/** Below this many points a cell's noise is not yet normal, so such cells are pooled. */
const MIN_CELL = 20;

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const countsOf = (density, channels = 2) => density.filter((_, cell) => cell % channels === 0);

/** The plain game of the reference, for `job.samples` points: a count and a sum of colours for each pixel. */
export function referenceDensity(job, mapStride = 7) {
  const plan = makePlan({ ...job, plain: true });
  const density = new Float64Array(channelsOf(job) * job.frame.width * job.frame.height);
  const pilot = new Pilot(plan, job.seed, Math.min(plan.lifetime, 4096));
  // An orbit lingers near short cycles, so neighbours along it are not the independent points that the tests assume.
  const stride = plan.map?.draw === 'attractor' ? mapStride : 1;
  for (let point = 0; point < job.samples; point++) {
    for (let step = 0; step < stride; step++) pilot.next();
    plot(density, job.frame, pilot, pilot.weight, plan.palette);
  }
  return density;
}

/**
 * By how many standard deviations two histograms differ more than two independent samples of one measure
 * would: Pearson's two-sample statistic, less its mean. Stratified samples come out below zero.
 */
export function excessDifference(a, b) {
  const [totalA, totalB] = [sum(a), sum(b)];
  const term = (x, y) => (x * totalB - y * totalA) ** 2 / (totalA * totalB * (x + y));
  let [chiSquared, freedom, restA, restB] = [0, 0, 0, 0];
  for (let cell = 0; cell < a.length; cell++) {
    if (a[cell] + b[cell] >= MIN_CELL) {
      chiSquared += term(a[cell], b[cell]);
      freedom++;
    } else {
      restA += a[cell];
      restB += b[cell];
    }
  }
  if (restA + restB > 0) chiSquared += term(restA, restB);
  return (chiSquared - freedom) / Math.sqrt(2 * freedom);
}

export function expectSameMeasure(a, b) {
  expect(excessDifference(a, b)).toBeLessThan(SIGMAS);
}

/** The mean and the standard deviation along each axis, in world units. */
export function momentsOf(counts, frame) {
  const toWorld = invert(pixelMatrix(frame));
  const places = Array.from(counts, (_, i) =>
    apply(toWorld, [(i % frame.width) + 0.5, Math.floor(i / frame.width) + 0.5]),
  );
  const total = sum(counts);
  const average = (of) => sum(places.map((place, i) => of(place) * counts[i])) / total;
  const mean = [0, 1].map((axis) => average((place) => place[axis]));
  const deviation = [0, 1].map((axis) => Math.sqrt(average((place) => (place[axis] - mean[axis]) ** 2)));
  return { mean, deviation };
}

/** Allows for the noise, for the known value's rounding, and for each point standing at its pixel's centre. */
export function expectMean(counts, frame, known) {
  const { mean, deviation } = momentsOf(counts, frame);
  const halfPixel = frame.view.height / frame.height / 2;
  for (const axis of [0, 1]) {
    const noise = (SIGMAS * deviation[axis]) / Math.sqrt(sum(counts));
    expect(Math.abs(mean[axis] - known.mean[axis])).toBeLessThan(noise + known.rounding + halfPixel);
  }
}

/** Sums squares of `factor` pixels a side. */
export function coarsened(counts, { width, height }, factor) {
  const columns = Math.ceil(width / factor);
  const blocks = new Float64Array(columns * Math.ceil(height / factor));
  counts.forEach((count, i) => {
    blocks[Math.floor(i / width / factor) * columns + Math.floor((i % width) / factor)] += count;
  });
  return blocks;
}

const SEEDS = 12;
/** Student's t for 11 degrees of freedom, as rare as SIGMAS are for a known variance. */
const T_LIMIT = 10;

/** For points that are not independent: the noise of each value is measured, over several seeds. */
export async function expectSameOverSeeds(drawA, drawB) {
  const runs = [[], []];
  for (let seed = 0; seed < SEEDS; seed++)
    for (const [side, draw] of [drawA, drawB].entries()) runs[side].push(await draw(seed));
  for (let cell = 0; cell < runs[0][0].length; cell++) {
    const means = runs.map((side) => sum(side.map((run) => run[cell])) / SEEDS);
    const spread = sum(runs.flatMap((side, at) => side.map((run) => (run[cell] - means[at]) ** 2))) / (SEEDS - 1);
    // A rare cell's few points can all be missed, so there is the noise of one point at least.
    expect(Math.abs(means[0] - means[1]), `cell ${cell}`).toBeLessThan(T_LIMIT * Math.sqrt((spread + 1) / SEEDS));
  }
}
