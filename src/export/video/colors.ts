// Browsers turn RGB into a video's colours each in their own way, and may not tag the file to match. So we do it.
import type { VideoCodec } from 'mediabunny';
import type { Size } from '../../core/camera.ts';

/** The shares of red and of blue in luma, in BT.709 and in BT.601. */
const MATRICES = { bt709: [0.2126, 0.0722], smpte170m: [0.299, 0.114] };
type Matrix = keyof typeof MATRICES;
type VideoColors = VideoColorSpaceInit & { readonly matrix: Matrix };

/** BT.709 in the limited range, as on the command line, is what every player takes. VP8 has only BT.601. */
export function colorsFor(codec: VideoCodec): VideoColors {
  const matrix = codec === 'vp8' ? 'smpte170m' : 'bt709';
  return { matrix, fullRange: false, primaries: 'bt709', transfer: 'iec61966-2-1' };
}

/** RGBA pixels as a frame that an encoder has no need to convert. Times are in microseconds. */
export function frameOf(
  pixels: Uint8ClampedArray,
  size: Size,
  colorSpace: VideoColors,
  timing: { timestamp: number; duration: number },
): VideoFrame {
  // Firefox takes planes of even size only, but may show less than all of them.
  const [codedWidth, codedHeight] = [size.width, size.height].map((side) => side + (side % 2));
  const planes = toI420(pixels, size, { width: codedWidth, height: codedHeight }, colorSpace.matrix);
  const visibleRect = { x: 0, y: 0, width: size.width, height: size.height };
  return new VideoFrame(planes, { format: 'I420', codedWidth, codedHeight, visibleRect, colorSpace, ...timing });
}

/** Firefox leaves the matrix of a VP9 key frame unknown, and ffmpeg then takes BT.601 whatever the container says. */
export function markVp9AsBt709(packet: Uint8Array): void {
  // A key frame of profile 0 has a byte of flags, a sync code, and then three bits for the matrix.
  const isKeyFrame = packet[0] >> 2 === 0b100000 && packet[1] === 0x49 && packet[2] === 0x83 && packet[3] === 0x42;
  if (isKeyFrame && packet[4] >> 5 === 0) packet[4] |= 2 << 5;
}

/** Three planes: luma, and then two of colour, with a value for each 2 × 2 pixels. */
function toI420(pixels: Uint8ClampedArray, { width, height }: Size, coded: Size, matrix: Matrix): Uint8Array {
  const [kr, kb] = MATRICES[matrix];
  const kg = 1 - kr - kb;
  // Whole numbers with 16 bits after the point, which are faster here than floats.
  const weights = (levels: number, ...shares: number[]): Int32Array =>
    Int32Array.from(shares, (share) => Math.round((share * levels * 2 ** 16) / 255));
  const [yr, yg, yb] = weights(219, kr, kg, kb);
  const [ur, ug, ub] = weights(112 / (1 - kb), -kr, -kg, 1 - kb);
  const [vr, vg, vb] = weights(112 / (1 - kr), 1 - kr, -kg, -kb);
  // Each offset has a half in it, which rounds. A colour is a sum of four pixels, and so has two more bits.
  const black = (16.5 * 2 ** 16) | 0;
  const grey = (128.5 * 2 ** 18) | 0;

  const words = new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  const stride = coded.width;
  const colorSize = (stride * coded.height) >> 2;
  const planes = new Uint8Array(6 * colorSize);
  for (let y = 0, colorAt = 4 * colorSize; y < height; y += 2) {
    // An odd side is filled out with its last row or column.
    const upper = y * width;
    const lower = Math.min(y + 1, height - 1) * width;
    for (let x = 0, at = y * stride; x < width; x += 2, at += 2, colorAt++) {
      const right = x + 1 < width ? x + 1 : x;
      const a = words[upper + x];
      const b = words[upper + right];
      const c = words[lower + x];
      const d = words[lower + right];
      planes[at] = (weighed(a, yr, yg, yb) + black) >> 16;
      planes[at + 1] = (weighed(b, yr, yg, yb) + black) >> 16;
      planes[at + stride] = (weighed(c, yr, yg, yb) + black) >> 16;
      planes[at + stride + 1] = (weighed(d, yr, yg, yb) + black) >> 16;
      // Red and blue have room to be summed side by side.
      const redAndBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
      const red = redAndBlue & 0xffff;
      const green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
      const blue = redAndBlue >> 16;
      planes[colorAt] = (Math.imul(ur, red) + Math.imul(ug, green) + Math.imul(ub, blue) + grey) >> 18;
      planes[colorAt + colorSize] = (Math.imul(vr, red) + Math.imul(vg, green) + Math.imul(vb, blue) + grey) >> 18;
    }
  }
  return planes;
}

function weighed(pixel: number, red: number, green: number, blue: number): number {
  return (
    (Math.imul(red, pixel & 255) + Math.imul(green, (pixel >> 8) & 255) + Math.imul(blue, (pixel >> 16) & 255)) | 0
  );
}
