// The parts that flame presets and surprises are made of. Stored seeds depend on every number here.
import type { Affine, IfsSystem, Transform } from '../core/scene.ts';
import { similarity } from './dice.ts';

export type Part = Omit<Transform, 'color'>;
export type Shape = Omit<Part, 'weight'>;

const PLACES = [0, 1, 0.55, 0.3];

/**
 * Gives each part its place in the palette.
 * The fields are in the order of a parsed scene, since presets are known by their JSON.
 */
export function flameOf(...parts: Part[]): IfsSystem {
  return {
    kind: 'ifs',
    transforms: parts.map(({ affine, weight, colorSpeed = 0.5, ...rest }, index) => ({
      affine,
      weight,
      ...rest,
      color: PLACES[index],
      colorSpeed,
    })),
  };
}

/** A soft ball, for the other transforms to make copies of. */
export function ball(size: number, weight: number, blur = 3, colorSpeed = 0.95): Transform {
  return { affine: similarity(1, 0), weight, variations: { pre_blur: blur, bubble: size }, color: 0, colorSpeed };
}

export function julian(size: number, power: number, dist: number, affine: Affine): Shape {
  return { affine, variations: { julian: size }, params: { julian_power: power, julian_dist: dist } };
}

/** Rings of roots about a soft centre. */
export function rings(centre: number, main: Affine, lesser: Shape): IfsSystem {
  return flameOf(
    ball(centre, 0.25, 2, 0.9),
    { ...julian(1, 2, -1, main), weight: 4, colorSpeed: 0.2 },
    { ...lesser, weight: 1 },
  );
}

/** A slow spiral that is fed by a curved piece. */
export function spiral(turn: Affine, piece: Shape): IfsSystem {
  return flameOf({ affine: turn, weight: 6, colorSpeed: 0.08 }, { ...piece, weight: 1, colorSpeed: 0.8 });
}

/** Curved pieces with the symmetry of a flower. */
export function flower(first: Shape, second: Shape, petals: number): IfsSystem {
  return flameOf(
    { ...first, weight: 1 },
    { ...second, weight: 1 },
    { affine: similarity(1, 360 / petals), weight: 5, colorSpeed: 0 },
  );
}

/** A Julia set with satellites. */
export function juliaSet(power: number, affine: Affine, satellite: Shape): IfsSystem {
  return flameOf({ ...julian(1, power, 1, affine), weight: 3, colorSpeed: 0.35 }, { ...satellite, weight: 1 });
}
