import type { GUI } from 'lil-gui';
import { FRAMING } from '../../core/fields/view.ts';
import type { Editor } from '../../editor/editor.ts';
import { setView } from '../../editor/picture.ts';
import { addDeclared } from './declared.ts';

export function addViewControls(gui: GUI, editor: Editor): void {
  for (const key of ['rotation', 'flip'] as const) {
    addDeclared<unknown>(gui, FRAMING[key], {
      get: () => editor.picture.view?.[key],
      set: (value) => editor.run(setView({ [key]: value })),
    });
  }
}
