import '../../core/flame/variations/all.ts';
import { isModern } from '../../core/flame/table.ts';
import type { System } from '../../core/scene.ts';
import { is3d, isIfs3d } from '../../core/systems/ifs-3d.ts';
import { searchInBackground } from '../../gallery/background/search.ts';
import type { Viewer } from '../../viewer/viewer.ts';
import { showScene } from '../show-scene.ts';

/** By default, another of the kind that is on show. */
export async function surpriseMe(viewer: Viewer, kind = kindOf(viewer.scene.system)): Promise<void> {
  showScene(viewer, await searchInBackground('surprise', kind, Date.now()));
}

function kindOf(system: System): string {
  if (isIfs3d(system)) return 'ifs-3d';
  if (system.kind === 'ifs' && isModern(system)) return 'modern-flame';
  if (system.kind === 'ifs') return system.transforms.some(({ variations }) => variations) ? 'flame' : 'ifs';
  if ('family' in system && Object.keys(system.params).length > 0) return system.family;
  return system.kind === 'flow' ? 'aizawa' : is3d(system) ? 'pickover' : 'de-jong';
}
