import { preset } from '../../src/index.ts';

export const LEAST_BRIGHTNESS = 0.85;

/** The darkest frame of a loop, as a share of the median of the three before it and the three after. */
export function darkestShare(brightnesses) {
  const { length } = brightnesses;
  const shares = brightnesses.map((own, frame) => {
    const around = [-3, -2, -1, 1, 2, 3]
      .map((by) => brightnesses[(frame + by + length) % length])
      .sort((a, b) => a - b);
    return (2 * own) / (around[2] + around[3]);
  });
  return Math.min(...shares);
}

/** A preset with one constant swung, in white on black. */
export function swung(id, name, amplitude) {
  const waves = [{ target: `system.params.${name}`, amplitude }];
  return inWhite({ ...preset(id), animation: { duration: 8, waves } });
}

export function inWhite(scene) {
  return { ...scene, look: { palette: ['#ffffff'], background: '#000000' } };
}
