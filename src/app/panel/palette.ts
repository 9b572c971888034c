import type { GUI } from 'lil-gui';
import { resolveLook } from '../../core/color/look.ts';
import { PALETTES } from '../../core/color/palettes.ts';
import type { Editor } from '../../editor/editor.ts';
import { addColor, colorsOf, MOST_SQUARES, removeColors, setColor, squaresOf } from '../../editor/palette.ts';
import { setLook } from '../../editor/picture.ts';
import type { Command } from '../../editor/state.ts';
import { element } from '../shell/dom.ts';
import { Readout } from './readout.ts';

const gradientOf = (stops: readonly string[]): string =>
  `linear-gradient(to right in oklab, ${[stops[0], ...stops].slice(Number(stops.length > 1))})`;

export function addPaletteControls(gui: GUI, editor: Editor): void {
  const button = (text: string, ariaLabel: string, title: string, command: Command): HTMLButtonElement =>
    element('button', { ariaLabel, title, onclick: () => editor.run(command) }, text);
  const swatches = Object.entries(PALETTES).map(([palette, stops]) => {
    const swatch = button('', `Palette ${palette}`, palette, setLook({ palette }));
    swatch.style.background = gradientOf(stops);
    return swatch;
  });
  new Readout(gui, 'swatches', (row) => {
    if (!row.firstChild) row.append(...swatches);
    for (const swatch of swatches)
      swatch.ariaPressed = String(swatch.title === resolveLook(editor.picture.look).palette);
  });

  const inputs = Array.from({ length: MOST_SQUARES }, (_, square) => {
    const input = element('input', {
      type: 'color',
      ariaLabel: `Colour ${square + 1} of the gradient`,
      oninput: () => editor.run(setColor(square, input.value)),
    });
    return input;
  });
  const bar = element('div', {}, ...inputs);
  const fewer = button('−', 'Fewer colours', 'Fewer colours', removeColors);
  const more = button('+', 'More colours', 'More colours', addColor);
  let shown = '';
  new Readout(gui, 'gradient', (row) => {
    if (!row.firstChild) row.append(bar, fewer, more);
    const colors = colorsOf(editor.picture);
    if (shown === String(colors)) return;
    shown = String(colors);
    const places = squaresOf(colors);
    bar.style.background = gradientOf(colors);
    for (const [square, input] of inputs.entries())
      Object.assign(input, { hidden: square >= places.length, value: colors[places[square]] ?? '#000000' });
    fewer.disabled = colors.length <= 1;
    more.disabled = colors.length >= MOST_SQUARES;
  });
}
