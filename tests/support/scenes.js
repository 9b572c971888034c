/** Each row is a, b, c, d, e, f and the weight. */
export function ifsScene(rows, rest = {}) {
  const transforms = rows.map((row) => ({ affine: row.slice(0, 6), weight: row[6] ?? 1 }));
  return { version: 1, system: { kind: 'ifs', transforms }, ...rest };
}

export function formulaScene(x, y, params = {}, rest = {}) {
  return { version: 1, system: { kind: 'map', formula: { x, y }, params }, ...rest };
}

/** A copy of the scene, after `change` has been at it. */
export function edited(scene, change) {
  const copy = structuredClone(scene);
  change(copy);
  return copy;
}

/** Every place in a value, with the keys that lead to it. */
export function placesIn(holder, above = []) {
  if (typeof holder !== 'object') return [];
  return Object.keys(holder).flatMap((key) => [
    { holder, key, path: [...above, key] },
    ...placesIn(holder[key], [...above, key]),
  ]);
}

export const AWKWARD_SYSTEMS = {
  overlapping: ifsScene([
    [0.8, 0, 0, 0.8, 0, 0],
    [0.7, -0.3, 0.3, 0.7, 0.3, 0],
    [0.75, 0.1, 0, 0.8, 0.1, 0.2],
  ]),
  singular: ifsScene([
    [0.5, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0.7, 0.7, 0.01],
    [0.4, -0.5, 0.5, 0.4, 0.5, 0],
    [0.5, 0.1, 0, 0.5, 0, 0.5],
  ]),
  'contracting only on average': ifsScene([
    [1.1, -0.4, 0.4, 1.1, 0.1, 0],
    [0.3, 0, 0, 0.3, 1, 0],
    [0.3, 0, 0, 0.3, 0, 1],
  ]),
};

export const MANY_TRANSFORMS = ifsScene(
  Array.from({ length: 256 }, (_, i) => [0.05, 0.01, -0.01, 0.05, i % 16, i >> 4, 1e-9 * (1 + (i % 7))]),
);
