// lil-gui edits properties in place. These helpers bind its controllers to an immutable scene instead.
import type { Controller, GUI } from 'lil-gui';
import type { Scene } from '../../core/scene.ts';
import { InputError } from '../../core/validate.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';

export type Draft<T> = { -readonly [Key in keyof T]: Draft<T[Key]> };

export interface Field<T> {
  get(): T;
  set(value: T): void;
}

/** The viewer explains an invalid scene and keeps the old one, so there is nothing more to do about it. */
export function explained(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Applies `change` to a copy of the picture on show. */
export function editScene(viewer: LiveViewer, change: (draft: Draft<Scene>) => void): void {
  const draft = structuredClone(viewer.still) as Draft<Scene>;
  change(draft);
  explained(() => viewer.edit(draft));
}

function holder<T>({ get, set }: Field<T>): { value: T } {
  return Object.defineProperty({} as { value: T }, 'value', { get, set });
}

export function addToggle(gui: GUI, name: string, field: Field<boolean>): Controller {
  return gui.add(holder(field), 'value').name(name);
}

export function addColor(gui: GUI, name: string, field: Field<string>): Controller {
  const controller = gui.addColor(holder(field), 'value').name(name);
  for (const input of controller.$widget.querySelectorAll('input')) input.ariaLabel = name;
  return controller;
}

/** A value that is not among the options is shown as it is. */
export function addChoice<T>(gui: GUI, name: string, options: Record<string, T> | T[], field: Field<T>): Controller {
  return gui.add(holder(field), 'value', options).name(name);
}

/** A list to pick one thing from, which goes back to its prompt afterwards. */
export function addMenu<T>(gui: GUI, name: string, options: Record<string, T>, onPick: (value: T) => void): Controller {
  const prompt = 'Choose…';
  return addChoice<T | string>(
    gui,
    name,
    { [prompt]: prompt, ...options },
    {
      get: () => prompt,
      set: (value) => value === prompt || onPick(value as T),
    },
  );
}

/** A number without a slider. */
export function addTyped(gui: GUI, name: string, field: Field<number>): Controller {
  return gui.add(holder(field), 'value').step(1).name(name);
}

export function addButton(gui: GUI, name: string, action: () => void): Controller {
  return gui.add({ action }, 'action').name(name);
}

export type Range = readonly [low: number, high: number, step?: number];

/** The range is for the slider. What is typed goes to the scene whole, neither clamped nor rounded. */
export function addNumber(gui: GUI, name: string, [low, high, step]: Range, field: Field<number>): Controller {
  const controller = gui.add(holder(field), 'value', low, high, step).name(name);
  const onTyping = (event: Event): void => {
    event.stopPropagation();
    const text = (event.target as HTMLInputElement).value.trim();
    const value = Number(text.replace('−', '-').replace(',', '.'));
    // Half a number is no error until it has been entered.
    if (text !== '' && (event.type === 'change') === Number.isNaN(value)) controller.setValue(value);
  };
  for (const type of ['input', 'change']) controller.domElement.addEventListener(type, onTyping, { capture: true });
  return controller;
}

/** Fills `gui` by `build`, and does so again whenever the scene changes what `layoutOf` returns. */
export function rebuildOnChange(
  gui: GUI,
  viewer: LiveViewer,
  layoutOf: () => unknown,
  build: () => void,
  until?: AbortSignal,
): void {
  let built: string | undefined;
  const update = (): void => {
    const layout = JSON.stringify(layoutOf());
    if (layout === built) return;
    built = layout;
    const hadFocus = gui.$children.contains(document.activeElement);
    // Removing a focused field makes it read and write once more, so it is first cut loose from the scene.
    for (const controller of gui.controllersRecursive())
      controller.object = { [controller.property]: controller.initialValue };
    for (const child of [...gui.children]) child.destroy();
    build();
    if (hadFocus) gui.$title.focus({ preventScroll: true });
  };
  viewer.on('scene', update, until);
  update();
}

export function followScene(gui: GUI, viewer: LiveViewer, until?: AbortSignal): void {
  // Each controller costs the page some layout, at every frame of an animation.
  const updateOpen = (folder: GUI): void => {
    if (folder._closed) return;
    for (const controller of folder.controllers) controller.updateDisplay();
    folder.folders.forEach(updateOpen);
  };
  const update = (): void => updateOpen(gui);
  gui.onOpenClose(update);
  viewer.on('scene', update, until);
  viewer.on('survey', update, until);
}

/** To 1, 2 or 5 times a power of ten, so that a slider's steps are round numbers. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value || 1));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= value) ?? 10);
}
