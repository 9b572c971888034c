import { describe, expect, test } from 'vitest';
import { zoomedIn } from '../../src/bench/trials.ts';
import { imageOf } from '../../src/export/tiles/image.ts';
import { layoutOf } from '../../src/export/tiles/layout.ts';
import { layOutTiles } from '../../src/export/tiles/tiles.ts';
import { preset, renderPng } from '../../src/index.ts';
import { blockMeans, relativeDifference } from '../support/image-measures.js';
import { bytesOf, decodePng } from '../support/images.js';
import { sweep } from '../support/long.js';
import { evenly, holds } from '../support/properties.js';
import { AWKWARD_SYSTEMS } from '../support/scenes.js';
import { expectSeamless } from '../support/tiling.js';

const SMALL = { width: 101, height: 75 };
const fern = preset('barnsley-fern');

sweep(
  [
    ['the fern', fern],
    ['the fern at 1e10×', zoomedIn(fern, SMALL, 1e10, 1)],
    ['de-jong', preset('de-jong')],
    ['de-jong at 5×', zoomedIn(preset('de-jong'), SMALL, 5, 1)],
    ['a stage', preset('sierpinski-pentagon-stage-5')],
    ['a turned view', { ...preset('heighway-dragon'), view: { rotation: 33, flip: true } }],
    [
      'a smoothed flame',
      { ...preset('flame-geode'), look: { ...preset('flame-geode').look, smoothing: 200, filter: 1 } },
    ],
    ['a solid', preset('sierpinski-tetrahedron')],
    ['a flow', preset('halvorsen')],
    ['overlapping pieces', AWKWARD_SYSTEMS.overlapping],
  ],
  ['the fern at 1e10×', 'de-jong', 'a smoothed flame', 'a solid'],
)('%s is the same in tiles as whole', (_, scene) => expectSeamless(scene, { samples: 600_000, lineWidth: 2 }));

test('tiles cover any picture exactly, within the limits', () => {
  holds(evenly(1, 32_768), evenly(1, 32_768), (wide, tall) => {
    const [width, height] = [Math.round(wide), Math.round(tall)];
    const rows = layOutTiles({ width, height }, 13, { width: 2048, height: 512 });
    const last = rows.at(-1).at(-1);
    const covers =
      last.left < width && last.left + last.width >= width && last.top < height && last.top + last.height >= height;
    return covers && last.width <= 2048 && last.height <= 512;
  });
});

test('a row of tiles of the largest poster waits in 128 MB', () => {
  const [[tile]] = layoutOf(imageOf(fern, { width: 32_768, height: 32_768, samples: 1, bitDepth: 16 }), 'cpu').rows;
  expect(8 * 32_768 * tile.height).toBeLessThanOrEqual(2 ** 27);
});

sweep(['barnsley-fern', 'de-jong'], ['de-jong'])('a larger %s looks as the screen-sized one does', async (id) => {
  const scene = { ...preset(id), look: { ...preset(id).look, background: '#000000' } };
  const at = async (width) =>
    blockMeans(await decodePng(await renderPng(scene, { width, height: width / 4, samples: 3 * width ** 2 })), 16, 4);
  expect(relativeDifference(await at(2560), await at(1280))).toBeLessThan(0.1);
});

test('thicker lines put more ink on the page', async () => {
  const ink = async (lineWidth) =>
    blockMeans(await decodePng(await renderPng(preset('sierpinski-triangle'), { ...SMALL, lineWidth })), 1, 1)[0];
  expect(await ink(4)).toBeGreaterThan(1.1 * (await ink(0)));
});

describe('the file', () => {
  test('has sRGB, the DPI and the scene', async () => {
    const scene = { ...fern, name: 'Farn – 羊歯' };
    const bytes = await bytesOf(await renderPng(scene, { ...SMALL, dpi: 300 }));
    expect(bytes.includes('sRGB')).toBe(true);
    expect(bytes.readUInt32BE(bytes.indexOf('pHYs') + 4)).toBe(11_811);
    expect(bytes.includes(JSON.stringify(scene))).toBe(true);
  });

  test('has the same picture in 16 bits as in 8, with more levels', async () => {
    const eight = await decodePng(await renderPng(fern, SMALL));
    const sixteen = await decodePng(await renderPng(fern, { ...SMALL, bitDepth: 16 }), { skipRescale: true });
    expect([sixteen.depth, sixteen.width, sixteen.height]).toEqual([16, 101, 75]);
    expect(eight.data.every((value, at) => Math.abs(sixteen.data[at] / 257 - value) <= 0.51)).toBe(true);
    expect(new Set(sixteen.data).size).toBeGreaterThan(256);
  });

  test('can be transparent, and then has no dark fringe', async () => {
    const scene = { ...fern, look: { palette: ['#ffcc66'], background: '#000000' } };
    const opaque = (await decodePng(await renderPng(scene, SMALL))).data;
    const { data } = await decodePng(await renderPng(scene, { ...SMALL, transparent: true }));
    expect(data[3]).toBe(0);
    for (let at = 0; at < data.length; at += 4) {
      expect(data[at + 1]).toBeGreaterThanOrEqual(0xcc);
      expect(Math.abs((data[at + 1] * data[at + 3]) / 255 - opaque[at + 1])).toBeLessThanOrEqual(1.5);
    }
  });
});

test('progress rises to 1', async () => {
  const shares = [];
  await renderPng(fern, { width: 2100, height: 40, samples: 2e6, onProgress: (share) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(5);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('a cancel stops a render that would take days', async () => {
  const controller = new AbortController();
  const options = {
    width: 32_768,
    height: 32_768,
    samples: 1e13,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  };
  await expect(renderPng(fern, options)).rejects.toMatchObject({ name: 'AbortError' });
});

test('an impossible size is refused with the limit', async () => {
  await expect(renderPng(fern, { width: 32_769, height: 1 })).rejects.toThrow('width must be at most 32768');
});
