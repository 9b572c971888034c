// A transform's affine maps as attributes.
import { joined } from '../../core/flame/parts.ts';
import { type Affine, type FinalTransform, IDENTITY_AFFINE } from '../../core/scene.ts';
import type { Matrix3 } from '../../core/space.ts';
import type { XmlElement } from './element.ts';

const ATTRIBUTES = { affine: 'coefs', yz: 'yzCoefs', xz: 'zxCoefs', post: 'post', postYz: 'yzPost', postXz: 'zxPost' };
/** The attributes of the maps that move z, in lower case. */
export const IN_OTHER_PLANES = /^(yz|zx)(coefs|post)$/;
const FIELDS = Object.keys(ATTRIBUTES) as (keyof typeof ATTRIBUTES)[];

type Maps = Partial<Pick<FinalTransform, keyof typeof ATTRIBUTES>>;

/** The XML has the middle two coefficients the other way round. This turns them either way. */
function swapped([a, c, b, d, e, f]: readonly number[]): Affine {
  return [a, b, c, d, e, f];
}

export function isIdentity(numbers: readonly number[]): boolean {
  return String(numbers) === String(IDENTITY_AFFINE);
}

/** All but `affine` are left out where they do nothing. */
export function readMaps(xform: XmlElement): Maps {
  const given = FIELDS.flatMap((field) => {
    const numbers = xform.numbers(ATTRIBUTES[field].toLowerCase(), 6);
    return numbers && (field === 'affine' || !isIdentity(numbers)) ? [[field, swapped(numbers)]] : [];
  });
  return Object.fromEntries(given);
}

export function mapAttributes(transform: FinalTransform): Record<string, Affine> {
  return Object.fromEntries(
    FIELDS.flatMap((field) => {
      const map = transform[field];
      return map ? [[ATTRIBUTES[field], swapped(map)]] : [];
    }),
  );
}

/** A map of space as maps of the three planes, without those of the last two that do nothing. */
export function parted(m: Matrix3): [xy: Affine, yz?: Affine, xz?: Affine] {
  // A turn of x and z leaves a first row (a, b, 0), and a last one (g, h, depth).
  const reach = Math.hypot(m[2], m[8]);
  const [cos, sin] = m[2] ? [m[8] / reach, m[2] / reach] : [1, 0];
  const [a, b] = [0, 1].map((at) => cos * m[at] - sin * m[6 + at]);
  const [g, h, depth] = [0, 1, 2].map((at) => sin * m[at] + cos * m[6 + at]);
  // Then (g, h) is `shear` times (a, b), and `lean` times the middle row (c, d).
  const isLevel = Math.hypot(m[3], m[4]) < 1e-12;
  const [c, d] = isLevel ? [g, h] : [m[3], m[4]];
  const area = a * d - b * c;
  const [shear, lean] = area
    ? [(g * d - h * c) / area, (a * h - b * g) / area]
    : [0, (g * c + h * d) / (c * c + d * d) || 0];
  const [xy, yz, xz] = [
    [a, b, c, d, m[9], m[10]],
    [Number(!isLevel), m[5], lean, depth, 0, m[11]],
    [cos + sin * shear, sin, cos * shear - sin, cos, 0, 0],
  ].map((plane) => plane.map((value) => value + 0) as unknown as Affine);
  const size = Math.max(...m.map(Math.abs));
  if (!joined(xy, yz, xz).every((value, at) => Math.abs(value - m[at]) <= 1e-6 * size))
    throw new Error('One of its affine maps cannot be written as three maps of planes. Use JSON for this scene.');
  return [xy, isIdentity(yz) ? undefined : yz, isIdentity(xz) ? undefined : xz];
}
