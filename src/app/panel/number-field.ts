// The one field for numbers. It has lil-gui's slider, and a box of our own, since lil-gui's acts on each half-typed digit.
import type { Controller, GUI } from 'lil-gui';
import { clamp } from '../../core/numbers.ts';
import { type Allowed, ANY_NUMBER, rangeHolding, readEntry } from '../../editor/number-entry.ts';
import { element } from '../shell/dom.ts';
import { type Field, holder } from './fields.ts';

/** Long enough to read what is allowed, and to try again. */
const PROBLEM_MS = 15_000;
const ARROWS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

export interface NumberField extends Field<number> {
  /** For a limit that depends on other settings. */
  whyNot?(value: number): string | undefined;
}

export interface NumberRules extends Partial<Allowed> {
  /** The useful part of the range. What is typed may lie outside it, and then widens it. */
  readonly slider?: readonly [low: number, high: number, step?: number];
}

/** The last digit or two are the rounding of a blend, and a weight that swings stops just short of zero. */
function textOf(value: number): string {
  return Math.abs(value) < 1e-100 ? '0' : String(Number(value.toPrecision(15)));
}

export function addNumber(gui: GUI, name: string, field: NumberField, rules: NumberRules): Controller {
  const allowed = { ...ANY_NUMBER, ...rules };
  let [low, high, step] = rules.slider ?? [];
  const controller = gui.add(holder(field), 'value', low, high, step).name(name);
  const input = element('input', { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
  const problem = element('p', { className: 'problem', role: 'alert' });
  input.setAttribute('aria-labelledby', controller.$name.id);
  controller.$disable.replaceWith(input);
  controller.$disable = input;

  let timer: ReturnType<typeof setTimeout> | undefined;
  const explain = (message?: string): void => {
    clearTimeout(timer);
    if (!message && !problem.isConnected) return;
    input.ariaInvalid = message ? 'true' : null;
    problem.remove();
    if (!message) return;
    problem.textContent = message;
    controller.domElement.append(problem);
    problem.scrollIntoView({ block: 'nearest' });
    timer = setTimeout(explain, PROBLEM_MS);
  };
  const isEdited = (): boolean => input.hasAttribute('data-edited');
  const showSlider = controller.updateDisplay.bind(controller);
  controller.updateDisplay = () => {
    const value: number = controller.getValue();
    if (low !== undefined && high !== undefined && (value < low || value > high)) {
      [low, high] = rangeHolding(low, high, value, allowed);
      controller
        .min(low)
        .max(high)
        .step(step ?? (high - low) / 1000);
    }
    // A number that moves must hold still while it is being selected and typed over.
    if (input !== document.activeElement) input.value = textOf(value);
    return showSlider();
  };
  const discard = (): void => {
    input.removeAttribute('data-edited');
    input.value = textOf(controller.getValue());
    controller.updateDisplay();
  };
  const enter = (entry: number | string): void => {
    const refusal = typeof entry === 'string' ? entry : field.whyNot?.(entry);
    discard();
    explain(refusal);
    if (!refusal) controller.setValue(entry);
  };
  controller.onChange(() => {
    discard();
    explain();
  });

  input.oninput = () => {
    input.toggleAttribute('data-edited', true);
  };
  input.onblur = () => {
    if (isEdited()) enter(readEntry(input.value, name.replace('· ', ''), allowed));
    else discard();
  };
  input.onkeydown = (event) => {
    const { key, shiftKey, altKey } = event;
    if (key === 'Escape') discard();
    if (key === 'Escape' || key === 'Enter') input.blur();
    if (!Object.hasOwn(ARROWS, key)) return;
    event.preventDefault();
    const from = isEdited() ? readEntry(input.value, name, allowed) : controller.getValue();
    const stride = step ?? (low === undefined || high === undefined ? 1 : (high - low) / 100);
    const moved = from + ARROWS[key] * stride * (shiftKey ? 10 : altKey && !allowed.whole ? 0.1 : 1);
    enter(typeof from === 'string' ? from : clamp(Number(moved.toPrecision(12)), allowed.low, allowed.high));
  };
  return controller.updateDisplay();
}
