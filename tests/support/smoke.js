// What the built page must do in any browser. Playwright's pages, Puppeteer's and that of webkit.js all serve.
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { preset, renderPng } from '../../src/index.ts';
import { flameDifference, ORACLE, TOLERANCE } from './flames.js';
import { decodePng } from './images.js';
import { formulaScene } from './scenes.js';

export const ENGINES = ['gl', 'cpu'];
/** Between them, they run each kind of shader and kernel. */
export const SMOKE_SCENES = {
  'an IFS': preset('barnsley-fern'),
  'a formula': formulaScene('sin(a*y) + cos(a*x)', 'sin(1.6*x) + 0.7*cos(1.6*y)', { a: -1.4 }),
  'a flame': preset('flame-geode'),
};
const POINTS = 100_000;

/** The bytes of a blob that `make` returns in the page. */
export async function pngFrom(page, make, argument) {
  const blob = await page.evaluateHandle(make, argument);
  const toUrl = (blob) =>
    new Promise((resolve) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result);
      reader.readAsDataURL(blob);
    });
  return Buffer.from((await blob.evaluate(toUrl)).split(',')[1], 'base64');
}

/** The share of the pixels that stand out from the first, which is background. */
export function litShare({ data, width, height }) {
  const isLit = (at) => [0, 1, 2].some((channel) => Math.abs(data[at + channel] - data[channel]) > 20);
  return data.filter((_, at) => at % 4 === 0 && isLit(at)).length / (width * height);
}

/** The live view draws the scene on this engine, and not on another in its place. */
export async function expectDrawn(page, engine, scene) {
  await page.evaluate(
    ([engine, scene]) => {
      fernlight.viewer.setEngine(engine);
      fernlight.viewer.setScene(scene);
    },
    [engine, { ...scene, pointLimit: POINTS }],
  );
  await expect.poll(() => page.evaluate(() => fernlight.viewer.status)).toMatchObject({ engine, points: POINTS });
  expect(litShare(PNG.sync.read(await pngFrom(page, () => fernlight.viewer.snapshot())))).toBeGreaterThan(0.03);
}

/** An export is the picture that Node draws, by the measure that flames are held to flam3 with. */
export async function expectExported(page, engine, scene) {
  const options = { ...ORACLE, samples: 2 * POINTS };
  const png = PNG.sync.read(
    await pngFrom(page, (args) => fernlight.renderPng(...args), [scene, { ...options, engine }]),
  );
  expect(litShare(png)).toBeGreaterThan(0.03);
  expect(flameDifference(png, await decodePng(await renderPng(scene, options)))).toBeLessThan(TOLERANCE);
}

export async function expectEngineWorks(page, engine) {
  for (const scene of Object.values(SMOKE_SCENES)) {
    await expectDrawn(page, engine, scene);
    await expectExported(page, engine, scene);
  }
}
