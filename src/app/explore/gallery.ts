import '../../core/flame/variations/all.ts';
import type { Scene } from '../../core/scene.ts';
import { FAMILIES } from '../../core/systems/families.ts';
import { FLOW_FAMILIES } from '../../core/systems/flow-families.ts';
import { isAffine } from '../../core/systems/ifs.ts';
import { is3d } from '../../core/systems/ifs-3d.ts';
import { creditOf } from '../../gallery/presets/credits.ts';
import { GROUPS, preset } from '../../gallery/presets.ts';
import { attempt, type Page, showScene } from '../page.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { searchableTiles, type Tile } from '../shell/search.ts';
import { surpriseMe } from './surprise-me.ts';
import { thumbnail } from './thumbnail.ts';

const KIND_WORDS = { ifs: 'IFS', map: 'maps strange attractors', flow: 'flows strange attractors' };
/** What else people call them, by the start of their ids. */
const NICKNAMES = {
  lorenz: 'butterfly',
  chua: 'double scroll',
  logistic: 'bifurcation Feigenbaum',
  tent: 'bifurcation',
  'sierpinski-triangle': 'gasket',
  'sierpinski-tetrahedron': 'tetrix pyramid',
  'menger-sponge': 'cube',
  romanesco: 'broccoli',
};

export function showGallery(page: Page): void {
  const { body } = openDrawer('Gallery');
  const tileOf = ([id, scene]: [string, Scene]): Tile => {
    const { name = id } = scene;
    const credit = creditOf(id);
    return {
      tile: thumbnail(underWay(scene), name, () => showScene(page, preset(id)), credit),
      words: [name, id, credit, ...kindsOf(id, scene)].filter(Boolean).join(' '),
    };
  };
  const { field, results } = searchableTiles(
    Object.entries(GROUPS).map(([title, presets]) => [title, Object.entries(presets).map(tileOf)]),
    { label: 'Search the gallery', nothingFound: 'Nothing has that name, author or kind.', gridClass: 'thumbnails' },
  );
  body.append(field, surpriseControls(page), results);
  // A phone's keyboard would cover the pictures.
  if (matchMedia('(pointer: fine)').matches) field.focus();
}

function kindsOf(id: string, { system, look, animation }: Scene): unknown[] {
  const isFlame = system.kind === 'ifs' && !isAffine(system);
  const nickname = Object.entries(NICKNAMES).find(([start]) => id.startsWith(start))?.[1];
  return [
    isFlame ? 'flames' : KIND_WORDS[system.kind],
    is3d(system) && '3D',
    look?.style,
    animation && 'animated animations',
    nickname,
  ];
}

/** At its start, an animation looks just like the still that it was made from. */
function underWay({ animation, ...still }: Scene): Scene {
  return animation ? { ...still, animation: { ...animation, time: animation.duration / 4 } } : still;
}

function surpriseControls(page: Page): HTMLElement {
  const maps = Object.entries({ ...FAMILIES, ...FLOW_FAMILIES }).filter(
    ([, { ranges }]) => Object.keys(ranges).length > 0,
  );
  const kinds = [['flame', 'flame'], ['ifs', 'IFS'], ['ifs-3d', '3D IFS'], ...maps.map(([id, { name }]) => [id, name])];
  const kind = element(
    'select',
    { ariaLabel: 'Kind of surprise' },
    ...kinds.map(([value, name]) => element('option', { value }, `Random ${name}`)),
  );
  const onclick = (): Promise<void> => attempt(page, () => surpriseMe(page, kind.value));
  return element('div', { className: 'actions' }, kind, element('button', { onclick }, 'Surprise me'));
}
