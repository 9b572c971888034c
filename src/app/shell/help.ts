import type { Action } from './actions.ts';
import { openDialog } from './dialog.ts';
import { element } from './dom.ts';

const GESTURES = [
  ['Pan', 'Drag, or the arrow keys'],
  ['Orbit, in 3D', 'The same. To pan, add Shift or use two fingers'],
  ['Zoom', 'Wheel, pinch, double click, + and −'],
  ['Turn, mirror, fit', '[ and ], M, F'],
  ['Open your own numbers', 'Drop a file, or paste a table'],
  ['Drag a frame without snapping', 'Alt'],
];

export function showHelp(actions: readonly Action[]): void {
  const keyed = actions.flatMap(({ label, keys }) =>
    keys ? [[label, keys[0].replace(/\b[a-z]$/, (key) => key.toUpperCase())]] : [],
  );
  const rows = [...GESTURES, ...keyed].map(([what, how]) =>
    element('tr', {}, element('th', { scope: 'row' }, what), element('td', {}, how)),
  );
  const intro =
    'Each picture is one point, moved again and again by a few simple rules. The panel holds those rules: change any number, and the picture follows.';
  openDialog('Help', element('p', {}, intro), element('table', {}, ...rows));
}
