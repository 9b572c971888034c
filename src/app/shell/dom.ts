export const REDUCED_MOTION = '(prefers-reduced-motion: reduce)';
export const SMALL_SCREEN = '(max-width: 700px), (max-height: 500px)';

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function svgElement(tag: string, attributes: Record<string, string> = {}): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  return created;
}

/** Writing the same text again would still cost a layout, at every frame of a drag. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element && target.matches('textarea, input:not([type=range], [type=checkbox], [type=color])')
  );
}

/** Resolves to whether it worked. A page without HTTPS has no clipboard, and a user may refuse it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A press must move this far, in CSS pixels, to be a drag and not a click. */
const DRAG_THRESHOLD = 3;

/** `onPress` returns what to do with each move of that drag. Whatever lies beneath doesn't get the press. */
export function followDrag(
  target: GlobalEventHandlers & Element,
  onPress: (press: PointerEvent) => (move: PointerEvent) => void,
): void {
  target.onpointerdown = (press) => {
    if (press.button !== 0) return;
    press.stopPropagation();
    target.setPointerCapture(press.pointerId);
    const onMove = onPress(press);
    let isDrag = false;
    target.onpointermove = (move) => {
      isDrag ||= Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) > DRAG_THRESHOLD;
      if (isDrag && target.hasPointerCapture(move.pointerId)) onMove(move);
    };
  };
}
