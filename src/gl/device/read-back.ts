import type { Size } from '../../core/camera.ts';
import type { Program } from './programs.ts';
import type { Queue } from './queue.ts';
import { bindTarget, createTarget, deleteTarget, drawCover, type Target } from './target.ts';

/** Reading a band at a time keeps the extra memory to 16 MB. */
const BAND_PIXELS = 2 ** 20;

/** What a fragment shader gives for each pixel of `size`, as `channels` float32 values. */
export async function readCover(
  queue: Queue,
  program: Program,
  size: Size,
  uniforms: object,
  channels: 1 | 4,
): Promise<Float32Array> {
  const { gl } = queue;
  queue.assertAlive();
  const target = createTarget(gl, channels === 4 ? gl.RGBA32UI : gl.RG32UI, size);
  drawCover(gl, program, target, uniforms);
  const floats = await readFloats(queue, target, channels === 4 ? 4 : 2).finally(() => deleteTarget(gl, target));
  return channels === 4 ? floats : floats.filter((_, at) => at % 2 === 0);
}

/** Reads an integer target that holds float32 values, `channels` to a texel, without blocking. */
export async function readFloats(queue: Queue, target: Target, channels: 2 | 4): Promise<Float32Array> {
  const { gl } = queue;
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
    await readInto(queue, raw, () => gl.readPixels(0, row, width, rows, format, gl.UNSIGNED_INT, 0));
    if (raw !== band) for (let i = 0; i < band.length; i++) band[i] = raw[2 * i - (i & 1)];
  }
  return floats;
}

/** `fill` sends the commands that put the values in the buffer bound for packing. */
export async function readInto(queue: Queue, values: ArrayBufferView, fill: () => void): Promise<void> {
  const { gl } = queue;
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
