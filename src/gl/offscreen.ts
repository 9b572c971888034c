import { type Device, openDevice } from './device/device.ts';
import { NoWebGlError } from './device/errors.ts';
import { GlRenderer } from './renderer.ts';

/** Long enough that waiting on fences costs nothing, and far below the 2 s at which Windows resets a GPU. */
const BATCH_MS = 40;

let shared: Device | undefined;

/** One context serves all off-screen work, since browsers allow only a few. Throws a NoWebGlError. */
export function offscreenDevice(): Device {
  if (!shared || shared.gl.isContextLost()) shared = openDevice(createCanvas());
  return shared;
}

export function createOffscreenGlRenderer(): GlRenderer {
  return new GlRenderer(offscreenDevice(), BATCH_MS);
}

function createCanvas(): HTMLCanvasElement | OffscreenCanvas {
  if (typeof document !== 'undefined') return Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  if (typeof OffscreenCanvas !== 'undefined') return new OffscreenCanvas(1, 1);
  throw new NoWebGlError('There is no WebGL2 outside a browser.');
}
