import { hash } from '../../core/random.ts';
import { isLanding, type Plan } from '../../plan/plan.ts';
import { spawnSeedOf, strataOf } from '../../plan/schedule.ts';
import type { NoiseAt } from '../noise.ts';
import type { Wasm } from '../wasm/instance.ts';
import { samplerFor } from './index.ts';
import type { Source } from './sampler.ts';

/** Where the plan lands, the particles go on until the chunk has its points or has spent the plan's steps on each. */
export function pointSource(wasm: Wasm, plan: Plan, noiseAt: NoiseAt): Source {
  const sampler = samplerFor(wasm, plan);
  // The successor of a young orbit would be younger still.
  const respawnEscaped = plan.job.isYoung ? (): void => {} : wasm.kernels.respawnEscaped;
  const { stamps } = plan.job.brush;
  return {
    run(chunk, plot) {
      const { particles: count, seed } = chunk;
      const rounds = chunk.rounds * (isLanding(plan) ? plan.steps : 1);
      let left = count * chunk.rounds * stamps;
      for (let round = 0; round < rounds; round++) {
        const firstRound = chunk.firstRound + round;
        const strata = strataOf(chunk, firstRound);
        if (round % plan.lifetime === 0) {
          sampler.spawn(count, hash(spawnSeedOf(chunk), round), strata);
          if (plan.warmUp % 1 > 0) sampler.step(Math.ceil((plan.warmUp % 1) * count));
          for (let step = 1; step <= plan.warmUp; step++) sampler.step(count);
          respawnEscaped(sampler.particles, sampler.points, count);
        }
        const bits = hash(seed, firstRound);
        sampler.sample(count, strata, noiseAt(bits >>> 16));
        respawnEscaped(sampler.particles, sampler.points, count);
        for (let stamp = 0; stamp < stamps; stamp++) left -= plot(sampler.points, count, noiseAt(bits + stamp), left);
        if (left < 0) return count * round;
      }
      return count * rounds;
    },
  };
}
