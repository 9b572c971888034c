// Commands on the colours of the palette.
import { resolveLook, stopsOf } from '../core/color/look.ts';
import { blendStops } from '../core/color/palettes.ts';
import type { Scene } from '../core/scene.ts';
import { editPicture } from './picture.ts';
import type { Command } from './state.ts';

/** More colours than this don't fit in a row, so only this many of a longer palette are shown. */
export const MOST_SQUARES = 8;

export function colorsOf({ look }: Scene): readonly string[] {
  return stopsOf(resolveLook(look));
}

/** The places in a palette of the colours that are shown. */
export function squaresOf({ length }: readonly string[]): number[] {
  const count = Math.min(length, MOST_SQUARES);
  return Array.from({ length: count }, (_, square) => Math.round((square * (length - 1)) / Math.max(1, count - 1)));
}

function editColors(update: (colors: readonly string[]) => readonly string[]): Command {
  return editPicture((picture) => ({ ...picture, look: { ...picture.look, palette: update(colorsOf(picture)) } }));
}

export function setColor(square: number, color: string): Command {
  return editColors((colors) => colors.map((old, at) => (at === squaresOf(colors)[square] ? color : old)));
}

/** It goes between the last two, so that the others stay as they are. */
export const addColor: Command = editColors((colors) => {
  const lastTwo = colors.slice(-2);
  return colors.toSpliced(-1, 0, blendStops(lastTwo, lastTwo, 0, 3)[1]);
});

/** Takes out the one that was added last. Of a long palette it leaves those that are shown. */
export const removeColors: Command = (state, framer) => {
  let count = 0;
  const next = editColors((colors) => {
    count = colors.length;
    if (count > MOST_SQUARES) return squaresOf(colors).map((at) => colors[at]);
    return count > 1 ? colors.toSpliced(-2, 1) : colors;
  })(state, framer);
  return count > MOST_SQUARES
    ? { ...next, news: `That left ${MOST_SQUARES} of ${count} colours. Undo takes it back.` }
    : next;
};
