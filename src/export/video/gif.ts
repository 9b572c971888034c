import { clamp } from '../../core/numbers.ts';
import { unlitColor } from '../../core/reference/tone/tone-map.ts';
import { nextTask } from '../../core/slices.ts';
import { GifPalette } from '../../formats/image/gif-palette.ts';
import { writeGif } from '../../formats/image/gif-writer.ts';
import type { Sink } from '../../formats/image/png-writer.ts';
import { inSteps, type Report } from '../progress.ts';
import { sizeOf } from '../tiles/image.ts';
import type { OffscreenRenderer } from '../tiles/offscreen-renderer.ts';
import { pixelsOf } from '../tiles/strips.ts';
import type { Film } from './frames.ts';

/** The palette is chosen from as many frames as have this many pixels in all, within these limits. */
const PALETTE_PIXELS = 2 ** 25;
const PALETTE_FRAMES = [4, 48] as const;

/** Frames from all over the film are drawn first, to choose its palette, and then wait for their turn. */
export async function streamGif(sink: Sink, renderer: OffscreenRenderer, film: Film, report: Report): Promise<void> {
  const { frameCount } = film;
  const first = await film.imageAt(0);
  const size = sizeOf(first);
  const step = inSteps(report, frameCount);
  const draw = async (frame: number): Promise<Uint8ClampedArray> =>
    pixelsOf(renderer, await film.imageAt(frame), step(1));

  const count = Math.min(frameCount, clamp(Math.floor(PALETTE_PIXELS / size.width / size.height), ...PALETTE_FRAMES));
  const drawn = new Map<number, Uint8ClampedArray>();
  for (let index = 0; index < count; index++) {
    const frame = Math.round((index * (frameCount - 1)) / Math.max(1, count - 1));
    drawn.set(frame, await draw(frame));
  }
  const background = unlitColor(first.tone, false)
    .slice(0, 3)
    .map((channel) => Math.round(255 * channel));
  await writeGif(sink, { ...film, ...size }, new GifPalette([...drawn.values()], background), async (frame) => {
    await nextTask();
    renderer.options.signal?.throwIfAborted();
    return drawn.get(frame) ?? draw(frame);
  });
}
