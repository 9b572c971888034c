import type { GUI } from 'lil-gui';
import { parametersOf } from '../../core/flame/table.ts';
import type { IfsSystem, VariationSum } from '../../core/scene.ts';
import type { Editor } from '../../editor/editor.ts';
import { roundUp } from '../../editor/number-entry.ts';
import { editIfs } from '../../editor/picture.ts';
import { type Place, sumAt, withoutVariation, withSum } from '../../editor/variations.ts';
import { addButton } from '../panel/fields.ts';
import { addNumber } from '../panel/number-field.ts';

/** The weight of one variation in one sum, a button that removes it, and its parameters. */
export function addVariationControls(gui: GUI, editor: Editor, place: Place, name: string, isRemovable = true): void {
  const system = (): IfsSystem => editor.picture.system as IfsSystem;
  const addField = (
    field: keyof VariationSum,
    key: string,
    label: string,
    usual: number,
    least: number,
  ): HTMLElement => {
    const get = (): number => sumAt(system(), place)[field]?.[key] ?? usual;
    const set = (value: number): void =>
      editor.run(
        editIfs((old) => withSum(old, place, (sum) => ({ ...sum, [field]: { ...sum[field], [key]: value } }))),
      );
    const reach = roundUp(Math.max(least, 2 * Math.abs(get())));
    return addNumber(gui, label, { get, set }, { slider: [-reach, reach] }).domElement;
  };
  const weight = addField('variations', name, isRemovable ? name : 'weight', 0, 2);
  if (isRemovable) {
    const remove = addButton(gui, '×', () => editor.run(editIfs((old) => withoutVariation(old, place, name))));
    remove.$widget.firstElementChild?.setAttribute('aria-label', `Remove ${name}`);
    weight.classList.add('removable');
    remove.domElement.classList.add('remover');
  }
  for (const [key, usual] of parametersOf(name, system().customVariations))
    addField('params', key, `· ${key.slice(name.length + 1)}`, usual, 4);
}
