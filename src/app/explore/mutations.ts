import '../../core/flame/variations/all.ts';
import { pickRelative, relativeOf } from '../../editor/picture.ts';
import { searchInBackground } from '../../gallery/background/search.ts';
import type { Page } from '../page.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { thumbnail } from './thumbnail.ts';

const COUNT = 9;

export function showMutations({ editor }: Page): void {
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
    const { system } = editor.picture;
    parent = JSON.stringify(editor.scene.system);
    const seed = COUNT * Date.now();
    if (grid.contains(document.activeElement)) more.focus();
    grid.replaceChildren();
    const isFixed = system.kind !== 'ifs' && Object.keys(system.params).length === 0;
    state.textContent = isFixed
      ? `This ${system.kind} has no constants to change.`
      : 'Choose one to move there. Undo comes back.';
    try {
      for (let index = 0; index < COUNT && !isFixed; index++) {
        const child = await searchInBackground('mutate', system, strength.valueAsNumber, seed + index);
        if (signal.aborted || closed.aborted) return;
        grid.append(
          thumbnail(relativeOf(editor.picture, child), `Mutation ${index + 1}`, () => editor.run(pickRelative(child))),
        );
      }
    } catch (error) {
      if (!signal.aborted) state.textContent = (error as Error).message;
    }
  }

  const more = element('button', { onclick: breed }, 'Others');
  body.append(element('div', { className: 'actions' }, element('label', {}, 'Strength', strength), more), state, grid);
  editor.watch(() => JSON.stringify(editor.scene.system) === parent || breed(), closed);
}
