import { quantize } from 'gifenc';

/** The index that leaves a pixel as the frame before had it. */
export const UNCHANGED = 0;
const BACKGROUND = 1;
const COLORS = 256;
/** The palette is chosen from about this many pixels. */
const SAMPLE_PIXELS = 2 ** 19;
/** A pixel keeps its colour while that is this near to the right one, in levels of 255. It stills the grain. */
const TOLERANCE = 6;

/** The colours of a whole film. A colour has the same index in every frame, so nothing flickers. */
export class GifPalette {
  readonly colors: (readonly number[])[];
  /** The index for each 24-bit colour that has been met. The library's own lookup varies from frame to frame. */
  private readonly known = new Uint8Array(2 ** 24);

  /** The frames are RGBA. The background is kept exactly, and has no say in the other colours. */
  constructor(frames: readonly Uint8ClampedArray[], background: readonly number[]) {
    const sample = litPixels(frames, background);
    this.colors = [background, background, ...(sample.length > 0 ? quantize(sample, COLORS - 2) : [])];
    if (this.colors.length < COLORS) this.fillUp(sample);
  }

  /** The indices that turn the picture on show into `pixels`. They are entered in `shown` too. */
  changesFor(pixels: Uint8ClampedArray, shown: Uint8Array): Uint8Array {
    const changes = new Uint8Array(shown.length);
    for (let pixel = 0, at = 0; pixel < shown.length; pixel++, at += 4) {
      const color = (pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2];
      this.known[color] ||= this.nearest(pixels, at);
      const [index, old] = [this.known[color], shown[pixel]];
      if (index === old) continue;
      // The background is always restored, or whatever moves would leave a faint trail.
      const mayStay = old !== UNCHANGED && index !== BACKGROUND;
      if (mayStay && this.squaredError(old, pixels, at) <= TOLERANCE ** 2) continue;
      changes[pixel] = shown[pixel] = index;
    }
    return changes;
  }

  /** The library tells apart only 32 greys, which shows as bands. Each spare entry goes to the worst served colour. */
  private fillUp(sample: Uint8ClampedArray): void {
    const byColor = new Map<number, { at: number; count: number; error: number }>();
    for (const [pixel, color] of new Uint32Array(sample.buffer).entries()) {
      const at = 4 * pixel;
      const use = byColor.get(color) ?? {
        at,
        count: 0,
        error: this.squaredError(this.nearest(sample, at), sample, at),
      };
      use.count++;
      byColor.set(color, use);
    }
    const uses = [...byColor.values()];
    while (this.colors.length < COLORS && uses.some(({ error }) => error > 0)) {
      const { at } = uses.reduce((worst, use) => (use.count * use.error > worst.count * worst.error ? use : worst));
      const index = this.colors.push([...sample.subarray(at, at + 3)]) - 1;
      for (const use of uses) use.error = Math.min(use.error, this.squaredError(index, sample, use.at));
    }
  }

  private nearest(pixels: Uint8ClampedArray, at: number): number {
    let [best, least] = [BACKGROUND, Infinity];
    for (let index = BACKGROUND; index < this.colors.length; index++) {
      const error = this.squaredError(index, pixels, at);
      if (error < least) [best, least] = [index, error];
    }
    return best;
  }

  private squaredError(index: number, pixels: Uint8ClampedArray, at: number): number {
    const color = this.colors[index];
    return (color[0] - pixels[at]) ** 2 + (color[1] - pixels[at + 1]) ** 2 + (color[2] - pixels[at + 2]) ** 2;
  }
}

/** An even sample of the pixels that are not background. */
function litPixels(frames: readonly Uint8ClampedArray[], [red, green, blue]: readonly number[]): Uint8ClampedArray {
  const forEachLit = (visit: (pixels: Uint8ClampedArray, at: number) => void): void => {
    for (const pixels of frames) {
      for (let at = 0; at < pixels.length; at += 4)
        if (pixels[at] !== red || pixels[at + 1] !== green || pixels[at + 2] !== blue) visit(pixels, at);
    }
  };
  let count = 0;
  forEachLit(() => count++);
  const stride = Math.max(1, Math.ceil(count / SAMPLE_PIXELS));
  const sample = new Uint8ClampedArray(4 * Math.ceil(count / stride));
  let seen = 0;
  forEachLit((pixels, at) => {
    if (seen % stride === 0) sample.set(pixels.subarray(at, at + 4), (4 * seen) / stride);
    seen++;
  });
  return sample;
}
