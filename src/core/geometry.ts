import { mat2d } from 'gl-matrix';

export type Point = readonly [x: number, y: number];
export type Point3 = readonly [x: number, y: number, z: number];

/**
 * An affine map in gl-matrix's and GLSL's order, by column: x' = m0·x + m2·y + m4 and
 * y' = m1·x + m3·y + m5. A plain array, since gl-matrix's own are float32.
 */
export type Matrix = [number, number, number, number, number, number];

/** A list of points, one array for each axis. */
export interface Cloud {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Only in 3D. */
  readonly z?: Float64Array;
}

export interface Box {
  readonly center: Point;
  readonly halfSize: Point;
}

/** A box of the plane or of space. */
export interface Bounds {
  readonly center: readonly number[];
  readonly halfSize: readonly number[];
}

export function identity(): Matrix {
  return [1, 0, 0, 1, 0, 0];
}

/** Scenes list the coefficients by row, as the literature does. */
export function fromRows([a, b, c, d, e, f]: readonly number[]): Matrix {
  return [a, c, b, d, e, f];
}

/** The map that applies the last argument first. */
export function compose(...maps: Matrix[]): Matrix {
  return maps.reduce(composeTwo, identity());
}

/** The map that applies `m` and then `p`. Written out, since it is the inner loop of every zoom. */
export function composeTwo(p: Matrix, m: Matrix): Matrix {
  return [
    p[0] * m[0] + p[2] * m[1],
    p[1] * m[0] + p[3] * m[1],
    p[0] * m[2] + p[2] * m[3],
    p[1] * m[2] + p[3] * m[3],
    p[0] * m[4] + p[2] * m[5] + p[4],
    p[1] * m[4] + p[3] * m[5] + p[5],
  ];
}

export function invert(map: Matrix): Matrix {
  const inverse = identity();
  mat2d.invert(inverse, map);
  return inverse;
}

export function apply(m: Matrix, [x, y]: Point): Point {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

/** The same, in place. */
export function applyAffine(m: ArrayLike<number>, point: { x: number; y: number }): void {
  const { x, y } = point;
  point.x = m[0] * x + m[2] * y + m[4];
  point.y = m[1] * x + m[3] * y + m[5];
}

/** The root mean square of the factor by which the map scales lengths, over all directions. */
export function meanStretch(m: Matrix): number {
  return Math.hypot(m[0], m[1], m[2], m[3]) / Math.SQRT2;
}

/** The largest factor by which the map scales a length. */
export function maxStretch(m: Matrix): number {
  return (Math.hypot(m[0] + m[3], m[1] - m[2]) + Math.hypot(m[0] - m[3], m[1] + m[2])) / 2;
}

export function createCloud(count: number, hasZ = false): Cloud {
  const [x, y] = [new Float64Array(count), new Float64Array(count)];
  return hasZ ? { x, y, z: new Float64Array(count) } : { x, y };
}

export function cloudOf(points: readonly Point[]): Cloud {
  return { x: Float64Array.from(points, (p) => p[0]), y: Float64Array.from(points, (p) => p[1]) };
}

/** Beside a cloud in 3D, a flat one lies at z = 0. */
export function joinClouds(clouds: readonly Cloud[]): Cloud {
  const joined = (axis: keyof Cloud): Float64Array => {
    const values = new Float64Array(clouds.reduce((count, { x }) => count + x.length, 0));
    for (let at = 0, part = 0; part < clouds.length; at += clouds[part++].x.length)
      values.set(clouds[part][axis] ?? [], at);
    return values;
  };
  return { x: joined('x'), y: joined('y'), z: clouds.some(({ z }) => z) ? joined('z') : undefined };
}

export function mapCloud(m: Matrix, { x, y }: Cloud): Cloud {
  const image = createCloud(x.length);
  for (let i = 0; i < x.length; i++) {
    image.x[i] = m[0] * x[i] + m[2] * y[i] + m[4];
    image.y[i] = m[1] * x[i] + m[3] * y[i] + m[5];
  }
  return image;
}

export function boxAround({ x, y }: Cloud): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    left = Math.min(left, x[i]);
    right = Math.max(right, x[i]);
    bottom = Math.min(bottom, y[i]);
    top = Math.max(top, y[i]);
  }
  return {
    center: [(left + right) / 2, (bottom + top) / 2],
    halfSize: [(right - left) / 2, (top - bottom) / 2],
  };
}

export function cornersOf({ center, halfSize }: Bounds): Cloud {
  const [x, y, z] = center.map((middle, axis) =>
    Float64Array.from({ length: 2 ** center.length }, (_, at) => middle + ((at >> axis) & 1 ? 1 : -1) * halfSize[axis]),
  );
  return { x, y, z };
}

export function radiusOf(box: Bounds): number {
  return Math.max(...box.halfSize);
}

/** The corners, anticlockwise, of the regular polygon that stands on (0, 0) to (1, 0). */
export function regularPolygon(sides: number): Point[] {
  const corners: Point[] = [[0, 0]];
  for (let side = 0; side < sides - 1; side++) {
    const [x, y] = corners[side];
    const heading = (2 * Math.PI * side) / sides;
    corners.push([x + Math.cos(heading), y + Math.sin(heading)]);
  }
  return corners;
}
