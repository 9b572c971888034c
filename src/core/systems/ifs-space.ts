// What differs between an affine IFS of the plane and one of space, so that the rest is written once.
import { toShares } from '../choice.ts';
import {
  applyAffine,
  type Bounds,
  boxAround,
  type Cloud,
  composeTwo,
  type Matrix,
  mapCloud,
  meanStretch,
} from '../geometry.ts';
import type { FinalTransform, IfsSystem } from '../scene.ts';
import { applyAffine3, boxAround3, compose3, type Matrix3, mapCloud3, meanStretch3, scaling3 } from '../space.ts';
import { type AnyMatrix, type Branch, matrixOf, paintOf } from './ifs.ts';

/** In a stage, the copies that a transform shrinks to almost nothing still get this share of ink. */
const MIN_RELATIVE_INK = 0.01;

/** Each of its matrices has the numbers of the linear part first, and then those of the shift. */
export interface Space<M = AnyMatrix> {
  readonly axes: 2 | 3;
  matrixOf(transform: FinalTransform): M;
  /** Scales about the origin, and then shifts. `scaling(1)` is the identity. */
  scaling(scale: number, shift?: readonly number[]): M;
  /** The map that applies `inner` and then `outer`. */
  compose(outer: M, inner: M): M;
  meanStretch(matrix: M): number;
  apply(matrix: ArrayLike<number>, point: { x: number; y: number; z: number }): void;
  mapCloud(matrix: M, cloud: Cloud): Cloud;
  boxAround(cloud: Cloud): Bounds;
}

export const SPACE_2D: Space<Matrix> = {
  axes: 2,
  matrixOf,
  scaling: (scale, [x, y] = [0, 0]) => [scale, 0, 0, scale, x, y],
  compose: composeTwo,
  meanStretch,
  apply: applyAffine,
  mapCloud,
  boxAround,
};

export const SPACE_3D: Space<Matrix3> = {
  axes: 3,
  matrixOf: ({ affine }) => affine,
  scaling: scaling3,
  compose: compose3,
  meanStretch: meanStretch3,
  apply: applyAffine3,
  mapCloud: mapCloud3,
  boxAround: boxAround3,
};

export function branchesOf<M>(space: Space<M>, system: IfsSystem): Branch<M>[] {
  const { transforms, stage } = system;
  const matrices = transforms.map(space.matrixOf);
  const stretches = matrices.map(space.meanStretch);
  // A stage is a line drawing of every copy, so ink goes by length and not by weight.
  const leastInk = MIN_RELATIVE_INK * Math.max(...stretches) || 1;
  const shares = toShares(stage ? stretches.map((s) => Math.max(s, leastInk)) : transforms.map((t) => t.weight));
  return matrices.map((matrix, index) => ({
    matrix,
    stretch: stretches[index],
    share: shares[index],
    ...paintOf(system, index),
  }));
}
