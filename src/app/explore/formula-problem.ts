import type { FormulaError } from '../../core/formula/parse.ts';
import { element } from '../shell/dom.ts';

/** Marks the field that has the error, and shows the place in `problem`. Without an error, it clears both. */
export function explainFormula(
  fields: Partial<Record<string, HTMLTextAreaElement>>,
  problem: HTMLElement,
  error?: FormulaError,
  label = `${error?.part}′`,
): void {
  for (const [part, field] of Object.entries(fields)) field?.setAttribute('aria-invalid', String(part === error?.part));
  problem.replaceChildren();
  if (!error?.part) return;
  const value = fields[error.part]?.value ?? '';
  const at = error.index ?? value.length;
  const spot = element(
    'code',
    {},
    value.slice(Math.max(0, at - 20), at),
    element('mark', {}, value[at] ?? ' '),
    value.slice(at + 1, at + 14),
  );
  problem.append(`${error.part === 'where' ? '"where"' : label} ${error.message}.`, spot);
}
