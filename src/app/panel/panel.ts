import { GUI } from 'lil-gui';
import { allTransforms, sumsIn } from '../../core/flame/parts.ts';
import type { FlowSystem, Scene } from '../../core/scene.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { PRESETS, preset } from '../../gallery/presets.ts';
import { withAllVariations } from '../all-variations.ts';
import { attempt, type Page, showScene } from '../page.ts';
import { SMALL_SCREEN } from '../shell/dom.ts';
import { addAnimationControls } from './animation.ts';
import { addCameraControls } from './camera.ts';
import { addDrawingControls } from './drawing.ts';
import { addChoice, followScene, rebuildOnChange } from './fields.ts';
import { addIfsControls, type IfsTools } from './ifs.ts';
import { addLookControls } from './look.ts';
import { addMapControls } from './map.ts';
import { addViewControls } from './view.ts';

export function mountPanel(container: HTMLElement, page: Page, tools: IfsTools & { writeFormula(): void }): void {
  const { editor } = page;
  const gui = new GUI({ container, title: 'Fernlight' });
  if (matchMedia(SMALL_SCREEN).matches) gui.close();

  addChoice(gui, 'Preset', Object.fromEntries(Object.entries(PRESETS).map(([id, { name }]) => [name, id])), {
    get: () => presetIdOf(editor.scene) ?? `${editor.scene.name ?? 'Untitled'} (edited)`,
    set: (id) => attempt(page, () => withAllVariations(() => showScene(page, preset(id)))),
  });
  const system = gui.addFolder('System');
  rebuildOnChange(
    system,
    editor,
    () => layoutOf(editor.picture),
    () =>
      editor.picture.system.kind === 'ifs'
        ? addIfsControls(system, page, tools)
        : addMapControls(system, page, tools.writeFormula),
  );
  addLookControls(gui.addFolder('Look').close(), page);
  addCameraControls(gui.addFolder('Camera').close(), page);
  addViewControls(gui.addFolder('View').close(), editor);
  addAnimationControls(gui.addFolder('Animation').close(), page);
  addDrawingControls(gui.addFolder('Drawing').close(), page);
  followScene(gui, page);
}

function presetIdOf({ name, system }: Scene): string | undefined {
  const id = Object.keys(PRESETS).find((key) => PRESETS[key].name === name);
  return id && JSON.stringify(PRESETS[id].system) === JSON.stringify(system) ? id : undefined;
}

/** Differs between scenes that need other controllers, or other ranges on them. */
function layoutOf({ name, system }: Scene): unknown {
  if (system.kind === 'ifs') {
    const variations = allTransforms(system).map((move) =>
      sumsIn(move).map((sum) => Object.keys(sum.variations ?? {})),
    );
    const own = Object.entries(system.customVariations ?? {}).map(([key, { x, params = {} }]) => [
      key,
      !x,
      Object.keys(params),
    ]);
    const counts = [system.transforms.length, ...allTransforms(system).map(({ before }) => before?.length)];
    return [name, variations, own, counts, !system.z, !system.stage, isIfs3d(system)];
  }
  const { params, duration, timeStep, ...rule } = system as FlowSystem;
  return [name, rule, Object.keys(params), !duration];
}
