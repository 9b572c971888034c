import '../../core/flame/variations/all.ts';
import { isModern } from '../../core/flame/table.ts';
import type { FormulaSystem, System } from '../../core/scene.ts';
import { is3d, isIfs3d } from '../../core/systems/ifs-3d.ts';
import { familyOf } from '../../core/systems/map.ts';
import { searchInBackground } from '../../gallery/background/search.ts';
import { type Page, showScene } from '../page.ts';

/** By default, another of the kind that is on show. */
export async function surpriseMe(page: Page, asked?: string): Promise<void> {
  const { system } = page.editor.scene;
  const kind = asked ?? kindOf(system);
  const scene = await searchInBackground('surprise', kind, Date.now());
  showScene(page, scene);
  if (asked || system.kind === 'ifs' || ('family' in system && system.family === kind)) return;
  const reason =
    'family' in system
      ? `${familyOf(system).name} has no constants`
      : 'Surprise cannot choose constants for your own formula';
  page.viewer.notice.flash(
    `${reason}, so this is a random ${familyOf(scene.system as FormulaSystem).name}. Undo takes it back.`,
  );
}

function kindOf(system: System): string {
  if (isIfs3d(system)) return 'ifs-3d';
  if (system.kind === 'ifs' && isModern(system)) return 'modern-flame';
  if (system.kind === 'ifs') return system.transforms.some(({ variations }) => variations) ? 'flame' : 'ifs';
  if ('family' in system && Object.keys(system.params).length > 0) return system.family;
  return system.kind === 'flow' ? 'aizawa' : is3d(system) ? 'pickover' : 'de-jong';
}
