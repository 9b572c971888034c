import { GIFEncoder } from 'gifenc';
import type { Size } from '../../core/camera.ts';
import { type GifPalette, UNCHANGED } from './gif-palette.ts';
import type { Sink } from './png-writer.ts';

/** A GIF counts time in hundredths of a second, and browsers take fewer than two of them for ten. */
const [TICKS_A_SECOND, LEAST_TICKS] = [100, 2];
/** The disposal method that leaves a frame in place under the next. */
const KEEP = 1;

export interface GifLayout extends Size {
  readonly frameCount: number;
  /** In seconds. */
  readonly duration: number;
  readonly loops: boolean;
}

/** After the first frame, only the pixels that change are written. */
export async function writeGif(
  sink: Sink,
  { width, height, frameCount, duration, loops }: GifLayout,
  palette: GifPalette,
  pixelsAt: (frame: number) => Promise<Uint8ClampedArray>,
): Promise<void> {
  const gif = GIFEncoder({ auto: false });
  const shown = new Uint8Array(width * height);
  // Rounding each frame's start, and not its length, keeps the whole to its duration.
  const startOf = (frame: number): number => Math.round((TICKS_A_SECOND * duration * frame) / frameCount);
  gif.writeHeader();
  for (let frame = 0; frame < frameCount; frame++) {
    const first = frame === 0;
    gif.writeFrame(palette.changesFor(await pixelsAt(frame), shown), width, height, {
      first,
      palette: first ? palette.colors : undefined,
      delay: (1000 / TICKS_A_SECOND) * Math.max(LEAST_TICKS, startOf(frame + 1) - startOf(frame)),
      repeat: loops ? 0 : -1,
      transparent: !first,
      transparentIndex: UNCHANGED,
      dispose: KEEP,
    });
    if (frame === frameCount - 1) gif.finish();
    await sink(gif.bytes());
    gif.reset();
  }
}
