import type { GUI } from 'lil-gui';
import type { View } from '../../core/scene.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { addNumber, addToggle, editScene } from './fields.ts';

export function addViewControls(gui: GUI, viewer: LiveViewer): void {
  const change = (part: Partial<View>): void =>
    editScene(viewer, (draft) => Object.assign(draft, { view: { ...draft.view, ...part } }));
  addNumber(gui, 'Rotation', [-180, 180, 1], {
    get: () => viewer.shownView.rotation,
    set: (rotation) => change({ rotation }),
  });
  addToggle(gui, 'Flip', { get: () => viewer.shownView.flip, set: (flip) => change({ flip }) });
}
