import '../../core/flame/variations/all.ts';
import { directionOf } from '../../core/orbit-camera.ts';
import type { Scene } from '../../core/scene.ts';
import { searchInBackground } from '../../gallery/background/search.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { thumbnail } from './thumbnail.ts';

const COUNT = 9;

export function showMutations(viewer: LiveViewer): void {
  const { body, closed } = openDrawer('Mutations');
  const grid = element('div', { className: 'thumbnails small' });
  const state = element('p', { className: 'hint', role: 'status' });
  const strength = element('input', {
    type: 'range',
    min: '0.02',
    max: '1',
    step: '0.01',
    value: '0.45',
    onchange: breed,
  });
  let parent: string | undefined;
  let litter = new AbortController();

  async function breed(): Promise<void> {
    litter.abort();
    litter = new AbortController();
    const { signal } = litter;
    const { system, view, ...rest } = viewer.still;
    parent = JSON.stringify(viewer.scene.system);
    // A relative may lie elsewhere, so it is framed afresh, but the same way up.
    const upright = directionOf(view);
    const seed = COUNT * Date.now();
    if (grid.contains(document.activeElement)) more.focus();
    grid.replaceChildren();
    const isFixed = system.kind !== 'ifs' && Object.keys(system.params).length === 0;
    state.textContent = isFixed
      ? `This ${system.kind} has no constants to change.`
      : 'Choose one to move there. Undo comes back.';
    try {
      for (let index = 0; index < COUNT && !isFixed; index++) {
        const child: Scene = {
          ...rest,
          view: upright,
          system: await searchInBackground('mutate', system, strength.valueAsNumber, seed + index),
        };
        if (signal.aborted || closed.aborted) return;
        grid.append(thumbnail(child, `Mutation ${index + 1}`, () => viewer.edit(child)));
      }
    } catch (error) {
      if (!signal.aborted) state.textContent = (error as Error).message;
    }
  }

  const more = element('button', { onclick: breed }, 'Others');
  body.append(element('div', { className: 'actions' }, element('label', {}, 'Strength', strength), more), state, grid);
  viewer.on('scene', () => JSON.stringify(viewer.scene.system) === parent || breed(), closed);
  breed();
}
