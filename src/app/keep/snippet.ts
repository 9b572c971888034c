import type { Scene } from '../../core/scene.ts';
import { PRESETS, preset } from '../../gallery/presets.ts';

/** The HTML that shows `scene` in any page, given the address of element.js. */
export function snippetFor(scene: Scene, script: URL): string {
  return `<script src="${script.href}" defer></script>\n<fern-light ${attributeFor(scene)}></fern-light>`;
}

function attributeFor({ animation, ...still }: Scene): string {
  // A figure plays from the start.
  const scene = animation ? { ...still, animation: { ...animation, time: 0 } } : still;
  const id = Object.keys(PRESETS).find((key) => PRESETS[key].name === scene.name);
  if (id && isEqual(preset(id), scene)) return `preset="${id}"`;
  // These occur only in strings. JSON's own escapes leave nothing for HTML, Markdown or the page's encoding to misread.
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `scene='${JSON.stringify(scene).replace(/[&'<>`\u007f-\uffff]/g, escaped)}'`;
}

/** Whatever the order of their own fields. */
function isEqual(a: Scene, b: Scene): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Scene)[];
  return keys.every((key) => JSON.stringify(a[key]) === JSON.stringify(b[key]));
}
