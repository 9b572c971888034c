import type { LiveViewer } from '../../viewer/live-viewer.ts';

/** Tells the viewer while a pointer is down on anything that can be dragged. */
export function reportPresses(viewer: LiveViewer): void {
  const onDown = ({ target, button }: PointerEvent): void => {
    // A menu keeps the release to itself.
    if (button === 0 && !(target as Element).closest('select, button')) viewer.setPressed(true);
  };
  addEventListener('pointerdown', onDown, { capture: true });
  for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
    addEventListener(type, () => viewer.setPressed(false), { capture: true });
  addEventListener('blur', () => viewer.setPressed(false));
}
