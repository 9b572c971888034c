import { describe, expect, test } from 'vitest';
import { particlesToFinish } from '../../src/gl/iterate/workload.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { FRAME_MS, FrameBudget } from '../../src/viewer/motion/frame-budget.ts';
import { ASSUMED_COSTS } from '../bench/gpu-model.js';

const SIZE = { width: 1280, height: 720 };
const PLAN_MS = 4;
const TONE_MS = 1;
const PLANS = Object.fromEntries(
  ['de-jong', 'lorenz', 'flame-lotus', 'barnsley-fern'].map((id) => [id, makePlan(jobFor(preset(id), SIZE, Infinity))]),
);

/** Its rounds, and a pass to warm up. */
function passesOf(plan, framePoints) {
  return 1 + Math.ceil(framePoints / particlesToFinish({ ...plan, job: { ...plan.job, framePoints } }));
}

/**
 * Plays on a virtual clock, on a GPU that is `slowness(now)` times as slow as the model. A frame is begun at each tick
 * of the display if at most one other is under way, and the page looks at its fences every `grain` ms.
 */
function play(id, { slowness = () => 1, displayMs = FRAME_MS, grain = 2, ms = 4000 } = {}) {
  const { plotMs, iterateMs, passMs } = ASSUMED_COSTS;
  const budget = new FrameBudget(SIZE.width * SIZE.height, { rate: 0, toneMs: 0 });
  const heard = (time) => grain * Math.ceil(time / grain);
  const [frames, underWay] = [[], []];
  for (let tick = 0, freeAt = 0; tick < ms; tick += displayMs) {
    while (underWay[0]?.heardAt <= tick + PLAN_MS) budget.record(underWay.shift());
    if (underWay.length >= 2) continue;
    const { points } = budget;
    const passes = passesOf(PLANS[id], points);
    const start = Math.max(freeAt, tick + PLAN_MS);
    const drawn = start + slowness(start) * (points * (plotMs + (iterateMs * passes) / (passes - 1)) + passes * passMs);
    freeAt = drawn + TONE_MS;
    const [drawMs, toneMs] = [heard(drawn) - heard(start), heard(freeAt) - heard(drawn)];
    underWay.push({ points, drawMs, toneMs, paceMs: displayMs, heardAt: heard(freeAt) });
    frames.push({ at: tick, points, passes });
  }
  const between = (from, to = ms) => frames.filter(({ at }) => at >= from && at < to);
  return {
    between,
    rate: (from, to = ms) => (1000 * between(from, to).length) / (to - from),
    share: (from) => (plotMs * between(from).reduce((sum, { points }) => sum + points, 0)) / (ms - from),
  };
}

describe.each(Object.keys(PLANS))('%s', (id) => {
  test.each([
    [60, 2],
    [60, 8],
    [30, 2],
  ])('has settled within a second, at %d Hz with fences seen every %d ms', (hertz, grain) => {
    const { between, rate, share } = play(id, { displayMs: 1000 / hertz, grain });
    expect(share(1000)).toBeGreaterThan(0.5);
    expect(rate(1000)).toBeGreaterThan(0.95 * hertz);
    expect(Math.max(...between(0).map(({ passes }) => passes))).toBeLessThanOrEqual(16);
    const points = between(1000).map((frame) => frame.points);
    expect(Math.min(...points) / Math.max(...points)).toBeGreaterThan(0.7);
  });
});

test('the budget drops with the first late frame, and the rate is back within half a second', () => {
  const { between, rate } = play('de-jong', { slowness: (now) => (now < 2000 ? 1 : 5) });
  const [first, ...later] = between(2000).map(({ points }) => points);
  // One more frame is on its way before the first is known to be late.
  expect(later[1]).toBeLessThan(0.85 * first);
  expect(later[2]).toBeLessThan(first / 4);
  expect(rate(2500)).toBeGreaterThan(55);
});

test('a sparse picture hardly dims for one hiccup', () => {
  const points = play('de-jong', { slowness: (now) => (now > 2000 && now < 2017 ? 30 : 4) })
    .between(1500)
    .map((frame) => frame.points);
  expect(Math.min(...points) / points[0]).toBeGreaterThan(0.7);
});

test('a slow device gets larger pixels', () => {
  const coarsenessAt = (rate, toneMs) => new FrameBudget(1920 * 1080, { rate, toneMs }).coarseness;
  expect([coarsenessAt(3e8, 2), coarsenessAt(2e6, 2), coarsenessAt(3e8, 100)]).toEqual([1, 3, 2]);
});
