import type { Scene } from '../../core/scene.ts';
import { describeProblem } from '../../formats/reading.ts';
import { writeJson } from '../../formats/scene/json.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { thumbnail } from '../explore/thumbnail.ts';
import { chooseFiles, readFile } from '../open/open-files.ts';
import { element } from '../shell/dom.ts';
import { download } from '../shell/download.ts';
import { openDrawer } from '../shell/drawer.ts';
import { iconButton } from '../shell/icons.ts';
import { showScene } from '../show-scene.ts';
import { addFavourites, listFavourites, removeFavourite } from './favourites.ts';

export function showFavourites(viewer: LiveViewer): void {
  const { body, closed } = openDrawer('Favourites');
  const grid = element('div', { className: 'thumbnails' });
  const state = element('p', { className: 'hint', role: 'status' });
  const scenes = (): Scene[] => listFavourites().flatMap(({ scene }) => scene ?? []);

  /** Does something to the store, and then shows the store and the outcome. */
  const act = async (action: () => Promise<string> | string): Promise<void> => {
    try {
      state.textContent = await action();
    } catch (error) {
      state.textContent = (error as Error).message;
    }
    try {
      show();
    } catch (error) {
      state.textContent = (error as Error).message;
    }
  };
  const remove = (key: string, scene: Scene): void => {
    removeFavourite(key);
    const restore = element(
      'button',
      { onclick: () => act(() => (addFavourites([scene]) ? 'Put back.' : '')) },
      'Put it back',
    );
    show();
    state.replaceChildren('Removed. ', restore);
    restore.focus();
  };
  const show = (): void => {
    const all = listFavourites();
    const cards = all.flatMap(({ key, scene }) => {
      if (!scene) return [];
      const name = scene.name ?? 'Untitled';
      return element(
        'div',
        {},
        thumbnail(scene, name, () => showScene(viewer, scene)),
        iconButton('bin', `Remove ${name}`, () => remove(key, scene)),
      );
    });
    grid.replaceChildren(...cards);
    if (cards.length < all.length)
      state.append(` ${all.length - cards.length} cannot be read by this version, and are left as they are.`);
    else if (all.length === 0) state.textContent ||= 'None yet. They are kept in this browser.';
  };
  const importFiles = async (files: File[]): Promise<string> => {
    const readings = await Promise.all(files.map(readFile));
    const added = addFavourites(readings.flatMap(({ entries }) => entries.map(({ scene }) => scene)));
    return [
      `Imported ${added}.`,
      ...readings.flatMap(({ problems }) => problems.slice(0, 3).map(describeProblem)),
    ].join(' ');
  };
  const exportAll = (): string =>
    scenes().length > 0
      ? `Saved ${download(new Blob([writeJson(scenes())]), { name: 'Fernlight favourites' }, 'json')}.`
      : '';

  const actions = element(
    'div',
    { className: 'actions' },
    element(
      'button',
      {
        className: 'primary',
        onclick: () => act(() => (addFavourites([viewer.scene]) ? 'Kept.' : 'That one is kept already.')),
      },
      'Keep this one',
    ),
    element('button', { onclick: () => act(exportAll) }, 'Export all'),
    element('button', { onclick: () => chooseFiles((files) => act(() => importFiles(files))) }, 'Import'),
  );
  body.append(actions, state, grid);
  addEventListener('storage', () => act(() => ''), { signal: closed });
  act(() => '');
}
