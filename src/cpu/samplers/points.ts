import { hash } from '../../core/random.ts';
import { type Plan, triesOf } from '../../plan/plan.ts';
import { spawnSeedOf, strataOf } from '../../plan/schedule.ts';
import type { NoiseAt } from '../noise.ts';
import type { Wasm } from '../wasm/instance.ts';
import { flameStepper } from './flame.ts';
import { formula3dStepper } from './formula-3d.ts';
import { ifsStepper } from './ifs.ts';
import { mapStepper } from './map.ts';
import type { Sampler, Stepper } from './sampler.ts';

export function stepperFor(wasm: Wasm, plan: Plan): Stepper {
  if (plan.system === 'affine') return ifsStepper(wasm, plan);
  if (plan.system === 'flame') return flameStepper(wasm, plan);
  return plan.projection ? formula3dStepper(wasm, plan, plan.projection) : mapStepper(wasm, plan);
}

/** Where the plan lands, the particles go on until the chunk has its points or has spent the plan's steps on each. */
export function pointSampler(wasm: Wasm, plan: Plan, noiseAt: NoiseAt): Sampler {
  const stepper = stepperFor(wasm, plan);
  // The successor of a young orbit would be younger still.
  const respawnEscaped = plan.job.isYoung ? (): void => {} : wasm.kernels.respawnEscaped;
  const { stamps } = plan.job.brush;
  return {
    run(chunk, plot) {
      const { particles: count, seed } = chunk;
      const rounds = chunk.rounds * triesOf(plan);
      let left = count * chunk.rounds * stamps;
      for (let round = 0; round < rounds; round++) {
        const firstRound = chunk.firstRound + round;
        const strata = strataOf(chunk, firstRound);
        if (round % plan.lifetime === 0) {
          stepper.spawn(count, hash(spawnSeedOf(chunk), round), strata);
          if (plan.warmUp % 1 > 0) stepper.step(Math.ceil((plan.warmUp % 1) * count));
          for (let step = 1; step <= plan.warmUp; step++) stepper.step(count);
          respawnEscaped(stepper.particles, stepper.points, count);
        }
        const bits = hash(seed, firstRound);
        stepper.sample(count, strata, noiseAt(bits >>> 16));
        respawnEscaped(stepper.particles, stepper.points, count);
        for (let stamp = 0; stamp < stamps; stamp++) left -= plot(stepper.points, count, noiseAt(bits + stamp), left);
        if (left < 0) return count * round;
      }
      return count * rounds;
    },
  };
}
