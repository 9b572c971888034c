// Controls that take their kind, name and range from a field's declaration.
import type { Controller, GUI } from 'lil-gui';
import type { Field as Declaration } from '../../core/fields/field.ts';
import { addChoice, addColor, addToggle, type Field } from './fields.ts';
import { addNumber } from './number-field.ts';

/** Where `get` gives nothing, the control shows the default. */
export function addDeclared<T>(
  gui: GUI,
  declared: Declaration<T>,
  { get, set }: { get(): T | undefined; set(value: T): void },
  name = declared.label ?? '',
): Controller {
  // The declaration's kind says which type this is.
  const field = { get: () => get() ?? declared.default, set } as Field<never>;
  switch (declared.kind) {
    case 'number':
      return addNumber(gui, name, field, {
        slider: [declared.low, declared.high, declared.whole ? 1 : undefined],
        ...declared,
      });
    case 'choice': {
      const options = declared.choices.map((choice, at) => [declared.labels?.[at] ?? choice, choice]);
      return addChoice<string>(gui, name, Object.fromEntries(options), field);
    }
    case 'color':
      return addColor(gui, name, field);
    case 'flag':
      return addToggle(gui, name, field);
    default:
      throw new Error(`The panel has no control for a ${declared.kind}.`);
  }
}
