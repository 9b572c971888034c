import type { GUI } from 'lil-gui';
import { stopsOf } from '../../core/color/look.ts';
import { blendStops, PALETTES } from '../../core/color/palettes.ts';
import type { Look } from '../../core/scene.ts';
import { element } from '../shell/dom.ts';
import type { Field } from './fields.ts';
import { Readout } from './readout.ts';

/** More colours than this don't fit in a row, so a longer palette is shown, and edited, as this many. */
const MOST_STOPS = 8;

const gradientOf = (stops: readonly string[]): string =>
  `linear-gradient(to right in oklab, ${[stops[0], ...stops].slice(Number(stops.length > 1))})`;

export function addPaletteControls(gui: GUI, { get, set }: Field<Look['palette']>): void {
  const swatches = Object.entries(PALETTES).map(([name, stops]) => {
    const swatch = element('button', { title: name, ariaLabel: `Palette ${name}`, onclick: () => set(name) });
    swatch.style.background = gradientOf(stops);
    return swatch;
  });
  new Readout(gui, 'swatches', (row) => {
    if (!row.firstChild) row.append(...swatches);
    for (const swatch of swatches) swatch.ariaPressed = String(swatch.title === get());
  });

  const whole = (): readonly string[] => stopsOf({ palette: get() });
  const stops = (): string[] =>
    whole().length > MOST_STOPS ? blendStops(whole(), whole(), 0, MOST_STOPS) : [...whole()];
  const inputs = Array.from({ length: MOST_STOPS }, (_, index) => {
    const input = element('input', {
      type: 'color',
      ariaLabel: `Colour ${index + 1} of the gradient`,
      oninput: () => set(stops().with(index, input.value)),
    });
    return input;
  });
  const bar = element('div', {}, ...inputs);
  const resize = (sign: string, ariaLabel: string, change: number): HTMLButtonElement =>
    element(
      'button',
      { ariaLabel, title: ariaLabel, onclick: () => set(blendStops(stops(), stops(), 0, stops().length + change)) },
      sign,
    );
  const [fewer, more] = [resize('−', 'Fewer colours', -1), resize('+', 'More colours', 1)];
  let shown = '';
  new Readout(gui, 'gradient', (row) => {
    if (!row.firstChild) row.append(bar, fewer, more);
    if (shown === String(whole())) return;
    shown = String(whole());
    const colors = stops();
    bar.style.background = gradientOf(whole());
    for (const [index, input] of inputs.entries())
      Object.assign(input, { hidden: index >= colors.length, value: colors[index] ?? '#000000' });
    fewer.disabled = colors.length <= 1;
    more.disabled = colors.length >= MOST_STOPS;
  });
}
