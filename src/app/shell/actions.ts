import { isTyping } from './dom.ts';
import type { IconName } from './icons.ts';

/** Something that the page can do. The toolbar, the menu, the keys and the help are all made from these. */
export interface Action {
  readonly label: string;
  readonly icon: IconName;
  /** Such as "g" or "Ctrl+z". Ctrl stands for ⌘ too. */
  readonly keys?: readonly string[];
  /** In the toolbar with its label, there as an icon alone, or by default in the menu. */
  readonly place?: 'labelled' | 'icon';
  /** Whether it opens a search field, which gets whatever is typed while it is loading. */
  readonly takesText?: boolean;
  isEnabled?(): boolean;
  run(): unknown;
}

function keyOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.toLowerCase();
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

/** The picture is the whole page, so its keys work wherever the focus is, short of a field or a dialog. */
export function bindKeys(
  actions: readonly Action[],
  picture: HTMLElement,
  run: (action: Action) => Promise<void>,
): void {
  let typedAhead: string | undefined;
  /** A control that was clicked keeps the focus, but Space is not then meant for it. */
  let clicked: Element | null = null;

  const runTakingText = async (action: Action): Promise<void> => {
    typedAhead = '';
    await run(action);
    const field = document.querySelector<HTMLInputElement>('#drawer input[type=search]');
    field?.focus();
    field?.setRangeText(typedAhead, 0, 0, 'end');
    if (typedAhead) field?.dispatchEvent(new Event('input'));
    typedAhead = undefined;
  };
  const onKey = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const key = keyOf(event);
    const isPrinted = event.key.length === 1 && !key.startsWith('Ctrl');
    if (key === 'tab') clicked = null;
    const action = actions.find(({ keys }) => keys?.includes(key));
    // A number's box has nothing of its own to undo until something is typed in it.
    const isIdleBox = action && key.startsWith('Ctrl') && target.matches('.lil-number input:not([data-edited])');
    if (!event.isTrusted || event.altKey || (isTyping(target) && !isIdleBox) || target.closest('dialog')) return;
    if (isIdleBox) (target as HTMLElement).blur();
    // A button may be gone with its click, and have left the focus to another.
    const wasClicked = target === clicked || clicked?.isConnected === false;
    // A list would take a letter for the start of one of its items, and pick that.
    const isControlsOwn =
      key === 'Space'
        ? !wasClicked && target.matches('button, select, summary, input:not([type=range])')
        : target.matches('select') && !isPrinted && !key.startsWith('Ctrl');
    if (isControlsOwn) return;
    if (target.matches('select') && isPrinted) event.preventDefault();

    if (typedAhead !== undefined && isPrinted) {
      event.preventDefault();
      typedAhead += event.key;
    } else if (action) {
      event.preventDefault();
      // Some browsers press a button as Space is let go, whatever became of the key going down.
      if (key === 'Space' && wasClicked) picture.focus();
      if (action.isEnabled?.() !== false) (action.takesText ? runTakingText : run)(action);
    } else if (!target.closest('.fernlight-viewer') && (isPrinted || !target.closest('input, [data-own-keys]'))) {
      if (!picture.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
    }
  };
  const onPress = ({ target }: Event): void => {
    clicked = (target as Element).closest('button, select, summary, input');
  };
  // lil-gui keeps keys from bubbling.
  document.addEventListener('keydown', onKey, { capture: true });
  document.addEventListener('pointerdown', onPress, { capture: true });
  picture.addEventListener('wheel', () => document.activeElement?.matches('select') && picture.focus(), {
    passive: true,
  });
}
