import type { GUI } from 'lil-gui';
import { canBlend, isOnlyLater, withDuration } from '../../core/animation/edit.ts';
import { targetsOf } from '../../core/animation/targets.ts';
import { fieldAt } from '../../core/fields/paths.ts';
import { ANIMATION, WAVE } from '../../core/fields/scene.ts';
import type { Animation, Scene, Wave } from '../../core/scene.ts';
import { isIfs3d } from '../../core/systems/ifs-3d.ts';
import { PRESETS } from '../../gallery/presets.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import type { Animator } from '../timeline/animator.ts';
import { addDeclared } from './declared.ts';
import { addButton, addMenu, addNumber, addToggle, explained, type Field, rebuildOnChange } from './fields.ts';
import { coefficientNames } from './transform.ts';

const VIEW_NAMES = new Map([
  ['view.center.0', 'camera x'],
  ['view.center.1', 'camera y'],
  ['view.height', 'zoom'],
  ['look.phase', 'palette phase'],
]);

function nameOf(target: string, { system }: Scene): string {
  const [, index, rest] = /^system\.transforms\.(\d+)\.(.+)/.exec(target) ?? [];
  if (!rest) return VIEW_NAMES.get(target) ?? target.replace(/^(system\.params|\w+)\./, '');
  return `${rest.replace(/^affine\.(\d+)/, (_, at) => coefficientNames(isIfs3d(system))[at])} of transform ${Number(index) + 1}`;
}

export function addAnimationControls(gui: GUI, viewer: LiveViewer, animator: Animator): void {
  const animation = (): Animation | undefined => viewer.scene.animation;
  const change = (update: (old: Animation) => Animation | undefined): void => explained(() => animator.change(update));
  let known: { scene: Scene; layout: string } | undefined;
  const layout = (): string => {
    const { scene } = viewer;
    if (!known || !isOnlyLater(scene, known.scene)) {
      const swings = scene.animation && (scene.animation.waves ?? []).map(({ target }) => target);
      known = { scene, layout: JSON.stringify([targetsOf(scene), swings]) };
    }
    return known.layout;
  };

  rebuildOnChange(gui, viewer, layout, () => {
    addButton(gui, 'Make a loop', () => animator.loop().catch((error: Error) => viewer.notice.flash(error.message)));
    addButton(gui, 'Set a keyframe', () => animator.setKeyframe());
    const partners = Object.values(PRESETS).filter(
      (other) => !other.animation && canBlend(other.system, viewer.scene.system),
    );
    addMenu(gui, 'Morph into', Object.fromEntries(partners.map((other) => [other.name, other])), (other: Scene) =>
      animator.morphInto(other),
    );
    addMenu(
      gui,
      'Swing',
      Object.fromEntries(targetsOf(viewer.scene).map((target) => [nameOf(target, viewer.scene), target])),
      (target: string) => {
        const wave = { target, amplitude: fieldAt(target, viewer.scene)?.amplitude ?? 0.05 };
        change((old) => ({ ...old, time: animator.playhead, waves: [...(old.waves ?? []), wave] }));
      },
    );
    if (!animation()) return;

    addDeclared(gui, ANIMATION.duration, {
      get: () => animation()?.duration ?? 0,
      set: (duration) => change((old) => withDuration(old, duration)),
    });
    addDeclared(gui, ANIMATION.loop, {
      get: () => animation()?.loop,
      set: (loop) => change((old) => ({ ...old, loop })),
    });
    addToggle(gui, 'Ease keyframes', {
      get: () => !animation()?.keyframes?.some(({ easing }) => easing === 'linear'),
      set: (eases) =>
        change((old) => ({
          ...old,
          keyframes: old.keyframes?.map((key) => ({ ...key, easing: eases ? undefined : 'linear' })),
        })),
    });
    animation()?.waves?.forEach(({ target, amplitude }, index) => {
      const folder = gui.addFolder(`Swing of ${nameOf(target, viewer.scene)}`).close();
      const field = (key: Exclude<keyof Wave, 'target'>): Field<number> => ({
        get: () => animation()?.waves?.[index][key] ?? WAVE[key].default ?? 0,
        set: (value) =>
          change((old) => ({ ...old, waves: old.waves?.with(index, { ...old.waves[index], [key]: value }) })),
      });
      const reach = 10 ** Math.ceil(Math.log10(2 * Math.abs(amplitude) || 1));
      addNumber(folder, 'Amplitude', [-reach, reach], field('amplitude'));
      for (const key of ['phase', 'cycles'] as const) addDeclared(folder, WAVE[key], field(key));
      addButton(folder, 'Remove', () => change((old) => ({ ...old, waves: old.waves?.toSpliced(index, 1) })));
    });
    addButton(gui, 'Remove the animation', () => change(() => undefined));
  });
}
