import { intervalStarts } from '../../core/choice.ts';
import { type Cloud, joinClouds } from '../../core/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { chaosGame } from '../../core/reference/chaos-game.ts';
import type { Game } from '../../core/reference/game.ts';
import { type Particle, spawn } from '../../core/reference/particle.ts';
import type { IfsSystem } from '../../core/scene.ts';
import { boxAround3, compose3, createCloud3, IDENTITY_3, radiusOf3 } from '../../core/space.ts';
import { type Branch3, branchesOf3 } from '../../core/systems/ifs-3d.ts';
import { provedBounds } from './bounds-3d.ts';
import { bulkOf, countIfFew, DivergenceError, START_COUNT, withRoom } from './findings.ts';
import type { Survey } from './survey.ts';
import { MAX_SETTLING_STEPS, MAX_STRIDE, MAX_WARM_UP, SHRINK, SHRINKS } from './survey-ifs.ts';

const DIVERGES =
  'This system diverges: on average its transforms do not shrink space, so the points never settle. ' +
  'Bring their matrices nearer to zero, or give the shrinking transforms more weight.';

export function surveyIfs3d(system: IfsSystem): Survey {
  const branches = branchesOf3(system).filter(({ share }) => share > 0);
  const gameWith = (weights: number[]): Game => chaosGame(branches, intervalStarts(weights));
  const game = gameWith(branches.map(({ share }) => share));
  const particle = spawn({ starts: createCloud3(1), spread: 0 }, 1, 0);
  const memory = settle(game, particle, branches);
  const starts = sample(game, particle, clamp(Math.ceil(memory / 64), 1, MAX_STRIDE));
  if (!(radiusOf3(starts) < 1e30)) throw new DivergenceError(DIVERGES);

  const bounds3 = provedBounds(
    branches.map(({ matrix }) => matrix),
    starts,
  );
  // Lopsided weights can hide much of a bounded attractor from a short run. Even ones show the rest.
  const shape = bounds3 ? joinClouds([starts, sample(gameWith(branches.map(() => 1)), particle, 1)]) : bulkOf(starts);
  const tolerance = Math.max(1e-9 * radiusOf3(shape), 1e-12 * Math.hypot(...boxAround3(shape).center), 1e-28);
  return {
    starts,
    warmUp: clamp(Math.ceil(memory), 16, MAX_WARM_UP),
    outline: withRoom(shape, tolerance),
    collapsedTo: countIfFew(shape, tolerance),
    bounds3,
  };
}

/** Steps until the start is forgotten. Returns the mean number of steps that one SHRINK takes. */
function settle(game: Game, particle: Particle, branches: readonly Branch3[]): number {
  let product = IDENTITY_3;
  for (let steps = 1, shrinks = 0; steps <= MAX_SETTLING_STEPS; steps++) {
    game.step(particle);
    product = compose3(branches[particle.choice].matrix, product);
    let size = 0;
    for (let at = 0; at < 9; at++) size += Math.abs(product[at]);
    if (!(size < 1e30)) break;
    if (size > SHRINK) continue;
    if (++shrinks === SHRINKS) return steps / shrinks;
    product = IDENTITY_3;
  }
  throw new DivergenceError(DIVERGES);
}

function sample(game: Game, particle: Particle, stride: number): Required<Cloud> {
  const cloud = createCloud3(START_COUNT);
  for (let i = 0; i < START_COUNT; i++) {
    for (let n = 0; n < stride; n++) game.step(particle);
    [cloud.x[i], cloud.y[i], cloud.z[i]] = [particle.x, particle.y, particle.z];
  }
  return cloud;
}
