import { describe, expect, test } from 'vitest';
import { toneError, zoomedIn } from '../../src/bench/trials.ts';
import { preset } from '../../src/gallery/presets.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { Pilot } from '../../src/plan/pilot.ts';
import { isEmpty } from '../../src/plan/plan.ts';
import { zoomLimits } from '../../src/plan/zoom-limits.ts';
import { cpuDensity } from '../support/cpu.js';
import { coarsened, countsOf, expectSameMeasure, SIGMAS, sum } from '../support/densities.js';
import { IFS_VALUES } from '../support/known-values.js';
import { LONG, sweep } from '../support/long.js';
import { AWKWARD_SYSTEMS } from '../support/scenes.js';
import { SELF_SIMILAR, shallowAndDeep } from '../support/self-similar.js';
import { textbookDensity } from '../support/textbook.js';

const SIZE = { width: 64, height: 48 };
const draw = (scene, samples, seed) => countsOf(cpuDensity(jobFor(scene, SIZE, samples, seed)));

sweep(Object.keys(IFS_VALUES), ['barnsley-fern'])('%s at 10× is what the textbook game shows there', (id) => {
  const scene = zoomedIn(preset(id), SIZE, 10, 1);
  expectSameMeasure(draw(scene, 100_000), textbookDensity(scene, SIZE, 50_000).counts);
});

describe.each(Object.keys(IFS_VALUES))('%s', (id) => {
  sweep([1e3, 1e6, 1e9, 1e12], id === 'barnsley-fern' || id === 'heighway-dragon' ? [1e3, 1e12] : [])(
    'keeps four points in five in the frame at %d×',
    (zoom) => {
      for (const place of [0, 1, 2]) {
        expect(sum(draw(zoomedIn(preset(id), SIZE, zoom, place), 4000)) / 4000).toBeGreaterThanOrEqual(0.8);
      }
    },
  );
});

sweep(Object.keys(SELF_SIMILAR), ['barnsley-fern', 'sierpinski-pentagon'])(
  '%s is the same at a height of 1e-11 as its shallow original',
  (id) => {
    const [shallow, deep] = shallowAndDeep(id, 1e-11);
    expectSameMeasure(draw(deep, 200_000), textbookDensity(shallow, SIZE, 100_000).counts);
  },
);

sweep(Object.entries(AWKWARD_SYSTEMS), ['singular'])('a system that is %s is drawn without bias', (_, whole) => {
  // Thinning the words adds noise of its own, so the noise is measured here, over many seeds.
  const sharesOf = (counts) => coarsened(counts, SIZE, 8).map((count) => count / sum(counts));
  for (const zoom of [1, 10]) {
    const scene = zoomedIn(whole, SIZE, zoom, 2);
    const runs = Array.from({ length: 40 }, (_, seed) => sharesOf(draw(scene, 20_000, seed)));
    sharesOf(textbookDensity(scene, SIZE, 400_000).counts).forEach((expected, block) => {
      const mean = sum(runs.map((run) => run[block])) / 40;
      const variance = sum(runs.map((run) => (run[block] - mean) ** 2)) / 39 / 40 + Math.max(mean, expected) / 400_000;
      expect(Math.abs(mean - expected)).toBeLessThanOrEqual(SIGMAS * Math.sqrt(variance));
    });
  }
});

test('overlaps at depth keep the list of words bounded', () => {
  const plan = makePlan(jobFor(zoomedIn(AWKWARD_SYSTEMS.overlapping, SIZE, 1e9, 0), SIZE, 1000));
  expect(plan.thinned).toBe(true);
  expect(plan.outer.starts.length).toBeLessThanOrEqual(4096);
});

describe('transforms that shrink little, and fill a square or a cube', () => {
  const filling = (scale, axes, view) => {
    const each = (make) => Array.from({ length: axes }, (_, axis) => make(axis));
    const matrix = each((row) => each((column) => (row === column ? scale : 0))).flat();
    const transforms = Array.from({ length: 2 ** axes }, (_, corner) => ({
      affine: [...matrix, ...each((axis) => ((corner >> axis) & 1 ? 1 - scale : scale - 1))],
      weight: 1,
    }));
    return { version: 1, system: { kind: 'ifs', transforms }, view: { center: [0.01, 0.02], ...view } };
  };
  const landed = (plan, count) => {
    const pilot = new Pilot(plan);
    return Array.from({ length: count }).flatMap(() => {
      pilot.next();
      return pilot.isInFrame ? [[pilot.x, pilot.y]] : [];
    });
  };
  const limitsOf = (scene) => zoomLimits(scene, jobFor(scene, SIZE, 1));

  sweep(
    [
      ['by 0.95 at 1e9×', 0.95, 2, { height: 2e-9 }],
      ['by 0.95 at their limit', 0.95, 2, {}],
      ['by 0.99 at their limit', 0.99, 2, {}],
      ['by 0.95 at their limit in 3D', 0.95, 3, { yaw: 20, pitch: 30, perspective: 0.2 }],
    ],
    ['by 0.95 at 1e9×'],
  )('%s fill the frame', (_, scale, axes, view) => {
    const { least } = limitsOf(filling(scale, axes, { ...view, height: 2 }));
    expect(least).toBeLessThanOrEqual(view.height ?? 0.01);
    const points = landed(makePlan(jobFor(filling(scale, axes, { height: least, ...view }), SIZE, 1)), 2000);
    expect(points.length).toBeGreaterThan(1000);
    expect(new Set(points.map(([x, y]) => `${x >> 4} ${y >> 4}`)).size).toBe(12);
  });

  test('say why they zoom no further', () => {
    expect(limitsOf(filling(0.99, 2)).reason).toMatch(/overlap so much/);
    expect(limitsOf(preset('barnsley-fern')).reason).toMatch(/64-bit floats/);
  });

  test('have the mass in the frame that their bell curve gives', LONG, () => {
    const height = 2e-9;
    const variance = 0.05 ** 2 / (1 - 0.95 ** 2);
    const expected = (height ** 2 * SIZE.width) / SIZE.height / (2 * Math.PI * variance);
    const ratios = Array.from({ length: 8 }, (_, seed) => {
      const plan = makePlan(jobFor(filling(0.95, 2, { height }), SIZE, 1, seed));
      return (Math.exp(plan.logMass) * landed(plan, 2000).length) / 2000 / expected;
    });
    const mean = sum(ratios) / 8;
    const noise = Math.sqrt(sum(ratios.map((ratio) => (ratio - mean) ** 2)) / 7 / 8);
    expect(noise).toBeLessThan(0.15);
    expect(Math.abs(mean - 1)).toBeLessThan(SIGMAS * noise);
  });
});

test('a view of the hole in the triangle is known to be empty', () => {
  const scene = { ...preset('sierpinski-triangle'), view: { center: [0.5, 0.3], height: 0.05 } };
  expect(isEmpty(makePlan(jobFor(scene, SIZE, 1000)))).toBe(true);
});

describe('colour at depth', () => {
  const colorsAt = (zoom) => {
    const density = cpuDensity(jobFor(zoomedIn(preset('sierpinski-pentagon'), SIZE, zoom, 0), SIZE, 200_000));
    const [counts, sums] = [0, 1].map((part) =>
      coarsened(
        density.filter((_, cell) => cell % 2 === part),
        SIZE,
        4,
      ),
    );
    return Array.from(counts, (count, i) => (count > 200 ? sums[i] / count : Number.NaN));
  };

  test('spans much of the palette', () => {
    const colors = colorsAt(1e11).filter(Number.isFinite);
    expect(Math.max(...colors) - Math.min(...colors)).toBeGreaterThan(0.25);
  });

  test('changes by degrees through a whole level of the tree', () => {
    // The weight of a transform in a colour goes with the zoom, so 2% more zoom moves it by about 0.02.
    let last = colorsAt(1e6);
    for (let zoom = 1.02e6; zoom < 2.7e6; zoom *= 1.02) {
      const next = colorsAt(zoom);
      const changes = next.map((color, i) => Math.abs(color - last[i])).filter(Number.isFinite);
      expect(sum(changes) / changes.length).toBeLessThan(0.02);
      last = next;
    }
  });
});

sweep(['barnsley-fern', 'heighway-dragon', 'sierpinski-pentagon'], ['sierpinski-pentagon'])(
  'strata give %s less error than a plain game with 3 times the points',
  (id) => {
    const size = { width: 256, height: 256 };
    const reference = cpuDensity(jobFor(preset(id), size, 16e6, 9));
    const job = jobFor(preset(id), size, 1e6);
    const plain = cpuDensity({ ...job, plain: true, samples: 3e6 });
    expect(toneError(cpuDensity(job), reference)).toBeLessThan(toneError(plain, reference));
  },
);

test('a zoomed map steps until it lands, without bias', () => {
  const scene = zoomedIn(preset('de-jong'), SIZE, 30, 0);
  const counts = draw(scene, 60_000);
  const textbook = textbookDensity(scene, SIZE, 20_000);
  expectSameMeasure(counts, textbook.counts);
  const plainHits = (60_000 * 20_000) / textbook.steps;
  expect(sum(counts)).toBeGreaterThan(8 * (plainHits + SIGMAS * Math.sqrt(plainHits)));
});
