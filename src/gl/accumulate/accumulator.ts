import * as twgl from 'twgl.js';
import type { Size } from '../../core/camera.ts';
import { MAX_TRANSFORMS } from '../../core/scene.ts';
import { type Plan, visibilityIn } from '../../plan/plan.ts';
import { type Device, drawAdding } from '../device/device.ts';
import { OutOfMemoryError, ranOutOfMemory } from '../device/errors.ts';
import type { Program, ProgramSpec } from '../device/programs.ts';
import type { Queue } from '../device/queue.ts';
import { readFloats } from '../device/read-back.ts';
import { PEAK_BLOCK } from '../device/shaders.ts';
import {
  bindTarget,
  coverProgram,
  createTable,
  createTarget,
  deleteTarget,
  drawCover,
  loadRamp,
  type Target,
} from '../device/target.ts';
import type { ParticleBuffers, Range } from '../iterate/particle-buffers.ts';
import { samplerOf } from '../iterate/samplers.ts';
import { DepthBuffer } from './depth-buffer.ts';

export const FOLD_PROGRAM = coverProgram('plot/fold.frag');
const PEAK_PROGRAM = coverProgram('plot/peak.frag');

export function plotProgram({ gl, batchFormat }: Device, plan: Plan): ProgramSpec {
  const { brush, colored, palette, depthCues } = plan.job;
  const flags = {
    BRUSH: brush.radius > 0,
    COLORED: colored,
    RGB: palette,
    SOLID: depthCues?.solid,
    WEIGHTED: visibilityIn(plan),
    HALF_FLOATS: batchFormat === gl.RG16F,
  };
  const defines = Object.fromEntries(Object.entries(flags).map(([name, isOn]) => [name, Number(!!isOn)]));
  return {
    vertex: 'plot/plot.vert',
    fragment: 'plot/plot.frag',
    defines: { ...defines, ...samplerOf(plan).plotDefines },
  };
}

/** A density on the GPU: the batch that points are blended into, plus the totals of earlier batches. */
export class Accumulator {
  /** The particles plotted since the last fold. */
  unfolded = 0;
  private readonly batch: Target;
  private readonly totals: Target[] = [];
  private readonly palette: WebGLTexture;
  /** Only for a solid, whose sums of colours then go unread. */
  private depths?: DepthBuffer;
  private plotting: object = {};
  private hasTotals = false;

  constructor(
    private readonly device: Device,
    readonly size: Size,
    readonly channels: 2 | 4 = 2,
  ) {
    const { gl } = device;
    const rgbFormat = device.batchFormat === gl.RG16F ? gl.RGBA16F : gl.RGBA32F;
    this.batch = createTarget(gl, channels === 4 ? rgbFormat : device.batchFormat, size);
    this.palette = createTable(gl);
    try {
      while (this.totals.length < 2) this.totals.push(this.createTotals());
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** What shaders/include/density.glsl needs. */
  get uniforms(): object {
    return {
      uBatch: this.batch.texture,
      uTotals: this.totals[0].texture,
      uHasBatch: true,
      uHasTotals: this.hasTotals,
      uIsRgb: this.channels === 4,
      uDensitySize: [this.size.width, this.size.height],
      ...this.depths?.uniforms,
    };
  }

  createTotals(): Target {
    const { gl } = this.device;
    return createTarget(gl, this.channels === 4 ? gl.RGBA32UI : gl.RG32UI, this.size);
  }

  /** Starts afresh, for the points of `plan`. */
  reset(plan: Plan): void {
    const { palette } = plan;
    const { brush } = plan.job;
    if (palette) loadRamp(this.device.gl, this.palette, palette.ramp);
    const uVisibility = new Float32Array(MAX_TRANSFORMS);
    uVisibility.set(visibilityIn(plan) ?? []);
    const uSize = [this.size.width, this.size.height];
    this.plotting = {
      uSize,
      uBrushRadius: brush.radius,
      uBrushStamps: brush.stamps,
      uPalette: this.palette,
      uStepped: palette?.stepped ?? false,
      uVisibility,
    };
    if (plan.job.depthCues?.solid) this.depths ??= new DepthBuffer(this.device.gl, this.size);
    else this.dropDepths();
    this.depths?.clear();
    this.hasTotals = false;
    this.clearBatch();
  }

  /** Even a pass that draws nothing needs a complete framebuffer, and must not be left with the canvas. */
  bind(): void {
    bindTarget(this.device.gl, this.batch);
  }

  plot(program: Program, particles: ParticleBuffers, instances: number, range: Range): void {
    const { gl } = this.device;
    this.bind();
    gl.useProgram(program.program);
    twgl.setUniforms(program.uniformSetters, this.plotting);
    drawAdding(gl, () => particles.draw(range, instances));
    this.depths?.keepNearest(() => particles.draw(range, instances));
    this.unfolded += range.count;
  }

  fold(program: Program): void {
    drawCover(this.device.gl, program, this.totals[1], this.uniforms);
    this.totals.reverse();
    this.hasTotals = true;
    this.clearBatch();
  }

  /** The highest count in the batch. */
  async peak(queue: Queue): Promise<number> {
    const { gl, programs } = this.device;
    const program = await programs.get(PEAK_PROGRAM);
    queue.assertAlive();
    const [width, height] = [this.size.width, this.size.height].map((side) => Math.ceil(side / PEAK_BLOCK));
    const blocks = createTarget(gl, gl.RG32UI, { width, height });
    drawCover(gl, program, blocks, { ...this.uniforms, uHasTotals: false });
    const peaks = await readFloats(gl, queue, blocks, 2).finally(() => deleteTarget(gl, blocks));
    return peaks.reduce((highest, peak) => Math.max(highest, peak));
  }

  async read(queue: Queue): Promise<Float32Array> {
    const { gl, programs } = this.device;
    const { width, height } = this.size;
    this.fold(await programs.get(FOLD_PROGRAM));
    const density = await (this.depths
      ? this.readNearest(queue)
      : readFloats(gl, queue, this.totals[0], this.channels));
    // Some drivers look for a texture's memory only when it is first drawn to.
    if (ranOutOfMemory(gl, width * height)) throw new OutOfMemoryError(`${width}×${height} pixels`);
    return density;
  }

  dispose(): void {
    for (const target of [this.batch, ...this.totals]) deleteTarget(this.device.gl, target);
    this.device.gl.deleteTexture(this.palette);
    this.dropDepths();
  }

  private async readNearest(queue: Queue): Promise<Float32Array> {
    const { gl, programs } = this.device;
    const program = await programs.get(coverProgram('plot/nearest.frag'));
    queue.assertAlive();
    const target = createTarget(gl, gl.RGBA32UI, this.size);
    drawCover(gl, program, target, this.uniforms);
    return readFloats(gl, queue, target, 4).finally(() => deleteTarget(gl, target));
  }

  private dropDepths(): void {
    this.depths?.dispose();
    this.depths = undefined;
  }

  private clearBatch(): void {
    const { gl } = this.device;
    this.bind();
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
    this.unfolded = 0;
  }
}
