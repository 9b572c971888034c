import { describe, expect, test } from 'vitest';
import { hash } from '../../src/core/random.ts';
import { OffscreenRenderer } from '../../src/export/tiles/offscreen-renderer.ts';
import { pixelsOf } from '../../src/export/tiles/strips.ts';
import { filmOf } from '../../src/export/video/frames.ts';
import { writeJpeg } from '../../src/formats/image/jpeg-writer.ts';
import { preset, renderJpeg, renderPng, renderVideo } from '../../src/index.ts';
import { meanError } from '../support/image-measures.js';
import { bytesOf, decodePng } from '../support/images.js';
import { LONG } from '../support/long.js';
import { decodedFrames, HAS, identified } from '../support/readers.js';

describe.skipIf(!HAS.imageMagick)('a JPEG', () => {
  test('shows what the PNG does, with its dpi and with colour at full resolution', async () => {
    // Two bands, and sides that are no multiple of a block.
    const options = { width: 701, height: 403, samples: 300_000, threads: 1 };
    const scene = preset('heighway-dragon');
    const blob = await renderJpeg(scene, { ...options, quality: 100, dpi: 300 });
    const bytes = await bytesOf(blob);
    expect(blob.type).toBe('image/jpeg');
    expect(identified(bytes, '%m %wx%h %x %U %Q %[jpeg:sampling-factor]')).toBe(
      'JPEG 701x403 300 PixelsPerInch 100 1x1,1x1,1x1',
    );
    // At this quality, only the rounding to YCbCr and back is left.
    const png = await decodePng(await renderPng(scene, options));
    expect(meanError(decodedFrames(bytes, options)[0], png)).toBeLessThan(1);
  });

  async function written(pixels, layout, rows) {
    const length = 4 * layout.width * rows;
    const bands = Array.from({ length: Math.ceil(pixels.length / length) }, (_, band) =>
      pixels.subarray(band * length, (band + 1) * length),
    );
    const pieces = [];
    await writeJpeg((piece) => pieces.push(piece), layout, bands);
    return decodedFrames(Buffer.concat(pieces), layout)[0].data;
  }

  // One band in eight ends on a whole byte, and then has a spare one to drop.
  test.each([
    [3, 100],
    [21, 92],
  ])('of 30 bands is the same as in one piece, at width %i and quality %i', LONG, async (width, quality) => {
    const layout = { width, height: 237, quality, dpi: 96 };
    const noise = new Uint8ClampedArray(4 * width * layout.height).map((_, at) => hash(width, at) & 0xff);
    expect((await written(noise, layout, 8)).equals(await written(noise, layout, 240))).toBe(true);
  });
});

describe.skipIf(!HAS.imageMagick)('a GIF', () => {
  const SIZE = { width: 96, height: 72, threads: 1 };
  const gifOf = async (scene, fps) => bytesOf(await renderVideo(scene, { ...SIZE, fps, format: 'gif' }));
  const lasting = (id, duration, changes) => ({
    ...preset(id),
    animation: { ...preset(id).animation, duration, ...changes },
  });

  test('loops without a seam, keeps time, and shows every frame from one palette', async () => {
    const scene = lasting('de-jong-loop', 0.4);
    const bytes = await gifOf(scene, 30);
    expect(identified(bytes, '%T ')).toBe('3 4 3 3 4 3 3 4 3 3 4 3 ');
    expect(bytes.includes('NETSCAPE2.0\x03\x01\x00\x00')).toBe(true);
    const frames = decodedFrames(bytes, SIZE);
    const colors = frames.flatMap(({ data }) => [...new Uint32Array(new Uint8Array(data).buffer)]);
    expect(new Set(colors).size).toBeLessThanOrEqual(256);

    const steps = frames.map((frame, at) => meanError(frame, frames[(at + 1) % 12]));
    const seam = steps.pop();
    expect(seam).toBeGreaterThan(Math.min(...steps) / 2);
    expect(seam).toBeLessThan(Math.max(...steps));
    for (const at of [0, 11]) {
      const image = await filmOf(scene, { ...SIZE, samples: 24 * SIZE.width * SIZE.height, fps: 30 }).imageAt(at);
      const png = { data: await OffscreenRenderer.run({}, (renderer) => pixelsOf(renderer, image, () => {})) };
      // A pixel may be 6 levels off in all, or 3.5 in a channel, and under half are lit.
      expect(meanError(frames[at], png)).toBeLessThan(1.75);
      expect([...frames[at].data.subarray(0, 4)]).toEqual([...png.data.subarray(0, 4)]);
    }
  });

  test('does not flicker where nothing moves', LONG, async () => {
    const [first, ...rest] = decodedFrames(await gifOf(lasting('de-jong-loop', 1, { waves: [] }), 4), SIZE);
    expect(rest.map((frame) => meanError(frame, first))).toEqual([0, 0, 0]);
  });

  test('plays once if its animation does, and has one frame of a still', LONG, async () => {
    expect((await gifOf(lasting('de-jong-loop', 1, { loop: false }), 2)).includes('NETSCAPE')).toBe(false);
    expect(identified(await gifOf(preset('barnsley-fern'), 25), '%m %wx%h;')).toBe('GIF 96x72;');
  });

  test('has no bands in a grey picture', LONG, async () => {
    const scene = { ...preset('de-jong'), look: { palette: ['#000000', '#c0c0c0'], background: '#000000' } };
    const [frame] = decodedFrames(await gifOf(scene, 25), SIZE);
    expect(meanError(frame, await decodePng(await renderPng(scene, SIZE)))).toBe(0);
  });

  test('refuses a rate that browsers would slow down', () =>
    expect(gifOf(preset('de-jong-loop'), 60)).rejects.toThrow(/fps must be at most 50, not 60/));
});

test.each([
  ['JPEG', (options) => renderJpeg(preset('de-jong'), options)],
  ['GIF', (options) => renderVideo(preset('de-jong-loop'), { ...options, fps: 25, format: 'gif' })],
])('a %s can be cancelled on the way', LONG, async (_, render) => {
  const stop = new AbortController();
  const onProgress = (share) => share > 0 && stop.abort(new Error('Enough.'));
  await expect(render({ width: 200, height: 200, signal: stop.signal, onProgress })).rejects.toThrow('Enough.');
});
