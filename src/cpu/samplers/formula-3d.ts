import type { Projection } from '../../core/reference/project.ts';
import type { FormulaPlan } from '../../plan/plan.ts';
import { BLOCK, MAX_PARTICLES } from '../layout.ts';
import { loadProjection, loadStarts } from '../tables.ts';
import type { Wasm } from '../wasm/instance.ts';
import type { Stepper } from './sampler.ts';

const GOLDEN_RATIO = 0.618034;

export function formula3dStepper(wasm: Wasm, plan: FormulaPlan, lens: Projection): Stepper {
  const { kernels } = wasm;
  const [particles, points] = [wasm.takeBlock(), wasm.takeBlock()];
  const projection = loadProjection(wasm, lens);
  const kernel = wasm.formula([plan.map.code, 'map']);
  const params = wasm.putFloats(plan.map.params);
  const formula: Formula = (from, to, count) => kernel(from, to, params, 0, 4 * count);
  const { step, advance } = (plan.timeStep ? flowSteps : mapSteps)(wasm, plan, formula, particles, points);
  loadStarts(wasm, plan);
  return {
    particles,
    points,
    spawn: (count, seed) => kernels.spawn(particles, count, seed),
    step,
    sample: (count, _, noise) => kernels.projectSpace(projection, advance(count, noise), points, count, noise),
  };
}

type Formula = (from: number, to: number, count: number) => void;

interface Steps {
  step(count: number): void;
  /** Moves the particles, and returns the block of the points to draw. */
  advance(count: number, noise: number): number;
}

function mapSteps({ kernels }: Wasm, plan: FormulaPlan, formula: Formula, particles: number, points: number): Steps {
  const [shortest, scale] = plan.stepColor;
  return {
    step: (count) => formula(particles, particles, count),
    advance(count, noise) {
      formula(particles, points, count);
      kernels.takeStep(points, particles, count, shortest, scale, noise, 2 * plan.grain);
      return particles;
    },
  };
}

function flowSteps(wasm: Wasm, plan: FormulaPlan, formula: Formula, particles: number, points: number): Steps {
  const { kernels } = wasm;
  const {
    timeStep = 0,
    stepColor: [slowest, scale],
  } = plan;
  const rates = wasm.take(4 * BLOCK);
  const lanes = new Float32Array(MAX_PARTICLES + 4);
  const whole = wasm.put(lanes.fill(timeStep));
  // Each warms up at a pace of its own, which spreads the particles along the orbit between the starts.
  const staggered = wasm.put(lanes.map((_, index) => timeStep * (1 - 0.25 * (((index + 1) * GOLDEN_RATIO) % 1))));
  const findRates = (count: number, times: number): void => {
    formula(particles, rates, count);
    for (let stage = 1; stage < 4; stage++) {
      kernels.trialPoint(particles, rates + (stage - 1) * BLOCK, points, count, times, stage === 3 ? 1 : 0.5);
      formula(points, rates + stage * BLOCK, count);
    }
  };
  return {
    step(count) {
      findRates(count, staggered);
      kernels.finishStep(particles, rates, count, staggered);
    },
    advance(count) {
      findRates(count, whole);
      kernels.partWay(particles, rates, points, count, timeStep, slowest, scale);
      kernels.finishStep(particles, rates, count, whole);
      return points;
    },
  };
}
