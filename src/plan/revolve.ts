import { type Cloud, createCloud } from '../core/geometry.ts';
import { Recent } from '../core/memo.ts';
import type { View } from '../core/scene.ts';
import { boxAround3, rangeOf } from '../core/space.ts';

const SLICES = 32;
const SIDES = 32;

const known = new WeakMap<Cloud, Recent<Cloud>>();

/** The outline of the space that a figure sweeps as the camera goes round it. */
export function revolved(outline: Cloud, { up = 'z', pivot }: Partial<View>): Cloud {
  const recent = known.get(outline) ?? new Recent<Cloud>(2);
  known.set(outline, recent);
  return recent.get(String([up, pivot]), () => {
    const middle = pivot ?? boxAround3(outline).center;
    const axes = [outline.x, outline.y, outline.z ?? new Float64Array(outline.x.length)];
    const [along, across] = up === 'z' ? [2, 1] : [1, 2];
    const [low, high] = rangeOf(axes[along]);
    const thickness = (high - low) / SLICES || 1;
    // The radius at each cut holds the slices on both sides of it.
    const radii = new Float64Array(SLICES + 1);
    axes[along].forEach((height, at) => {
      const slice = Math.min(SLICES - 1, Math.floor((height - low) / thickness));
      const radius = Math.hypot(axes[0][at] - middle[0], axes[across][at] - middle[across]);
      for (const cut of [slice, slice + 1]) radii[cut] = Math.max(radii[cut], radius / Math.cos(Math.PI / SIDES));
    });
    const { x, y, z } = createCloud(SIDES * radii.length, true) as Required<Cloud>;
    const rings = [x, y, z];
    for (let at = 0; at < x.length; at++) {
      const [cut, angle] = [Math.floor(at / SIDES), (2 * Math.PI * at) / SIDES];
      rings[0][at] = middle[0] + radii[cut] * Math.cos(angle);
      rings[across][at] = middle[across] + radii[cut] * Math.sin(angle);
      rings[along][at] = Math.min(high, low + cut * thickness);
    }
    return { x, y, z };
  });
}
