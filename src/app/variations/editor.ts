import { GUI } from 'lil-gui';
import { parseVariation } from '../../core/flame/compile.ts';
import { FormulaError } from '../../core/formula/parse.ts';
import type { IfsSystem, VariationSource } from '../../core/scene.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { editIfs } from '../edit-ifs.ts';
import { explainFormula } from '../explore/formula-problem.ts';
import { followScene, rebuildOnChange } from '../panel/fields.ts';
import { element } from '../shell/dom.ts';
import { openDrawer } from '../shell/drawer.ts';
import { addVariationControls } from './controls.ts';
import { firstUseOf, sumAt, withDefinition } from './edit.ts';
import { drawGrid } from './grid-picture.ts';

const LABELS = { x: 'x′ =', y: 'y′ =', z: 'z′ =', color: 'color′', where: 'where' } as const;
const PARTS = ['x', 'y', 'z', 'color', 'where'] as const;
const HINTS = { x: 'x', y: 'y', z: 'optional', color: 'optional', where: 'k = 1/r2' };
const HELP =
  'The result is multiplied by the weight. Besides x, y, z and color, there are r, r2 (its square), phi (the angle), ' +
  'w (the weight), and the random numbers u1 to u6, from 0 to 1. Any other letter becomes a slider.';

/** Edits one of the scene's own variations, which may be yet to be defined. */
export function showVariationEditor(viewer: LiveViewer, name: string): void {
  const system = (): IfsSystem => viewer.still.system as IfsSystem;
  const source = (): VariationSource | undefined => system().customVariations?.[name];
  if (!source()) return;
  const { body, closed, close } = openDrawer(`Variation ${name}`);
  const field = (placeholder: string, rows: number): HTMLTextAreaElement =>
    element('textarea', { rows, spellcheck: false, autocapitalize: 'off', placeholder, oninput: apply });
  const fields = Object.fromEntries(PARTS.map((part) => [part, field(HINTS[part], part === 'where' ? 4 : 1)]));
  const problem = element('div', { className: 'problem', role: 'alert' });
  const picture = element('canvas', {
    className: 'grid-picture alone',
    width: 240,
    height: 240,
    role: 'img',
    ariaLabel: 'What it does to a grid',
  });
  let shown = '';
  // The parameters that it came with stay, used or not. A name that is only half typed is not among them.
  let known: VariationSource['params'];

  function apply(): void {
    const typed = (part: (typeof PARTS)[number]): string | undefined =>
      fields[part].value.trim() ? fields[part].value : undefined;
    const formulas = {
      where: typed('where'),
      x: typed('x') ?? 'x',
      y: typed('y') ?? 'y',
      z: typed('z'),
      color: typed('color'),
    };
    const params = { ...known };
    try {
      parseVariation({ ...formulas, params: known }, (letter) => Object.assign(params, { [letter]: 1 }));
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      explainFormula(fields, problem, error);
      return;
    }
    explainFormula(fields, problem);
    shown = JSON.stringify(PARTS.map((part) => formulas[part]));
    // A z that has just been given a formula should show.
    const z = formulas.z && !source()?.z ? 'preserved' : undefined;
    editIfs(viewer, (old) => withDefinition({ ...old, z: old.z ?? z }, name, { ...formulas, params }));
  }

  const update = (): void => {
    const now = source();
    if (!now) {
      close();
      return;
    }
    const place = firstUseOf(system(), name);
    const params = place && sumAt(system(), place).params;
    drawGrid(
      picture,
      { variations: { [now.x ? name : 'linear']: 1 }, params },
      system().customVariations,
      !!(now.z && system().z),
    );
    const key = JSON.stringify(PARTS.map((part) => now[part]));
    if (key === shown) return;
    [shown, known] = [key, now.params];
    for (const part of PARTS) fields[part].value = now[part] ?? '';
    explainFormula(fields, problem);
  };
  viewer.on('scene', update, closed);
  update();

  body.append(
    ...PARTS.map((part) => element('label', { className: 'formula' }, LABELS[part], fields[part])),
    problem,
    picture,
  );
  const gui = new GUI({ container: body, title: '' });
  const place = (): ReturnType<typeof firstUseOf> => source() && firstUseOf(system(), name);
  const addSliders = (at = place()): unknown => at && addVariationControls(gui, viewer, at, name, false);
  rebuildOnChange(
    gui,
    viewer,
    () => [place(), Object.keys(source()?.params ?? {})],
    () => addSliders(),
    closed,
  );
  followScene(gui, viewer, closed);
  body.append(element('p', { className: 'hint' }, HELP));
}
