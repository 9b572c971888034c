import type { GUI } from 'lil-gui';
import type { FormulaPart } from '../../core/formula/error.ts';
import type { FlowSystem, FormulaSystem } from '../../core/scene.ts';
import { familyOf } from '../../core/systems/map.ts';
import { CHAOS_A_STEP } from '../../plan/survey/survey-flow.ts';
import { CHAOS_THRESHOLD } from '../../plan/survey/survey-map.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { addButton, addNumber, addToggle, type Draft, editScene } from './fields.ts';
import { addHint } from './readout.ts';

export const FORMULA_PARTS = ['x', 'y', 'z', 'where'] as const;

export function labelOf(part: FormulaPart, kind: FormulaSystem['kind']): string {
  if (part === 'where') return part;
  return kind === 'flow' ? `d${part}/dt =` : `${part}′ =`;
}

export function addMapControls(gui: GUI, viewer: LiveViewer, editFormula: () => void): void {
  const system = viewer.still.system as FormulaSystem;
  const { formula } = familyOf(system);
  const lines = FORMULA_PARTS.flatMap((part) =>
    formula[part] ? `${labelOf(part, system.kind)} ${formula[part]}` : [],
  );
  gui.title('Constants');
  addHint(gui, () => lines.join('\n'));
  addConstants(gui, viewer);
  if (system.kind === 'flow') addOrbitControls(gui, viewer);
  addButton(gui, 'Edit the formula', editFormula);
}

/** As many steps as make some two hundred loops. */
const FIRST_STEPS = 2 ** 14;

function addOrbitControls(gui: GUI, viewer: LiveViewer): void {
  const system = (): FlowSystem => viewer.still.system as FlowSystem;
  const setDuration = (duration?: number): void =>
    editScene(viewer, (draft) => Object.assign(draft.system, { duration }));
  const usual = (): number => Number((FIRST_STEPS * (viewer.survey?.timeStep ?? 0.01)).toPrecision(1));
  addToggle(gui, 'One orbit', {
    get: () => !!system().duration,
    set: (isOn) => setDuration(isOn ? usual() : undefined),
  });
  if (system().duration)
    addNumber(gui, 'For a time of', [usual() / 100, 4 * usual(), usual() / 100], {
      get: () => system().duration ?? 0,
      set: setDuration,
    });
}

export function addConstants(gui: GUI, viewer: LiveViewer): void {
  const system = (): FormulaSystem => viewer.still.system as FormulaSystem;
  for (const [name, range] of Object.entries(familyOf(system()).ranges)) {
    const controller = addNumber(gui, name, range, {
      get: () => system().params[name],
      set: (value) =>
        editScene(viewer, (draft) => {
          (draft.system as Draft<FormulaSystem>).params[name] = value;
        }),
    });
    controller.domElement.classList.toggle('coefficient', name.length <= 6);
  }
  addHint(gui, () => {
    const { lyapunov, timeStep } = viewer.survey ?? {};
    // The row keeps its place while the next survey is under way, or the controls below it would jump.
    if (lyapunov === undefined) return viewer.frame && !viewer.survey ? 'Lyapunov exponent …' : '';
    const isChaotic = timeStep ? lyapunov * timeStep > CHAOS_A_STEP : lyapunov > CHAOS_THRESHOLD;
    return `Lyapunov exponent ${Number(lyapunov.toFixed(2)).toFixed(2).replace('-', '−')}: ${isChaotic ? 'chaotic' : 'orderly'}`;
  });
}
