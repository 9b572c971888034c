import { MAX_NAME_LENGTH, type Scene } from '../../core/scene.ts';
import { describeProblem } from '../../formats/reading.ts';
import { writeJson } from '../../formats/scene/json.ts';
import { thumbnail } from '../explore/thumbnail.ts';
import { chooseFiles, readFile } from '../open/open-files.ts';
import { type Page, showScene } from '../page.ts';
import { element } from '../shell/dom.ts';
import { download } from '../shell/download.ts';
import { openDrawer } from '../shell/drawer.ts';
import { iconButton } from '../shell/icons.ts';
import {
  addFavourites,
  keepFavourite,
  listFavourites,
  removeFavourite,
  storeFavourite,
  UNTITLED,
} from './favourites.ts';

export function showFavourites(page: Page): void {
  const { body, closed } = openDrawer('Favourites');
  const grid = element('div', { className: 'thumbnails favourites' });
  const state = element('p', { className: 'hint', role: 'status' });
  const removed = element('div');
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
  const remove = (key: string, scene: Scene): string => {
    removeFavourite(key);
    const putBack = (): string => {
      storeFavourite(key, scene);
      row.remove();
      keep.focus();
      return 'Put back.';
    };
    const restore = element('button', { onclick: () => act(putBack) }, 'Put it back');
    const row = element('p', { className: 'hint' }, `Removed ${scene.name ?? UNTITLED}. `, restore);
    removed.prepend(row);
    restore.focus();
    return '';
  };
  const rename = (card: HTMLElement, key: string, scene: Scene): void => {
    const field = element('input', { value: scene.name ?? '', ariaLabel: 'Name', maxLength: MAX_NAME_LENGTH });
    field.dataset.edited = '';
    field.onkeydown = ({ key: pressed }) => {
      if (pressed === 'Escape') field.value = '';
      if (pressed === 'Escape' || pressed === 'Enter') field.blur();
    };
    field.onblur = () => {
      const name = field.value.trim();
      field.onblur = null;
      act(() => {
        if (name) storeFavourite(key, { ...scene, name });
        return '';
      });
    };
    card.append(field);
    field.select();
  };
  const show = (): void => {
    const all = listFavourites();
    const cards = all.flatMap(({ key, scene }) => {
      if (!scene) return [];
      const name = scene.name ?? UNTITLED;
      const card: HTMLElement = element(
        'div',
        {},
        thumbnail(scene, name, () => showScene(page, scene)),
        iconButton('pen', `Rename ${name}`, () => rename(card, key, scene)),
        iconButton('bin', `Remove ${name}`, () => act(() => remove(key, scene))),
      );
      return card;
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

  const keepThisOne = (): string => (keepFavourite(page.editor.scene) ? 'Kept.' : 'That one is kept already.');
  const keep = element('button', { className: 'primary', onclick: () => act(keepThisOne) }, 'Keep this one');
  const actions = element(
    'div',
    { className: 'actions' },
    keep,
    element('button', { onclick: () => act(exportAll) }, 'Export all'),
    element('button', { onclick: () => chooseFiles((files) => act(() => importFiles(files))) }, 'Import'),
  );
  body.append(actions, state, removed, grid);
  addEventListener('storage', () => act(() => ''), { signal: closed });
  act(() => '');
}
