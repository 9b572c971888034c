import '../../core/flame/variations/all.ts';
import type { Scene } from '../../core/scene.ts';
import { FAMILIES } from '../../core/systems/families.ts';
import { FLOW_FAMILIES } from '../../core/systems/flow-families.ts';
import { is3d } from '../../core/systems/ifs-3d.ts';
import { creditOf } from '../../gallery/presets/credits.ts';
import { GROUPS, preset } from '../../gallery/presets.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { searchableTiles, type Tile } from '../shell/search.ts';
import { showScene } from '../show-scene.ts';
import { surpriseMe } from './surprise-me.ts';
import { thumbnail } from './thumbnail.ts';

const KIND_WORDS = { ifs: 'IFS', map: 'map strange attractor', flow: 'flow strange attractor' };

export function showGallery(viewer: LiveViewer): void {
  const { body } = openDrawer('Gallery');
  const tileOf = ([id, scene]: [string, Scene]): Tile => {
    const { name = id, system } = scene;
    const credit = creditOf(id);
    return {
      tile: thumbnail(underWay(scene), name, () => showScene(viewer, preset(id)), credit),
      words: [name, id, credit, KIND_WORDS[system.kind], is3d(system) ? '3D' : '', scene.animation && 'animated'].join(
        ' ',
      ),
    };
  };
  const { field, results } = searchableTiles(
    Object.entries(GROUPS).map(([title, presets]) => [title, Object.entries(presets).map(tileOf)]),
    { label: 'Search the gallery', nothingFound: 'Nothing has that name, author or kind.', gridClass: 'thumbnails' },
  );
  body.append(field, surpriseControls(viewer), results);
}

/** At its start, an animation looks just like the still that it was made from. */
function underWay({ animation, ...still }: Scene): Scene {
  return animation ? { ...still, animation: { ...animation, time: animation.duration / 4 } } : still;
}

function surpriseControls(viewer: LiveViewer): HTMLElement {
  const maps = Object.entries({ ...FAMILIES, ...FLOW_FAMILIES }).filter(
    ([, { ranges }]) => Object.keys(ranges).length > 0,
  );
  const kinds = [['flame', 'flame'], ['ifs', 'IFS'], ['ifs-3d', '3D IFS'], ...maps.map(([id, { name }]) => [id, name])];
  const kind = element(
    'select',
    { ariaLabel: 'Kind of surprise' },
    ...kinds.map(([value, name]) => element('option', { value }, `Random ${name}`)),
  );
  const onclick = (): Promise<void> => surpriseMe(viewer, kind.value);
  return element('div', { className: 'actions' }, kind, element('button', { onclick }, 'Surprise me'));
}
