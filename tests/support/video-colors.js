// Holds a browser's videos to its PNGs, as ffmpeg decodes them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { preset } from '../../src/index.ts';
import { blockMeans } from './image-measures.js';
import { scratch } from './programs.js';
import { probed, videoFrames } from './readers.js';
import { pngFrom } from './smoke.js';

/** What our videos say of its colours, in ffprobe's words. */
export const COLOR_TAGS = {
  pix_fmt: 'yuv420p',
  color_range: 'tv',
  color_space: 'bt709',
  color_primaries: 'bt709',
  color_transfer: 'iec61966-2-1',
};
/** Each is asked for at 161 × 121. */
export const VIDEO_SIZES = [
  ['mp4', { width: 162, height: 122 }],
  ['webm', { width: 161, height: 121 }],
];
/** The wrong matrix moves the first two by 15 levels or more, and the wrong range the last by 13. */
const BACKGROUNDS = ['#20c040', '#e02060', '#181818'];

/** `tags` are those that differ from the usual. */
export async function expectTrueColors(page, format, size, tags = {}) {
  const path = join(scratch().cwd, `a.${format}`);
  const { animation, look, ...rest } = preset('de-jong-loop');
  for (const background of BACKGROUNDS) {
    const scene = { ...rest, look: { ...look, background }, animation: { ...animation, duration: 0.2 } };
    const options = { ...size, samples: 100_000, engine: 'cpu' };
    const filming = { ...options, width: 161, height: 121, fps: 10, format };
    writeFileSync(path, await pngFrom(page, (args) => fernlight.renderVideo(...args), [scene, filming]));
    // The very same frame, since a moving map is not drawn quite as a still one is.
    const zip = await pngFrom(page, (args) => fernlight.renderVideo(...args), [
      scene,
      { ...options, fps: 10, format: 'zip' },
    ]);
    const still = PNG.sync.read(Buffer.from(unzipSync(zip)['frame-0000.png']));
    const [frame] = videoFrames(path, size);
    const gaps = [0, 1, 2].flatMap((channel) => {
      const [found, expected] = [frame, still].map((image) => blockMeans(image, 4, 3, channel));
      return [...found].map((mean, block) => Math.abs(mean - expected[block]));
    });
    // Rounding to the limited range moves a channel by up to 2 levels, and a codec's rounding by as much again.
    expect(Math.max(...gaps), background).toBeLessThan(4);
  }
  expect(probed(path).streams).toMatchObject([{ ...size, ...COLOR_TAGS, ...tags, nb_read_frames: '2' }]);
}
