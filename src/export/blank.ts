// A picture that shows nothing is still written, but never without a word.
import type { Pixels } from '../plan/engine.ts';

/** A reason follows. */
export const BLANK_PICTURE = 'The picture is blank: ';
export const EMPTY_VIEW = 'nothing of the figure was found in this view. Zoom out, or move the view onto the figure.';
export const UNSEEN = 'its points are as faint as the background. Raise the exposure, or change the colours.';

/** From each picture's reason for being blank, if it has one. */
export function blankNote(reasons: readonly (string | undefined)[]): string | undefined {
  const blank = reasons.filter(Boolean);
  if (blank.length === 0) return undefined;
  if (reasons.length === 1) return BLANK_PICTURE + blank[0];
  if (blank.length === reasons.length) return `Every frame is blank: ${blank[0]}`;
  return `The picture is blank in ${blank.length} of the ${reasons.length} frames: ${blank[0]}`;
}

/** Whether all are within one level in 255 of `unlit`, which is RGBA from 0 to 1. A clear pixel's colour doesn't count. */
export function isUnlit(pixels: Pixels, unlit: readonly number[]): boolean {
  const full = 2 ** (8 * pixels.BYTES_PER_ELEMENT) - 1;
  const first = unlit[3] === 0 ? 3 : 0;
  for (let at = 0; at < pixels.length; at += 4) {
    for (let channel = first; channel < 4; channel++)
      if (Math.abs(pixels[at + channel] / full - unlit[channel]) > 1.5 / 255) return false;
  }
  return true;
}
