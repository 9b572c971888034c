// An affine IFS: its attractor, by the chaos game, and the stages of its construction.
import { choose } from '../choice.ts';
import { applyAffine, type Cloud } from '../geometry.ts';
import { applyAffine3 } from '../space.ts';
import type { Branch } from '../systems/ifs.ts';
import { copyPoint, type Game } from './game.ts';
import type { ColoredPoint, Particle } from './particle.ts';

/** Moves a point's colour toward that of a transform. */
export function tint({ color, colorKept }: Pick<Branch, 'color' | 'colorKept'>, point: ColoredPoint): void {
  point.color = color + colorKept * (point.color - color);
}

/** Each step applies one transform, chosen at random. `intervals` cuts the 32-bit draws by their weights. */
export function chaosGame(branches: readonly Branch[], intervals: Uint32Array): Game {
  const apply = branches[0].matrix.length > 6 ? applyAffine3 : applyAffine;
  const step = (particle: Particle): void => {
    particle.choice = choose(intervals, particle.random.bits());
    apply(branches[particle.choice].matrix, particle);
    tint(branches[particle.choice], particle);
  };
  return {
    step,
    sample(particle, drawn) {
      step(particle);
      copyPoint(particle, drawn);
      return 1;
    },
  };
}

/** A point of a stage is a point on the outline of the start shape, after `depth` steps of the chaos game. */
export function stageGame({ step }: Game, corners: Cloud, depth: number): Game {
  const sides = corners.x.length;
  return {
    step,
    sample(particle, drawn) {
      const distance = sides * particle.random.unit();
      const [side, next] = [Math.floor(distance), Math.floor(distance + 1) % sides];
      particle.x = corners.x[side] + (distance - side) * (corners.x[next] - corners.x[side]);
      particle.y = corners.y[side] + (distance - side) * (corners.y[next] - corners.y[side]);
      particle.color = 0.5;
      for (let level = 0; level < depth; level++) step(particle);
      copyPoint(particle, drawn);
      return 1;
    },
  };
}
