import type { Queue } from './queue.ts';
import { bindTarget, type Target } from './target.ts';

/** Reading a band at a time keeps the extra memory to 16 MB. */
const BAND_PIXELS = 2 ** 20;

/** Reads an integer target that holds float32 values, `channels` to a texel, without blocking. */
export async function readFloats(
  gl: WebGL2RenderingContext,
  queue: Queue,
  target: Target,
  channels: 2 | 4,
): Promise<Float32Array> {
  const { width, height } = target;
  bindTarget(gl, target);
  // Only four channels are sure to be readable, but a driver that offers two just copies them.
  const offersTwo =
    channels === 2 &&
    gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_FORMAT) === gl.RG_INTEGER &&
    gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_TYPE) === gl.UNSIGNED_INT;
  const format = offersTwo ? gl.RG_INTEGER : gl.RGBA_INTEGER;

  const floats = new Float32Array(channels * width * height);
  const bandRows = Math.ceil(BAND_PIXELS / width);
  for (let row = 0; row < height; row += bandRows) {
    const rows = Math.min(bandRows, height - row);
    const band = floats.subarray(channels * width * row, channels * width * (row + rows));
    const raw = channels === 4 || offersTwo ? band : new Float32Array(2 * band.length);
    bindTarget(gl, target);
    await readInto(gl, queue, raw, () => gl.readPixels(0, row, width, rows, format, gl.UNSIGNED_INT, 0));
    if (raw !== band) for (let i = 0; i < band.length; i++) band[i] = raw[2 * i - (i & 1)];
  }
  return floats;
}

/** `fill` sends the commands that put the values in the buffer bound for packing. */
export async function readInto(
  gl: WebGL2RenderingContext,
  queue: Queue,
  values: ArrayBufferView,
  fill: () => void,
): Promise<void> {
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, values.byteLength, gl.STREAM_READ);
  fill();
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  try {
    await queue.idle();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, values);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  } finally {
    gl.deleteBuffer(buffer);
  }
}
