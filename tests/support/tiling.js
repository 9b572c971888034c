import { expect } from 'vitest';
import { reachOf } from '../../src/core/reference/tone/tone-map.ts';
import { imageOf } from '../../src/export/tiles/image.ts';
import { OffscreenRenderer } from '../../src/export/tiles/offscreen-renderer.ts';
import { stripsOf } from '../../src/export/tiles/strips.ts';
import { SIGMAS } from './densities.js';

const SIZE = { width: 125, height: 95 };
const TILE_SIDE = 42;

async function greens(scene, options, tileSide) {
  const whole = imageOf(scene, { ...SIZE, ...options });
  const image = { ...whole, maxTileSide: tileSide && tileSide + 2 * reachOf(whole.tone) };
  const values = [];
  await OffscreenRenderer.run(options, async (renderer) => {
    for await (const strip of stripsOf(renderer, image, () => {}))
      values.push(...strip.filter((_, at) => at % 4 === 1));
  });
  return values;
}

/** Two whole renders with different seeds give the noise. A tiled one must differ no more, even along its seams. */
export async function expectSeamless(scene, options) {
  const whole = await greens(scene, { ...options, seed: 1 });
  const again = await greens(scene, { ...options, seed: 2 });
  const tiled = await greens(scene, { ...options, seed: 3 }, TILE_SIDE);
  const isSeam = (at) =>
    [41, 42, 83, 84].includes(at % SIZE.width) || [31, 32, 63, 64].includes(Math.floor(at / SIZE.width));
  for (const pixels of [[...whole.keys()], [...whole.keys()].filter(isSeam)]) {
    const excess = pixels.map((at) => Math.abs(tiled[at] - whole[at]) - Math.abs(again[at] - whole[at]));
    const mean = excess.reduce((sum, value) => sum + value) / excess.length;
    const error = Math.sqrt(excess.reduce((sum, value) => sum + (value - mean) ** 2, 0)) / excess.length;
    // The pilot's own noise scales a whole tile at once, by a part in √hits, and a level is 1/69 in the logarithm.
    const pilotNoise = 69 / Math.sqrt((24 * SIZE.width * SIZE.height) / 9);
    expect(mean).toBeLessThan(SIGMAS * error + pilotNoise);
  }
}
