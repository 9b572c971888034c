import type { System } from '../scene.ts';
import type { Matrix3 } from '../space.ts';
import { familyOf } from './map.ts';

export function isIfs3d(system: System): boolean {
  return system.kind === 'ifs' && (system.transforms[0].affine as Matrix3).length === 12;
}

/** Whether it is a flow, a 3D map or a 3D IFS. A flame's z shows only in its survey. */
export function is3d(system: System): boolean {
  return system.kind === 'ifs' ? isIfs3d(system) : familyOf(system).formula.z !== undefined;
}
