import { type Size, sameSize } from '../../core/camera.ts';
import type { ToneParams } from '../../core/color/look.ts';
import { FLAME_WEIGHTS, lineSpreadOf } from '../../core/reference/tone/antialias.ts';
import { LATTICE_SIDE, quantilesOf } from '../../core/reference/tone/equalize.ts';
import { type Metering, meteringOf } from '../../core/reference/tone/exposure.ts';
import { BRIGHTNESS_UNIT, filterWeights } from '../../core/reference/tone/flame-tone.ts';
import { curveTable, isGraded } from '../../core/reference/tone/grade.ts';
import { smoothingPasses } from '../../core/reference/tone/smooth.ts';
import type { Accumulator } from '../accumulate/accumulator.ts';
import type { Device } from '../device/device.ts';
import { asUniforms, type ProgramSpec } from '../device/programs.ts';
import type { Queue } from '../device/queue.ts';
import { readCover, readFloats } from '../device/read-back.ts';
import { METER_BLOCK } from '../device/shaders.ts';
import { coverProgram, createTarget, deleteTarget, drawCover, loadRamp, type Target } from '../device/target.ts';
import { createTexture } from '../device/texture.ts';

const METER_PROGRAMS = [1, 0].map((FROM_DENSITY) => coverProgram('tone/meter.frag', { FROM_DENSITY }));

function toneProgramOf({ shading, curve, lineWidth }: ToneParams): ProgramSpec {
  if (shading) return coverProgram('tone/solid.frag');
  const ANTIALIASED = lineWidth !== undefined;
  if (curve === 'flame') return coverProgram('tone/flame-tone.frag', { ANTIALIASED });
  return coverProgram('tone/tone.frag', { ANTIALIASED, EQUALIZED: curve === 'equalized' });
}

/** Meters a density and tone-maps it. The exposure stays on the GPU, so it is never a frame late. */
export class ToneMapper {
  private readonly ramp: WebGLTexture;
  /** Ever smaller targets of sums, down to one texel. */
  private levels: Target[] = [];
  /** Made when first needed, and for one density. */
  private spare?: { readonly density: Accumulator; readonly targets: Target[] };

  constructor(
    private readonly device: Device,
    private readonly queue: Queue,
  ) {
    this.ramp = createTexture(device.gl);
  }

  /** Resolves once the passes have been sent. The metering follows when `image` is complete. */
  async toneMap(
    density: Accumulator,
    tone: ToneParams,
    perCount: number,
    image: Target,
  ): Promise<{ metering: Promise<Metering> }> {
    const { gl, programs } = this.device;
    const [meterDensity, meterSums, toneProgram] = await Promise.all(
      [...METER_PROGRAMS, toneProgramOf(tone)].map((spec) => programs.get(spec)),
    );
    const uQuantiles = tone.curve === 'equalized' ? await this.quantilesOf(density) : [];
    const isFiltered = tone.curve === 'flame' && tone.lineWidth !== undefined;
    const filterProgram = isFiltered ? await programs.get(coverProgram('tone/flame-antialias.frag')) : undefined;
    if (this.spare?.density !== density || !(isFiltered || tone.smoothing > 0)) this.deleteSpare();
    const smoothed = await this.smooth(density, tone.smoothing);
    this.queue.assertAlive();
    this.fitLevels(density.size);

    let source: Size & Partial<Target> = density.size;
    for (const level of this.levels) {
      const uniforms = {
        ...density.uniforms,
        uSums: source.texture ?? null,
        uSourceSize: [source.width, source.height],
      };
      drawCover(gl, source.texture ? meterSums : meterDensity, level, uniforms);
      source = level;
    }

    loadRamp(gl, this.ramp, isGraded(tone) ? curveTable(tone.look.curves) : tone.ramp);
    const uniforms = {
      ...toneUniforms(tone, perCount),
      ...smoothed,
      uQuantiles,
      uSums: source.texture,
      uRamp: this.ramp,
    };
    if (filterProgram) {
      const ink = this.nextSpare(density);
      drawCover(gl, toneProgram, ink, uniforms);
      drawCover(gl, filterProgram, image, { ...uniforms, uInk: ink.texture, uWeights: FLAME_WEIGHTS });
    } else {
      drawCover(gl, toneProgram, image, uniforms);
    }
    const sums = readFloats(this.queue, this.levels[this.levels.length - 1], 4);
    return { metering: sums.then(([hits, weight, log, logSquared]) => meteringOf([hits, weight, log, logSquared])) };
  }

  dispose(): void {
    this.deleteLevels();
    this.deleteSpare();
    this.device.gl.deleteTexture(this.ramp);
  }

  private async quantilesOf(density: Accumulator): Promise<number[]> {
    const program = await this.device.programs.get(coverProgram('tone/lattice.frag'));
    const lattice = { width: LATTICE_SIDE, height: LATTICE_SIDE };
    return quantilesOf(await readCover(this.queue, program, lattice, density.uniforms, 1));
  }

  /** Returns the uniforms by which a shader reads the result as its density. */
  private async smooth(density: Accumulator, smoothing: number): Promise<object> {
    if (smoothing === 0) return density.uniforms;
    const program = await this.device.programs.get(coverProgram('tone/smooth.frag'));
    this.queue.assertAlive();
    let { uniforms } = density;
    for (const { stride, tolerance } of smoothingPasses(smoothing)) {
      const target = this.nextSpare(density);
      drawCover(this.device.gl, program, target, { ...uniforms, uStride: stride, uTolerance: tolerance });
      uniforms = { ...uniforms, uHasBatch: false, uHasTotals: true, uTotals: target.texture };
    }
    return uniforms;
  }

  /** Two take turns, so that each pass can read the last one's. */
  private nextSpare(density: Accumulator): Target {
    this.spare ??= { density, targets: [density.createTotals(), density.createTotals()] };
    return this.spare.targets.reverse()[0];
  }

  private deleteSpare(): void {
    for (const target of this.spare?.targets ?? []) deleteTarget(this.device.gl, target);
    this.spare = undefined;
  }

  private fitLevels(size: Size): void {
    const { gl } = this.device;
    if (this.levels[0] && sameSize(this.levels[0], reduced(size))) return;
    this.deleteLevels();
    do {
      size = reduced(size);
      this.levels.push(createTarget(gl, gl.RGBA32UI, size));
    } while (size.width * size.height > 1);
  }

  private deleteLevels(): void {
    for (const level of this.levels.splice(0)) deleteTarget(this.device.gl, level);
  }
}

function reduced({ width, height }: Size): Size {
  return { width: Math.ceil(width / METER_BLOCK), height: Math.ceil(height / METER_BLOCK) };
}

/** The settings of the look and of the shading reach a shader by their own names, unless they must be worked out first. */
function toneUniforms(tone: ToneParams, perCount: number): object {
  const { look, shading } = tone;
  const filter = filterWeights(look.filter);
  return asUniforms({
    ...look,
    ...tone,
    ...(shading && { ...shading, slopeTaps: shading.slopeTaps.flat(), shadowTaps: shading.shadowTaps.flat() }),
    filter,
    filterReach: filter.length - 1,
    spread: lineSpreadOf(tone.lineWidth ?? 0),
    perCount: perCount * tone.gain,
    brightness: BRIGHTNESS_UNIT * look.brightness,
    isGraded: isGraded(tone),
  });
}
