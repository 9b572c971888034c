import '../../core/flame/variations/all.ts';
import { allTransforms } from '../../core/flame/parts.ts';
import { KINDS, undefinedIn, variationNamed } from '../../core/flame/table.ts';
import { SPACE } from '../../core/flame/variations/space.ts';
import type { IfsSystem, VariationSource } from '../../core/scene.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { editIfs } from '../../editor/picture.ts';
import { exampleOf } from '../../editor/variation-examples.ts';
import { type Stage, withDefinition, withTransform, withVariation } from '../../editor/variations.ts';
import type { Page } from '../page.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { iconButton } from '../shell/icons.ts';
import { searchableTiles } from '../shell/search.ts';
import { showVariationEditor } from './editor.ts';
import { drawGrid } from './grid-picture.ts';

const STAGES: Record<Stage, string> = {
  main: 'Add to the others',
  before: 'Run before the others',
  after: 'Run after the others',
};
const FIRST_DRAFT: VariationSource = { x: 'x + a*sin(b*y)', y: 'y', params: { a: 0.5, b: 4 } };
const HELP = 'Each picture shows what it does to a square grid. The pen starts your own from its formulas.';
const PICTURE_SIDE = 176;

/** Adds a variation to one transform, given by its place among all of them in that visit. */
export function showVariationPicker(page: Page, transform: number, visit: number): void {
  const { editor } = page;
  const isThere = ({ system } = editor.picture): boolean =>
    editor.state.work.visit === visit &&
    system.kind === 'ifs' &&
    !isIfs3d(system) &&
    !system.stage &&
    !!allTransforms(system)[transform];
  if (!isThere()) return;
  const { body, closed, close } = openDrawer('Add a variation');
  const { customVariations: custom = {} } = editor.picture.system as IfsSystem;
  const stage = element(
    'select',
    { ariaLabel: 'When it runs' },
    ...Object.entries(STAGES).map(([value, text]) => element('option', { value }, text)),
  );
  editor.watch(() => isThere() || close(), closed);

  const added = (system: IfsSystem, name: string, like = name): IfsSystem => {
    const example = exampleOf(name, system.customVariations, true);
    const next = withTransform(system, transform, (old) => withVariation(old, stage.value as Stage, name, example));
    return Object.hasOwn(SPACE, like) ? { z: 'preserved', ...next } : next;
  };
  const add = (name: string): void => {
    close();
    editor.run(editIfs((system) => added(system, name)));
  };
  const startFrom = (source: VariationSource, like: string): void => {
    const stem = like.startsWith('my_') ? like : `my_${like}`.slice(0, 36);
    let name = stem;
    for (let number = 2; variationNamed(name, custom); number++) name = `${stem}${number}`;
    const telling = Object.entries(exampleOf(like, custom, true).params ?? {}).map(([key, value]) => [
      key.slice(like.length + 1),
      value,
    ]);
    const where = source.where?.replaceAll('; ', '\n') || undefined;
    const copy = { ...source, where, params: { ...source.params, ...Object.fromEntries(telling) } };
    editor.run(editIfs((system) => added(withDefinition(system, name, copy), name, like)));
    showVariationEditor(page, name);
  };

  // Pictures are drawn as they are scrolled to.
  const observer = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      const { name = '' } = (target as HTMLElement).dataset;
      observer.unobserve(target);
      drawGrid(target as HTMLCanvasElement, exampleOf(name, custom, false), custom, Object.hasOwn(SPACE, name));
    }
  });
  closed.addEventListener('abort', () => observer.disconnect());
  const tileOf = (name: string): HTMLElement => {
    const picture = element('canvas', { className: 'grid-picture', width: PICTURE_SIDE, height: PICTURE_SIDE });
    picture.dataset.name = name;
    observer.observe(picture);
    const copy = iconButton('pen', `Start from the formulas of ${name}`, () =>
      startFrom(variationNamed(name, custom) ?? {}, name),
    );
    return element(
      'div',
      {},
      element('button', { className: 'thumbnail', onclick: () => add(name) }, picture, name),
      copy,
    );
  };

  const own = Object.keys(custom).filter((name) => !undefinedIn(custom).includes(name));
  const builtIn = Object.entries(KINDS).map(
    ([kind, table]) => [kind, Object.keys(table).filter((name) => !Object.hasOwn(custom, name))] as const,
  );
  const groups = [['This scene’s own', own] as const, ...builtIn].map(
    ([kind, names]) => [kind, names.map((name) => ({ words: name, tile: tileOf(name) }))] as const,
  );
  const { field: search, results } = searchableTiles(groups, {
    label: 'Search the variations',
    nothingFound: 'No variation has that name. You can write your own.',
    gridClass: 'thumbnails small variations',
  });
  const shown = (): string[] =>
    groups.flatMap(([, tiles]) => tiles.filter(({ tile }) => !tile.hidden).map(({ words }) => words));
  search.onkeydown = (event) => {
    const name = shown().find((each) => each.toLowerCase() === search.value.trim().toLowerCase()) ?? shown()[0];
    if (event.key !== 'Enter' || !name || !search.value.trim()) return;
    // Closing moves the focus to a button, which the same key would press.
    event.preventDefault();
    add(name);
  };

  const write = element('button', { onclick: () => startFrom(FIRST_DRAFT, 'variation') }, 'Write your own');
  body.append(
    search,
    element('div', { className: 'actions' }, stage, write),
    element('p', { className: 'hint' }, HELP),
    results,
  );
  if (matchMedia('(pointer: fine)').matches) search.focus();
}
