import { element } from './dom.ts';
import { iconButton } from './icons.ts';

/** A modal dialog, which removes itself once closed. */
export function openDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const close = iconButton('close', 'Close', () => dialog.close());
  const dialog = element(
    'dialog',
    { ariaLabel: title },
    element('header', {}, element('h2', {}, title), close),
    ...content,
  );
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
