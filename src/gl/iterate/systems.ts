// What the iterate pass needs for each kind of system.
import type { Code } from '../../core/formula/code.ts';
import { toGlsl } from '../../core/formula/glsl.ts';
import type { Plan, WithSystem } from '../../plan/plan.ts';
import type { WordTable } from '../../plan/words/word-table.ts';
import type { Defines } from '../device/shaders.ts';
import { packIntervals, packMoves, packTransforms } from './tables.ts';

/** Unrolling a formula of more instructions would gain little, and take long to compile. */
const MAX_UNROLLED = 64;
const USUAL_FORMULA_SIZE = 24;

export type TableFormat = 'RGBA32F' | 'RGBA32UI' | 'R32UI';

/** Sends a plan's lists to the GPU. The first two return the uniforms by which a shader reads the texture `name`. */
export interface Uploader {
  table(name: string, format: TableFormat, values: Float32Array | Uint32Array): object;
  words(name: string, table: WordTable): object;
  /** Fills the program's one uniform block. */
  block(values: Float32Array): void;
}

interface GlSystem<P> {
  vertex(plan: P): string;
  defines?(plan: P): Defines;
  uniforms(plan: P, upload: Uploader): object;
  /** Against a step of de Jong. */
  stepCost?(plan: P): number;
}

const SYSTEMS: { readonly [Name in Plan['system']]: GlSystem<WithSystem<Name>> } = {
  affine: {
    vertex: ({ corners }) => (corners ? 'iterate/stage.vert' : 'iterate/ifs.vert'),
    uniforms(plan, upload) {
      const { transforms, corners } = plan;
      if (plan.projection) return upload.words('uTransformWords', transforms);
      upload.block(packTransforms(plan));
      return {
        uLastTransform: transforms.starts.length - 1,
        ...(corners && {
          uCorners: [...corners.x.keys(), 0].flatMap((at) => [corners.x[at], corners.y[at]]),
          uSides: corners.x.length,
        }),
      };
    },
  },
  formula: {
    vertex: ({ projection }) => (projection ? 'iterate/formula-3d.vert' : 'iterate/map.vert'),
    defines: ({ map: { code }, timeStep, steps }) => ({
      FORMULAS: toGlsl(code, (index) => `uParams[${index}]`),
      FLOW: !!timeStep,
      ONE_STEP: steps === 1,
      STEPS_A_TURN: steps % 8 === 0 && code.instructions.length < MAX_UNROLLED ? 8 : 1,
    }),
    uniforms: ({ map, grain, stepColor, timeStep = 0 }) => ({
      uParams: [...map.params],
      uGrain: grain,
      uStepColor: stepColor,
      uTimeStep: timeStep,
    }),
    stepCost({ map, timeStep, projection }) {
      const size = ((timeStep ? 4 : 1) * map.code.instructions.length) / USUAL_FORMULA_SIZE;
      return projection ? 1 + size : Math.max(1, size);
    },
  },
  flame: {
    vertex: () => 'iterate/flame.vert',
    defines: ({ flame }) => ({
      VARIATIONS: toGlslCases(flame.variations),
      FINALS: flame.finals.length,
      HAS_Z: flame.hasZ,
    }),
    uniforms: ({ flame }, upload) => ({
      ...upload.table('uMoves', 'RGBA32F', packMoves(flame)),
      ...upload.table('uIntervals', 'R32UI', packIntervals(flame)),
      uMoveCount: flame.moves.length,
      uHasChaos: flame.intervals.length > 1,
      uFinalChance: flame.finalChance,
    }),
    stepCost: ({ flame }) => 1 + flame.variations.length / 2,
  },
};

export function systemOf(plan: Plan): GlSystem<Plan> {
  return SYSTEMS[plan.system];
}

/** The body of `vary` in shaders/iterate/flame.vert, with these variations and no others. */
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
