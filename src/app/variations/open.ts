// The picker and the editor are loaded when first asked for.
import { undefinedIn } from '../../core/flame/table.ts';
import type { NoticeAction } from '../../viewer/notice.ts';
import { attempt, type Page } from '../page.ts';

export function openPicker(page: Page, transform: number): void {
  const { visit } = page.editor.state.work;
  attempt(page, async () => (await import('./picker.ts')).showVariationPicker(page, transform, visit));
}

export function openEditor(page: Page, name: string): void {
  attempt(page, async () => (await import('./editor.ts')).showVariationEditor(page, name));
}

/** For a notice about the scene on show, if that names variations that we lack. */
export function offersToDefine(page: Page): NoticeAction[] {
  const { system } = page.editor.picture;
  const names = system.kind === 'ifs' ? undefinedIn(system.customVariations) : [];
  return names.slice(0, 3).map((name) => ({ label: `Define ${name}`, run: () => openEditor(page, name) }));
}
