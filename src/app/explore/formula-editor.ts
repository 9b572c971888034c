import { GUI } from 'lil-gui';
import { FUNCTIONS } from '../../core/formula/operations.ts';
import { FormulaError } from '../../core/formula/parse.ts';
import { constantsOf } from '../../core/formula/program.ts';
import { FIRST_DIRECTION } from '../../core/orbit-camera.ts';
import type { FlowSystem, FormulaSource, FormulaSystem } from '../../core/scene.ts';
import { is3d } from '../../core/systems/ifs-3d.ts';
import { familyOf } from '../../core/systems/map.ts';
import { preset } from '../../gallery/presets.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { explained, followScene, rebuildOnChange } from '../panel/fields.ts';
import { addConstants, FORMULA_PARTS, labelOf } from '../panel/map.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { showScene } from '../show-scene.ts';
import { explainFormula } from './formula-problem.ts';

const CONSTANTS = 'system.params.';
const HELP = `Write it as it is printed or coded: 2xy, x², |x|, np.sin(a*x). Any other letter becomes a slider. Use + - * / ^ % pi, a < b ? c : d, and ${[...FUNCTIONS.keys()].sort().join(', ')}.`;

export function showFormulaEditor(viewer: LiveViewer): void {
  if (viewer.scene.system.kind === 'ifs') showScene(viewer, preset('de-jong'));
  const { body, closed, close } = openDrawer('Formula');
  const system = (): FormulaSystem => viewer.still.system as FormulaSystem;
  const field = (placeholder = ''): HTMLTextAreaElement =>
    element('textarea', { rows: 2, spellcheck: false, autocapitalize: 'off', placeholder, oninput: apply });
  const fields = { x: field(), y: field(), z: field('Leave it empty for 2D'), where: field('t = x^2 + y^2') };
  const labels = FORMULA_PARTS.map(() => element('span'));
  const kind = element(
    'select',
    { ariaLabel: 'What the formulas give', onchange: changeKind },
    element('option', { value: 'map' }, 'A map: the next point'),
    element('option', { value: 'flow' }, 'A flow: rates of change'),
  );
  const problem = element('div', { className: 'problem', role: 'alert' });
  // A letter keeps its value while it is briefly out of the formula.
  const values = new Map<string, number>();
  let shown = '';
  // The scene's own constants keep their names, even one such as xn. A name that is only half typed is not among them.
  let known: string[] = [];

  function explain(error?: FormulaError): void {
    const part = FORMULA_PARTS.find((each) => each === error?.part);
    explainFormula(fields, problem, error, part && labelOf(part, system().kind).slice(0, -2));
  }

  /** Three formulas of one's own are read the other way. Any others make room for an example. */
  function changeKind(): void {
    if ('formula' in system() && fields.z.value.trim()) apply();
    else showScene(viewer, preset(kind.value === 'flow' ? 'lorenz' : 'de-jong'));
  }

  function apply(): void {
    const isFlow = kind.value === 'flow';
    const hasZ = isFlow || fields.z.value.trim() !== '';
    const { start, draw } = familyOf(system()).formula;
    const formula: FormulaSource = {
      start: isFlow ? undefined : start,
      draw: hasZ ? undefined : draw,
      x: fields.x.value,
      y: fields.y.value,
      z: hasZ ? fields.z.value : undefined,
      where: fields.where.value.trim() ? fields.where.value : undefined,
    };
    let names: Set<string>;
    try {
      names = new Set(constantsOf(formula, known));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      explain(error);
      return;
    }
    explain();
    for (const [name, value] of Object.entries(system().params)) values.set(name, value);
    // A constant that swings stays, or its swing would be lost while the formula is being retyped.
    for (const { target } of viewer.scene.animation?.waves ?? []) {
      if (target.startsWith(CONSTANTS)) names.add(target.slice(CONSTANTS.length));
    }
    const params = Object.fromEntries([...names].sort().map((name) => [name, values.get(name) ?? 1]));
    shown = JSON.stringify(FORMULA_PARTS.map((part) => formula[part]));
    // A flow keeps the start that it had, which may be in the only basin.
    const { start: given = familyOf(system()).start, timeStep, duration } = system() as FlowSystem;
    const edited: FormulaSystem = isFlow
      ? { kind: 'flow', formula, params, start: given, timeStep, duration }
      : { kind: 'map', formula, params };
    const view = hasZ === is3d(system()) ? viewer.still.view : hasZ ? { ...FIRST_DIRECTION } : undefined;
    explained(() => viewer.edit({ ...viewer.still, name: 'My formula', system: edited, view }));
  }

  const update = (): void => {
    if (viewer.still.system.kind === 'ifs') {
      close();
      return;
    }
    const { formula } = familyOf(system());
    kind.value = system().kind;
    for (const [at, part] of FORMULA_PARTS.entries()) labels[at].textContent = labelOf(part, system().kind);
    const key = JSON.stringify(FORMULA_PARTS.map((part) => formula[part]));
    if (key === shown) return;
    shown = key;
    known = Object.keys(system().params);
    for (const part of FORMULA_PARTS) fields[part].value = formula[part] ?? '';
    explain();
  };
  viewer.on('scene', update, closed);
  update();

  body.append(
    element('div', { className: 'actions' }, kind),
    ...FORMULA_PARTS.map((part, at) => element('label', { className: 'formula' }, labels[at], fields[part])),
    problem,
  );
  const gui = new GUI({ container: body, title: '' });
  rebuildOnChange(
    gui,
    viewer,
    () => Object.keys(system().params),
    () => addConstants(gui, viewer),
    closed,
  );
  followScene(gui, viewer, closed);
  body.append(element('p', { className: 'hint' }, HELP));
}
