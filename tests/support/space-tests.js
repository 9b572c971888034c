// Holds an engine's 3D work to the reference.
import { expect, test } from 'vitest';
import { zoomedIn } from '../../src/bench/trials.ts';
import { plot } from '../../src/core/reference/density.ts';
import { spawn } from '../../src/core/reference/particle.ts';
import { project } from '../../src/core/reference/project.ts';
import { plotNearest } from '../../src/core/reference/tone/solid.ts';
import { radiusOf3 } from '../../src/core/space.ts';
import { FLOW_FAMILIES } from '../../src/core/systems/flow-families.ts';
import { preset } from '../../src/index.ts';
import { jobFor } from '../../src/plan/job.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { gameOf, Pilot } from '../../src/plan/pilot.ts';
import { survey } from '../../src/plan/survey/survey.ts';
import { countsOf, expectSameMeasure, expectSameOverSeeds, referenceDensity, SIGMAS, sum } from './densities.js';
import { LONG, sweep } from './long.js';
import { ULP } from './step-tests.js';

const SIZE = { width: 48, height: 48 };
const COARSE = { width: 6, height: 6 };
const COUNT = 256;

/** Lengths are given against the figure's radius. */
const DIRECTIONS = {
  'from above': () => ({ view: {} }),
  'from the side, in perspective': (radius) => ({ view: { yaw: 70, pitch: 90, perspective: 0.3 / radius } }),
  'from below, blurred and in fog': (radius) => ({
    view: { up: 'y', yaw: -140, pitch: 130, perspective: 0.2 / radius, aperture: 0.3, focus: radius / 4 },
    look: { fog: 0.7 },
  }),
};

function seen(id, direction) {
  const { version, system } = preset(id);
  return { version, system, ...DIRECTIONS[direction](radiusOf3(survey(system).outline)) };
}

/** One long orbit, which owes the survey nothing but a start that it soon forgets. */
function orbitDensity(job) {
  const plan = makePlan(job);
  const game = gameOf(plan);
  const particle = spawn({ ...plan, spread: 1e-3 }, job.seed, 0);
  for (let step = 0; step < 4000; step++) game.step(particle);
  const density = new Float64Array(2 * job.frame.width * job.frame.height);
  const drawn = { x: 0, y: 0, z: 0, color: 0 };
  for (let point = 0; point < job.samples; point++) {
    game.sample(particle, drawn);
    project(plan.projection, drawn, particle.random);
    plot(density, job.frame, drawn, 1);
  }
  return density;
}

/** The same IFS in the plane z = 0. Each transform shrinks z as it shrinks the plane on average. */
function inSpace({ system, ...scene }) {
  const transforms = system.transforms.map(({ affine: [a, b, c, d, e, f], ...rest }) => ({
    ...rest,
    affine: [a, b, 0, c, d, 0, 0, 0, Math.hypot(a, b, c, d) / Math.SQRT2, e, f, 0],
  }));
  return { ...scene, system: { ...system, transforms } };
}

/** A flat preset whose transforms have a `colorSpeed`, zoomed in on its attractor. */
function tinted(id, colorSpeed, zoom) {
  const { version, system } = preset(id);
  const transforms = system.transforms.map((transform) => ({ ...transform, colorSpeed }));
  return zoomedIn({ version, system: { ...system, transforms } }, SIZE, zoom, 0);
}

/** The mean colour of each pixel that has at least `least` points. */
function colorsOf(density, least) {
  return Array.from(countsOf(density), (count, pixel) =>
    count >= least ? density[2 * pixel + 1] / count : Number.NaN,
  );
}

/** `densityOf(job)` draws on the engine, and `particlesOf(job, count, seed)` gives its particles. */
export function testSpace(densityOf, particlesOf) {
  sweep([...Object.keys(FLOW_FAMILIES), 'pickover'], ['lorenz', 'pickover'])(
    '%s gives the points that the reference does',
    async (id) => {
      const job = jobFor(seen(id, 'from the side, in perspective'), SIZE, 1);
      const engine = await particlesOf(job, COUNT, 7);
      const { plan } = engine;
      const game = gameOf(plan);
      engine.sampleRound(0);
      const { plotted } = engine.read();
      for (let index = 0; index < COUNT; index++) {
        const [particle, drawn] = [spawn(plan, 7, index), { x: 0, y: 0, z: 0, color: 0 }];
        game.sample(particle, drawn);
        project(plan.projection, drawn, particle.random);
        // Some fifty roundings, against the size of the frame.
        const gap = Math.hypot(drawn.x - plotted.x[index], drawn.y - plotted.y[index]);
        expect(gap).toBeLessThan(100 * ULP * SIZE.width);
        expect(Math.min(1, Math.max(0, plotted.color[index]))).toBeCloseTo(drawn.color, 3);
      }
    },
  );

  for (const [at, direction] of Object.keys(DIRECTIONS).entries()) {
    const options = at === 2 ? {} : LONG;
    test.each(['fern-3d', 'menger-sponge'])(`%s has the reference's density ${direction}`, options, async (id) => {
      const job = jobFor(seen(id, direction), SIZE, 100_000, 1);
      const [drawn, expected] = [await densityOf(job), referenceDensity({ ...job, seed: 2 })].map((each) =>
        countsOf(each),
      );
      expectSameMeasure(drawn, expected);
      expect(sum(expected)).toBeGreaterThan(30_000);
    });

    test.each(['lorenz', 'pickover'])(`%s has the reference's density ${direction}`, options, async (id) => {
      const jobOf = (seed) => ({ ...jobFor(seen(id, direction), COARSE, 2 ** 14, seed), minParts: 2 });
      const perThousand = (density) => {
        const counts = countsOf(density);
        return Array.from(counts, (count) => (1000 * count) / sum(counts));
      };
      await expectSameOverSeeds(
        async (seed) => perThousand(await densityOf(jobOf(seed))),
        (seed) => perThousand(orbitDensity(jobOf(seed))),
      );
    });
  }

  test.each(['fern-3d', 'sierpinski-tetrahedron', 'menger-sponge'])(
    '%s fills the frame at a million times',
    async (id) => {
      const scene = { ...preset(id), look: undefined };
      const counts = countsOf(await densityOf(jobFor(zoomedIn(scene, SIZE, 1e6, 0), SIZE, 20_000)));
      expect(sum(counts)).toBeGreaterThan(0.8 * 20_000);
      expect(counts.filter((count) => count > 0).length).toBeGreaterThan(100);
    },
  );

  test('a piece of the tetrahedron at 2^20 times is the whole again', async () => {
    const { version, system } = preset('sierpinski-tetrahedron');
    const at = (zoom) => ({
      version,
      system,
      view: { yaw: 50, pitch: 60, pivot: [0, 0, Math.SQRT2], center: [0, -0.3 / zoom], height: 0.5 / zoom },
    });
    const deep = countsOf(await densityOf(jobFor(at(2 ** 20), SIZE, 50_000)));
    expectSameMeasure(deep, countsOf(referenceDensity(jobFor(at(1), SIZE, 300_000))));
  });

  // None of these views is thinned, which would add a noise of its own.
  const ZOOMS = { 'barnsley-fern': 1, 'heighway-dragon': 30, 'sierpinski-pentagon': 1e6 };
  sweep(Object.keys(ZOOMS), ['heighway-dragon'])('%s is the same picture in 2D and in 3D', async (id) => {
    const zoom = ZOOMS[id];
    const scene = tinted(id, 0.5, zoom);
    const flat = await densityOf(jobFor(scene, SIZE, 100_000, 1));
    const deep = await densityOf(jobFor(inSpace(scene), SIZE, 100_000, 2));
    expect(Math.min(sum(countsOf(flat)), sum(countsOf(deep)))).toBeGreaterThan(80_000);
    expectSameMeasure(countsOf(flat), countsOf(deep));
    // Past a zoom of 100, colours follow the zoom, which 3D measures in a way that doesn't change as the figure turns.
    if (zoom > 100) return;
    const least = 25;
    const expected = colorsOf(flat, least);
    const gaps = colorsOf(deep, least)
      .map((color, pixel) => color - expected[pixel])
      .filter(Number.isFinite);
    expect(gaps.length).toBeGreaterThan(100);
    // Colours lie from 0 to 1, so the variance of each of the two means is at most 1 / (4 · least).
    const meanSquare = sum(gaps.map((gap) => gap ** 2)) / gaps.length;
    expect(meanSquare).toBeLessThan((1 + SIGMAS * Math.sqrt(2 / gaps.length)) / (2 * least));
  });

  sweep([1e3, 1e9], [1e3])(
    'a slow colorSpeed gives as wide a range of colours in 3D as in 2D, at %d times',
    async (zoom) => {
      const rangeIn = async (scene) => {
        const colors = colorsOf(await densityOf(jobFor(scene, SIZE, 50_000)), 20).filter(Number.isFinite);
        return Math.max(...colors) - Math.min(...colors);
      };
      const scene = tinted('sierpinski-pentagon', 0.1, zoom);
      // The two measure their zoom a transform or two apart, and each of those keeps 0.9 of the range.
      expect(await rangeIn(inSpace(scene))).toBeGreaterThan(0.9 ** 2 * (await rangeIn(scene)));
    },
  );

  test('a solid keeps the nearest point of each pixel', async () => {
    const job = jobFor(preset('sierpinski-tetrahedron'), SIZE, 200_000);
    const drawn = await densityOf(job);
    const expected = new Float64Array(drawn.length);
    const pilot = new Pilot(makePlan({ ...job, plain: true }));
    for (let point = 0; point < job.samples; point++) {
      pilot.next();
      plotNearest(expected, SIZE, pilot);
    }
    expectSameMeasure(countsOf(drawn, 4), countsOf(expected, 4));
    const busy = [...countsOf(drawn, 4).keys()].filter(
      (pixel) => expected[4 * pixel] > SIGMAS ** 2 && drawn[4 * pixel],
    );
    for (const channel of [1, 2]) {
      const mean = (density, pixel) => density[4 * pixel + channel] / density[4 * pixel];
      const gaps = busy.map((pixel) => Math.abs(mean(drawn, pixel) - mean(expected, pixel))).sort((a, b) => a - b);
      // Within a pixel's width. At an edge, one of the two may have missed a sliver of what is in front.
      expect(gaps[Math.floor(0.8 * gaps.length)]).toBeLessThan(1 / SIZE.width);
    }
  });
}
