import { afterEach, expect, onTestFinished } from 'vitest';
import { Accumulator } from '../../src/gl/accumulate/accumulator.ts';
import { openDevice } from '../../src/gl/device/device.ts';
import { iterateProgram, ParticleIterator } from '../../src/gl/iterate/iterator.ts';
import { GlRenderer } from '../../src/gl/renderer.ts';
import { makePlan } from '../../src/plan/make-plan.ts';
import { strataOf } from '../../src/plan/schedule.ts';

/** The real driver. Extensions in `lacking` are kept from the engine, as on a device without them. */
export function deviceWithout(...lacking) {
  const canvas = new OffscreenCanvas(1, 1);
  const gl = canvas.getContext('webgl2');
  const getExtension = gl.getExtension.bind(gl);
  gl.getExtension = (name) => (lacking.includes(name) ? null : getExtension(name));
  const device = openDevice(canvas);
  afterEach(() => expect(gl.getError()).toBe(gl.NO_ERROR));
  return device;
}

/** Until the test ends, a larger texture gets no storage and an OUT_OF_MEMORY. Returns the list of those refused. */
export function limitTextures(pixels) {
  const { prototype } = WebGL2RenderingContext;
  const { texImage2D, getError } = prototype;
  const refused = [];
  const failed = new Set();
  prototype.texImage2D = function (...args) {
    const [width, height] = args.slice(3);
    if (width * height <= pixels) return texImage2D.apply(this, args);
    refused.push([width, height]);
    failed.add(this);
  };
  prototype.getError = function () {
    return failed.delete(this) ? this.OUT_OF_MEMORY : getError.call(this);
  };
  onTestFinished(() => Object.assign(prototype, { texImage2D, getError }));
  return refused;
}

export async function drawOn(device, job) {
  const renderer = new GlRenderer(device, 40);
  await renderer.start(job);
  while (!renderer.finished) await renderer.advance();
  return renderer.read().finally(() => renderer.dispose());
}

/** Particles on the GPU, to be stepped by hand. `change` may alter the plan. */
export async function gpuParticles(device, job, count, seed, change = {}) {
  const { gl } = device;
  const plan = { ...makePlan(job), ...change };
  const program = await device.programs.get(iterateProgram(plan));
  const iterator = new ParticleIterator(gl);
  new Accumulator(device, { width: 1, height: 1 }).bind();
  iterator.load(plan);
  iterator.spawn(count, seed);
  return {
    plan,
    warmUp: (steps) => iterator.warmUp(program, steps),
    sampleRound: (round) => iterator.sampleRound(program, strataOf({ seed, particles: count }, round)),
    /** The transform-feedback buffer. */
    read() {
      const stride = iterator.particles.bytes;
      const floats = new Float32Array((count * stride) / 4);
      gl.bindBuffer(gl.COPY_READ_BUFFER, iterator.particles.current.buffer);
      gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, floats);
      gl.bindBuffer(gl.COPY_READ_BUFFER, null);
      const column = (at, from = floats) => from.filter((_, i) => i % (stride / 4) === at);
      const [x, y, color, choice, z] = [0, 1, 2, 3, 8].map((at) => column(at));
      const plotted = { x: column(5), y: column(6), z: column(9), color: column(7) };
      return { x, y, z, color, choice, random: column(4, new Int32Array(floats.buffer)), plotted };
    },
  };
}
