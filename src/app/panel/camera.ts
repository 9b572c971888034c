import type { GUI } from 'lil-gui';
import { cameraOf, withUprightAxis } from '../../core/orbit-camera.ts';
import type { Camera } from '../../core/scene.ts';
import { radiusOf3 } from '../../core/space.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import type { Animator } from '../timeline/animator.ts';
import { addButton, addChoice, addNumber, editScene, explained, type Field } from './fields.ts';
import { addHint } from './readout.ts';

/** The folder shows only for a 3D scene. */
export function addCameraControls(gui: GUI, viewer: LiveViewer, animator: Animator): void {
  const camera = (): Camera => cameraOf(withUprightAxis(viewer.shownView));
  const change = (part: Partial<Camera>): void =>
    editScene(viewer, (draft) => Object.assign(draft, { view: { ...withUprightAxis(draft.view ?? {}), ...part } }));
  // The sliders go by the figure's size, so that one range suits every figure.
  const radius = (): number => (viewer.survey && viewer.is3d ? radiusOf3(viewer.survey.outline) : 1);
  const field = (key: Exclude<keyof Camera, 'up' | 'pivot'>, power = 0): Field<number> => ({
    get: () => Number((camera()[key] / radius() ** power).toFixed(3)),
    set: (value) => change({ [key]: Number((value * radius() ** power).toPrecision(6)) }),
  });

  addHint(gui, () => 'Drag to turn. Pan with Shift, the second button or two fingers.');
  addButton(gui, 'Make a turntable', () =>
    viewer.surveyed().then(() => viewer.frame && explained(() => animator.turntable())),
  );
  addNumber(gui, 'Yaw', [-180, 180, 1], field('yaw'));
  addNumber(gui, 'Pitch', [0, 180, 1], field('pitch'));
  addChoice<Camera['up']>(gui, 'Upright axis', ['y', 'z'], { get: () => camera().up, set: (up) => change({ up }) });
  addNumber(gui, 'Perspective', [0, 0.5], field('perspective', -1));
  const forGlow = [
    addNumber(gui, 'Depth of field', [0, 0.2], field('aperture')),
    addNumber(gui, 'Focus', [-1, 1], field('focus', 1)),
  ];
  const showThoseInUse = (): void => {
    gui.show(viewer.is3d);
    for (const controller of forGlow) controller.show(viewer.still.look?.style !== 'solid');
  };
  viewer.on('scene', showThoseInUse);
  showThoseInUse();
}
