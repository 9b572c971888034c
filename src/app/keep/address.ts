import { isOnlyLater } from '../../core/animation/edit.ts';
import { fromFragment, toFragment } from '../../formats/scene/link.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { withAllVariations } from '../all-variations.ts';
import { showScene } from '../show-scene.ts';

/** Safari allows a hundred changes of address in half a minute. */
const PAUSE_MS = 350;

export function linkTo({ scene }: LiveViewer): string {
  return new URL(toFragment(scene), location.href).href;
}

/** Opens the scene in the address, and from then on keeps the address in step with the picture. */
export function followAddress(viewer: LiveViewer): void {
  let isPausing = false;
  const open = (): void => {
    const { hash } = location;
    withAllVariations(() => {
      const scene = fromFragment(hash);
      if (scene) showScene(viewer, scene);
    }).catch((error) => viewer.notice.flash(`This link cannot be opened. ${error.message}`.slice(0, 300), Infinity));
  };
  open();
  addEventListener('hashchange', open);

  let written = viewer.scene;
  const write = (): void => {
    const { scene, status } = viewer;
    if (isPausing || scene === written || (status.isPlaying && isOnlyLater(scene, written))) return;
    written = scene;
    history.replaceState(null, '', toFragment(scene));
    isPausing = true;
    setTimeout(() => {
      isPausing = false;
      write();
    }, PAUSE_MS);
  };
  // In a task of its own, since changing the address can take as long as a frame.
  viewer.on('scene', () => isPausing || setTimeout(write));
}
