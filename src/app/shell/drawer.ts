import { element } from './dom.ts';
import { iconButton } from './icons.ts';

export interface Drawer {
  readonly body: HTMLElement;
  /** Aborts when the drawer closes. */
  readonly closed: AbortSignal;
  close(): void;
}

let open: Drawer | undefined;

export function areControlsShown(): boolean {
  return !document.body.classList.contains('bare');
}

export function showControls(areShown: boolean): void {
  if (areShown === areControlsShown()) return;
  document.body.classList.toggle('bare', !areShown);
  document.querySelector<HTMLElement>(areShown ? '.fernlight-viewer' : '#show-controls')?.focus();
}

/** A tool that takes the panel's place beside the picture, which stays in view and in use. */
export function openDrawer(title: string): Drawer {
  open?.close();
  showControls(true);
  const opener = document.activeElement as HTMLElement | null;
  const life = new AbortController();
  const close = (): void => {
    life.abort();
    section.remove();
    opener?.focus();
  };
  const body = element('div', { className: 'body' });
  const header = element('header', {}, element('h2', {}, title), iconButton('close', 'Close', close));
  const section = element('section', { id: 'drawer', role: 'dialog', ariaLabel: title, tabIndex: -1 }, header, body);
  const onKey = ({ key, target }: KeyboardEvent): void => {
    // In a field that is being edited, Escape takes the entry back.
    if (key === 'Escape' && !document.querySelector('dialog') && !(target as Element).matches('[data-edited]')) close();
  };
  document.addEventListener('keydown', onKey, { capture: true, signal: life.signal });
  document.body.append(section);
  section.focus();
  open = { body, closed: life.signal, close: () => life.signal.aborted || close() };
  return open;
}
