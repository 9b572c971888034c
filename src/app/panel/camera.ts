import type { Controller, GUI } from 'lil-gui';
import { CAMERA } from '../../core/fields/view.ts';
import { cameraOf, withUprightAxis } from '../../core/orbit-camera.ts';
import type { Camera } from '../../core/scene.ts';
import { radiusOf3 } from '../../core/space.ts';
import { editPicture } from '../../editor/picture.ts';
import type { Page } from '../page.ts';
import { makeTurntable } from '../timeline/play.ts';
import { addDeclared } from './declared.ts';
import { addButton, show } from './fields.ts';
import { addHint } from './readout.ts';

/** The folder shows only for a 3D scene. */
export function addCameraControls(gui: GUI, page: Page): void {
  const { editor, viewer } = page;
  const camera = (): Camera => cameraOf(withUprightAxis(editor.picture.view ?? {}));
  const change = (part: Partial<Camera>): void =>
    editor.run(editPicture((picture) => ({ ...picture, view: { ...withUprightAxis(picture.view ?? {}), ...part } })));
  // The sliders go by the figure's size, so that one range suits every figure.
  const scale = (power: number): number =>
    power && viewer.survey && viewer.is3d ? radiusOf3(viewer.survey.outline) ** power : 1;
  const add = (key: Exclude<keyof Camera, 'up' | 'pivot'>, power = 0): Controller =>
    addDeclared(gui, CAMERA[key], {
      get: () => Number((camera()[key] / scale(power)).toFixed(3)),
      set: (value) => change({ [key]: Number((value * scale(power)).toPrecision(6)) }),
    });

  addHint(gui, () => 'Drag to turn. Pan with Shift, the second button or two fingers.');
  addButton(gui, 'Make a turntable', () => makeTurntable(page));
  add('yaw');
  add('pitch');
  addDeclared(gui, CAMERA.up, { get: () => camera().up, set: (up) => change({ up }) });
  add('perspective', -1);
  const forGlow = [add('aperture'), add('focus', 1)];
  editor.watch(() => {
    show(gui, viewer.is3d);
    for (const controller of forGlow) show(controller, editor.picture.look?.style !== 'solid');
  });
}
