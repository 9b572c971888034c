import { during } from '../../editor/history.ts';
import type { Page } from '../page.ts';
import { isTyping } from './dom.ts';

/** Turns of the wheel with less than this between them are one zoom. */
const WHEEL_GAP_MS = 600;

function on<Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void {
  addEventListener(type, listener, { capture: true, passive: type === 'wheel' });
}

/** Tells the editor which changes belong together, and the viewer while something is being dragged. */
export function followGestures({ editor, viewer }: Page): void {
  const pointers = new Set<number>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [wheel, typing, held] = [{}, {}, {}];

  /** An event's own changes come after we hear of it, so even the shortest gesture ends a moment later. */
  const endAfter = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => editor.run(during(undefined)), ms);
  };
  /** Whatever happens while a pointer is down is part of its drag. */
  const unlessDragging = (gesture: object, ms = 0): void => {
    if (pointers.size > 0) return;
    editor.run(during(gesture));
    endAfter(ms);
  };
  const release = (id?: number): void => {
    if (id === undefined) pointers.clear();
    else pointers.delete(id);
    if (pointers.size > 0) return;
    endAfter(0);
    viewer.setPressed(false);
  };

  on('pointerdown', ({ isPrimary, pointerId, target, button }) => {
    const field = document.activeElement as HTMLElement | null;
    // What was typed there is entered first, as a step of its own.
    if (field !== target && field?.matches('.lil-number input')) field.blur();
    clearTimeout(timer);
    if (isPrimary) pointers.clear();
    if (pointers.size === 0) editor.run(during({}));
    // A list keeps the release to itself.
    if ((target as Element).closest('select')) return endAfter(0);
    pointers.add(pointerId);
    if (button === 0 && !(target as Element).closest('button')) viewer.setPressed(true);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, ({ pointerId }) => release(pointerId));
  // So does the browser's own menu, unless the page has kept that from opening.
  addEventListener('contextmenu', ({ defaultPrevented }) => defaultPrevented || release());
  addEventListener('blur', () => release());
  on('wheel', () => {
    if (editor.state.gesture !== wheel) wheel = {};
    unlessDragging(wheel, WHEEL_GAP_MS);
  });
  on('focusin', () => {
    typing = {};
  });
  on('input', ({ target }) => {
    if (isTyping(target) || (target as HTMLInputElement).type === 'color') unlessDragging(typing);
  });
  on('keydown', ({ repeat }) => {
    if (!repeat) held = {};
    unlessDragging(held);
  });
  ignoreStrayClicks();
}

/** The first half of a double click may bring another control under the pointer, and the second is not meant for that. */
function ignoreStrayClicks(): void {
  let first: Element | null = null;
  const check = (event: MouseEvent): void => {
    const control = (event.target as Element).closest('button, .lil-slider');
    if (event.detail <= 1 && event.type === 'mousedown') first = control;
    if (event.detail <= 1 || !control || control === first) return;
    event.preventDefault();
    event.stopPropagation();
  };
  for (const type of ['mousedown', 'click'] as const) on(type, check);
}
