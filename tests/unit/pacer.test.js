import { describe, expect, test } from 'vitest';
import { hash, toUnit } from '../../src/core/random.ts';
import { Pacer } from '../../src/gl/device/pacer.ts';
import { MAX_DRAWS_PER_BATCH, MAX_PARTICLES, particlesToGoOn } from '../../src/gl/iterate/workload.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { ASSUMED_COSTS } from '../bench/gpu-model.js';

const SPEEDS = [1e6, 1e7, 1e8, 1e9, 1e10];
const GRAINS = [1, 2, 4, 8, 12, 15.6, 16.7, 24, 30, 33];
/** A round takes two draws. */
const LARGEST_BATCH = (MAX_DRAWS_PER_BATCH / 2) * MAX_PARTICLES;
const PLAN = makePlan(jobFor(preset('de-jong'), { width: 1280, height: 720 }, Infinity));
const SETTLED_MS = 2000;
const END_MS = 6000;

/**
 * Feeds a GPU on a virtual clock, which does `speed(now)` points a second. The page wakes every `grain(now)` ms, and
 * hears of a fence at `heardAt(end)`. Batches miss their budget by up to a third, as whole draws make them do.
 * Each round is a pass, which costs `passMs` whatever its size. `busy` counts that time, and `drawing` doesn't.
 */
function simulate(batchMs, { speed, grain = () => 1, heardAt = (end) => end, from = SETTLED_MS, passMs = 0 }) {
  const pacer = new Pacer(batchMs);
  const ends = [];
  let [freeAt, busy, drawing, longestBatch, longestWait, batches] = [0, 0, 0, 0, 0, 0];
  // The first fence is heard of at once, since a timer that is not nested is not aligned either.
  pacer.submitted(0, 0);
  pacer.finished(1, 1);
  for (let now = 1; now < END_MS; now += grain(now)) {
    const done = ends.filter((end) => heardAt(end) <= now).length;
    ends.splice(0, done);
    // Safari's and Firefox's clocks count whole milliseconds.
    pacer.finished(done, Math.floor(now));
    while (pacer.hasRoom) {
      const work = Math.min(LARGEST_BATCH, (pacer.budget * (2 + 2 * toUnit(hash(0, batches++)))) / 3);
      const start = Math.max(now, freeAt);
      const drawMs = (1000 * work) / speed(start);
      freeAt = start + drawMs + passMs * Math.ceil(work / particlesToGoOn(PLAN, Infinity, pacer.budget));
      pacer.submitted(work, Math.floor(now));
      ends.push(freeAt);
      const counted = Math.max(0, Math.min(freeAt, END_MS) - Math.max(start, from));
      busy += counted;
      drawing += (counted * drawMs) / (freeAt - start);
      longestBatch = Math.max(longestBatch, freeAt - start);
    }
    if (now >= from) longestWait = Math.max(longestWait, freeAt - now);
  }
  return { busy: busy / (END_MS - from), drawing: drawing / (END_MS - from), longestBatch, longestWait };
}

describe.each([
  ['on screen', 8],
  ['in an export', 40],
])('%s', (_, batchMs) => {
  /** A gesture's first picture waits for all that is in the queue. */
  function expectWellPaced(conditions, delay, name) {
    const { busy, longestBatch, longestWait } = simulate(batchMs, conditions);
    expect(busy, name).toBeGreaterThan(0.8);
    expect(longestBatch, name).toBeLessThan(3 * batchMs);
    expect(longestWait, name).toBeLessThan(4 * batchMs + 2 * delay);
  }

  test.each(SPEEDS)('a GPU of %d points a second is kept busy with a short queue, at any timer grain', (speed) => {
    for (const grain of GRAINS) expectWellPaced({ speed: () => speed, grain: () => grain }, grain, `${grain} ms`);
  });

  test.each(SPEEDS)('so is one of %d whose fences are reported once a frame', (speed) => {
    for (const frame of [1000 / 60, 1000 / 30]) {
      expectWellPaced({ speed: () => speed, heardAt: (end) => frame * Math.ceil(end / frame) }, frame, `${frame} ms`);
    }
  });

  test.each(SPEEDS)('at %d the queue follows Low Power Mode, on and off', (speed) => {
    for (const [before, after] of [
      [1, 30],
      [30, 1],
    ]) {
      const grain = (now) => (now < SETTLED_MS ? before : after);
      expectWellPaced({ speed: () => speed, grain, from: 2 * SETTLED_MS }, after, `to ${after} ms`);
    }
  });

  test.each([1e7, 1e8, 5e8])('at %d, passes that each have a cost take little of the time', (speed) => {
    for (const grain of GRAINS) {
      const conditions = { speed: () => speed, grain: () => grain, passMs: ASSUMED_COSTS.passMs };
      expectWellPaced(conditions, grain, `${grain} ms`);
      const { busy, drawing } = simulate(batchMs, conditions);
      expect(drawing / busy, `${grain} ms`).toBeGreaterThan(0.85);
    }
  });

  test('a GPU that the compositor holds up now and then gets no longer a queue for it', () => {
    const heardAt = (end) => Math.max(end, 200 * Math.floor(end / 200) + 50);
    expect(simulate(batchMs, { speed: () => 1e7, heardAt }).longestWait).toBeLessThan(4 * batchMs);
  });

  test.each(GRAINS)('a GPU that turns 20 times slower is not reset, at a grain of %d ms', (grain) => {
    const speed = (now) => (now < 1500 ? 2e8 : 1e7);
    const { busy, longestBatch, longestWait } = simulate(batchMs, { speed, grain: () => grain, from: 5500 });
    expect(longestBatch).toBeLessThan(2000);
    expect(busy).toBeGreaterThan(0.8);
    expect(longestWait).toBeLessThan(4 * batchMs + 2 * grain);
  });
});
