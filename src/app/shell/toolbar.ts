import type { Action } from './actions.ts';
import { element } from './dom.ts';
import { icon } from './icons.ts';

/** Returns a function that brings the buttons up to date with their actions. */
export function mountToolbar(
  toolbar: HTMLElement,
  actions: readonly Action[],
  run: (action: Action) => void,
): () => void {
  const { more, menu, close } = createMenu();

  const updates = actions.map((action) => {
    const onclick = (): void => {
      close();
      run(action);
    };
    const button = element('button', { className: action.place ?? '', onclick });
    (action.place ? toolbar : menu).append(button);
    return (): void => {
      const { label, keys } = action;
      button.toggleAttribute('disabled', action.isEnabled?.() === false);
      if (button.ariaLabel === label) return;
      button.ariaLabel = label;
      button.title = keys ? `${label} (${keys[0]})` : label;
      button.replaceChildren(icon(action.icon), element('span', {}, label));
    };
  });
  toolbar.append(more, menu);

  const update = (): void => {
    for (const updateButton of updates) updateButton();
  };
  update();
  return update;
}

/** Not a popover, since Safari has those only from version 17. */
function createMenu(): { more: HTMLElement; menu: HTMLElement; close(): void } {
  const menu = element('div', { id: 'menu', hidden: true });
  const more = element('button', { ariaLabel: 'More', title: 'More', ariaExpanded: 'false' }, icon('more'));
  const setOpen = (isOpen: boolean): void => {
    if (menu.contains(document.activeElement)) more.focus();
    menu.hidden = !isOpen;
    more.ariaExpanded = String(isOpen);
  };
  const close = (): void => setOpen(false);
  more.onclick = () => setOpen(more.ariaExpanded === 'false');
  // Handles and the panel keep their events from bubbling.
  const capture = { capture: true };
  const onPress = (event: Event): unknown => event.composedPath().some((at) => at === menu || at === more) || close();
  document.addEventListener('pointerdown', onPress, capture);
  // On the window, so that Escape closes the menu and nothing else.
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || menu.hidden) return;
    event.stopPropagation();
    close();
  };
  window.addEventListener('keydown', onKey, capture);
  return { more, menu, close };
}
