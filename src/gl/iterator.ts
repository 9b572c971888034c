import * as twgl from 'twgl.js';
import type { Code } from '../core/formula/code.ts';
import { toGlsl } from '../core/formula/glsl.ts';
import type { Projection } from '../core/reference/project.ts';
import {
  type FlamePlan,
  type Formula3dPlan,
  type Ifs3dPlan,
  type IfsPlan,
  type MapPlan,
  type Plan,
  strandsOf,
} from '../plan/plan.ts';
import type { Strata } from '../plan/schedule.ts';
import type { WordTable } from '../plan/word-table.ts';
import { type BufferLayout, PARTICLE_LAYOUT, ParticleBuffers, type Range, SPACE_LAYOUT } from './particle-buffers.ts';
import type { Program, ProgramSpec } from './programs.ts';
import { type Defines, TABLE_WIDTH } from './shaders.ts';
import { STRAND_DEFINES, STRAND_LAYOUT, strandUniforms } from './strands.ts';
import { packIntervals, packMoves, packStarts, packTransforms, packWords } from './tables.ts';
import { createTable } from './target.ts';

/** Unrolling a formula of more instructions would gain little, and take long to compile. */
const MAX_UNROLLED = 64;

/** It depends on the kind of system and on a map's formulas, never on a number that a slider sets. */
export function iterateProgram(plan: Plan): ProgramSpec {
  return {
    vertex: `iterate-${strandsOf(plan) ? 'strands' : plan.kind}.vert`,
    fragment: 'iterate.frag',
    defines: { ...definesOf(plan), SPACE: Number(!!plan.projection), BLURRED: Number(!!plan.projection?.blur) },
    captured: Object.keys(layoutOf(plan)),
  };
}

function layoutOf(plan: Plan): BufferLayout {
  if (strandsOf(plan)) return STRAND_LAYOUT;
  return plan.projection ? SPACE_LAYOUT : PARTICLE_LAYOUT;
}

function definesOf(plan: Plan): Defines {
  if (plan.kind === 'flame')
    return {
      VARIATIONS: toGlslCases(plan.flame.variations),
      FINALS: plan.flame.finals.length,
      HAS_Z: Number(plan.flame.hasZ),
    };
  if (plan.kind !== 'map' && plan.kind !== 'formula-3d') return { STRATIFIED: Number(!!plan.outer) };
  const { code } = plan.map;
  const FORMULAS = toGlsl(code, (index) => `uParams[${index}]`);
  if (strandsOf(plan)) return { FORMULAS, ...STRAND_DEFINES };
  return {
    FORMULAS,
    FLOW: Number('timeStep' in plan && !!plan.timeStep),
    ONE_STEP: Number(plan.steps === 1),
    STEPS_A_TURN: plan.steps % 8 === 0 && code.instructions.length < MAX_UNROLLED ? 8 : 1,
  };
}

/** The body of `vary` in iterate-flame.vert, with these variations and no others. */
function toGlslCases(variations: readonly Code[]): string {
  const value = (at: number): string => `texel(term + ${at >> 2})[${at & 3}]`;
  return variations
    .map((code, id) => {
      const painting = code.colorOutput === undefined ? '' : `painted = t${code.colorOutput};`;
      const next = `vec3(nextX, nextY, ${code.outputs.length > 2 ? 'nextZ' : '0.0'})`;
      return `if (id == ${id}) { ${toGlsl(code, value)} next = ${next}; ${painting} }`;
    })
    .join(' else ');
}

/** The iterate pass. */
export class ParticleIterator {
  particles: ParticleBuffers;
  private readonly transforms: WebGLBuffer;
  private readonly textures: Record<
    'uStarts' | 'uTransformWords' | 'uOuter' | 'uInner' | 'uMoves' | 'uIntervals',
    WebGLTexture
  >;
  private uniforms: object = {};
  /** For the next pass alone. */
  private once: object = {};

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.particles = new ParticleBuffers(gl, PARTICLE_LAYOUT);
    this.transforms = gl.createBuffer();
    const table = (): WebGLTexture => createTable(gl);
    this.textures = {
      uStarts: table(),
      uTransformWords: table(),
      uOuter: table(),
      uInner: table(),
      uMoves: table(),
      uIntervals: table(),
    };
  }

  load(plan: Plan): void {
    const { gl } = this;
    if (this.particles.layout !== layoutOf(plan)) {
      this.particles.dispose();
      this.particles = new ParticleBuffers(gl, layoutOf(plan));
    }
    this.upload(this.textures.uStarts, gl.RGBA32F, 4, packStarts(plan.starts));
    this.uniforms = {
      ...this.textures,
      ...(plan.projection && projectionUniforms(plan.projection)),
      uStartsHaveZ: !!plan.starts.z,
      uIsYoung: !!plan.job.isYoung,
      uSpread: plan.spread,
      uToPixel: plan.toPixel,
      uSteps: plan.steps,
      ...this.loadSystem(plan),
    };
  }

  /** The next pass starts with `count` new particles. */
  spawn(count: number, seed: number): void {
    this.particles.resize(count);
    this.once = { uSpawn: true, uSpawnSeed: seed };
  }

  /** The next pass goes on with the strands of the last job. It may draw again the steps at which they stand. */
  takeOver(count: number, redraws: boolean): void {
    this.particles.resize(count);
    this.once = { uTakesOver: true, uRedraws: redraws };
  }

  warmUp(program: Program, steps: number, part?: Range): void {
    this.run(program, { uWarmUp: Math.ceil(steps), uShortShare: Math.ceil(steps) - steps }, part);
  }

  sampleRound(program: Program, { seed, stride, strideFraction, offset }: Strata, part?: Range): void {
    const strata = { uStrataSeed: seed, uStride: stride, uStrideFraction: strideFraction, uOffset: offset };
    this.run(program, { uWarmUp: 0, ...strata }, part);
  }

  dispose(): void {
    this.particles.dispose();
    this.gl.deleteBuffer(this.transforms);
    for (const texture of Object.values(this.textures)) this.gl.deleteTexture(texture);
  }

  private run(program: Program, uniforms: object, part?: Range): void {
    const { gl } = this;
    gl.useProgram(program.program);
    // A program's first uniform block reads binding 0 unless told otherwise.
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, this.transforms);
    twgl.setUniforms(program.uniformSetters, [
      this.uniforms,
      uniforms,
      { uSpawn: false, uTakesOver: false, uRedraws: false, ...this.once },
    ]);
    if (this.particles.iterate(part)) this.once = {};
  }

  private loadSystem(plan: Plan): object {
    if (plan.kind === 'map') return mapUniforms(plan);
    if (plan.kind === 'formula-3d') return { ...mapUniforms(plan), uTimeStep: plan.timeStep ?? 0 };
    if (plan.kind === 'flame') return this.loadFlame(plan);
    if (plan.kind !== 'ifs-3d') return this.loadIfs(plan);
    const uTransformsGuideShift = this.loadWords(this.textures.uTransformWords, plan.transforms);
    return { ...this.loadStrata(plan), uTransformsGuideShift };
  }

  private loadStrata({ outer, inner }: IfsPlan | Ifs3dPlan): object {
    const { uOuter, uInner } = this.textures;
    return { uOuterGuideShift: this.loadWords(uOuter, outer), uInnerGuideShift: this.loadWords(uInner, inner) };
  }

  private loadWords(texture: WebGLTexture, table?: WordTable): number {
    if (table) this.upload(texture, this.gl.RGBA32UI, 4, packWords(table));
    return table?.guideShift ?? 0;
  }

  private loadFlame(plan: FlamePlan): object {
    const { flame } = plan;
    this.upload(this.textures.uMoves, this.gl.RGBA32F, 4, packMoves(flame));
    this.upload(this.textures.uIntervals, this.gl.R32UI, 1, packIntervals(flame));
    return {
      ...landingUniforms(plan),
      uMoveCount: flame.moves.length,
      uHasChaos: flame.intervals.length > 1,
      uFinalChance: flame.finalChance,
    };
  }

  private loadIfs(plan: IfsPlan): object {
    const { gl } = this;
    gl.bindBuffer(gl.UNIFORM_BUFFER, this.transforms);
    gl.bufferData(gl.UNIFORM_BUFFER, packTransforms(plan), gl.DYNAMIC_DRAW);
    const corners = [...plan.corners.x].flatMap((x, i) => [x, plan.corners.y[i]]);
    return {
      uLastTransform: plan.intervals.length - 1,
      ...this.loadStrata(plan),
      uCorners: [...corners, corners[0], corners[1]],
      uSides: plan.corners.x.length,
    };
  }

  private upload(
    texture: WebGLTexture,
    internalFormat: number,
    channels: number,
    values: Float32Array | Uint32Array,
  ): void {
    const height = values.length / channels / TABLE_WIDTH;
    twgl.setTextureFromArray(this.gl, texture, values, { internalFormat, width: TABLE_WIDTH, height });
  }
}

function landingUniforms({ job, origin }: MapPlan | FlamePlan | Formula3dPlan): object {
  return { uSize: [job.frame.width, job.frame.height], uBrushRadius: job.brush.radius, uOrigin: origin };
}

function mapUniforms(plan: MapPlan | Formula3dPlan): object {
  const { map, grain, stepColor } = plan;
  return {
    ...landingUniforms(plan),
    ...(plan.kind === 'map' && plan.strands && strandUniforms(plan, plan.strands)),
    uParams: [...map.params],
    uGrain: grain,
    uStepColor: stepColor,
  };
}

function projectionUniforms({ matrix, ...lens }: Projection): object {
  return {
    uCamera: [0, 3, 6, 1, 4, 7, 2, 5, 8, 9, 10, 11].map((at) => matrix[at]),
    uPerspective: lens.perspective,
    uBlur: lens.blur,
    uFocus: lens.focus,
    uFarthest: lens.farthest,
    uDepthScale: lens.depthScale,
    uFog: lens.fog,
    uByDepth: lens.byDepth,
  };
}
