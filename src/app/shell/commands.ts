import type { IconName } from './icons.ts';

/** Something that the page can do. The toolbar, the menu, the keys and the help are all made from these. */
export interface Command {
  readonly label: string;
  readonly icon: IconName;
  /** Such as "g" or "Ctrl+z". Ctrl stands for ⌘ too. */
  readonly keys?: readonly string[];
  /** In the toolbar with its label, there as an icon alone, or by default in the menu. */
  readonly place?: 'labelled' | 'icon';
  isEnabled?(): boolean;
  run(): unknown;
}

function keyOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.toLowerCase();
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element && target.matches('textarea, input:not([type=range], [type=checkbox], [type=color])')
  );
}

/** The picture is the whole page, so its keys work wherever the focus is, short of a field or a dialog. */
export function bindKeys(commands: readonly Command[], picture: HTMLElement, run: (command: Command) => void): void {
  const onKey = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const key = keyOf(event);
    if (!event.isTrusted || event.altKey || isTyping(target) || target.closest('dialog')) return;
    const isControlsOwn =
      !key.startsWith('Ctrl') && target.matches(key === 'Space' ? 'button, input, select, summary' : 'select');
    if (isControlsOwn) return;
    const command = commands.find(({ keys }) => keys?.includes(key));
    if (command) {
      event.preventDefault();
      if (command.isEnabled?.() !== false) run(command);
    } else if (!target.closest('input, .fernlight-viewer, [data-own-keys]')) {
      if (!picture.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
    }
  };
  // lil-gui keeps keys from bubbling.
  document.addEventListener('keydown', onKey, { capture: true });
}
