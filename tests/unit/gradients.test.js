import { formatHex, interpolate, rgb } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blendStops, parseColor } from '../../src/core/color/palettes.ts';
import { holds } from '../support/properties.js';

const color = fc.stringMatching(/^#[0-9a-fA-F]{6}$/);

test('a colour is read as CSS reads it', () => {
  holds(color, (hex) => {
    const { r, g, b } = rgb(hex);
    expect(parseColor(hex)).toEqual([r, g, b]);
  });
});

test("a palette's gradient is culori's in OKLab", () => {
  holds(fc.array(color, { minLength: 2 }), fc.integer({ min: 2, max: 20 }), (stops, count) => {
    const colorAt = interpolate(stops, 'oklab');
    const expected = Array.from({ length: count }, (_, at) => formatHex(colorAt(at / (count - 1))));
    expect(blendStops(stops, stops, 0, count)).toEqual(expected);
  });
});
