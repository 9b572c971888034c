import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS, optionsFor } from '../../src/export/formats.ts';
import { checkOptions } from '../../src/export/options.ts';
import { whyNotOptions } from '../../src/export/write.ts';
import { holds } from '../support/properties.js';

const USUAL = { width: 640, height: 360, samples: 1000, fps: 25, dpi: 300, quality: 90 };

test.each([
  ['mp4', { width: 2304, height: 4096 }, undefined],
  ['json', { width: -5 }, undefined],
  [
    'mp4',
    { width: 4096, height: 4096 },
    'The size of an MP4 must be at most 4096 × 2304 pixels, or as many in another shape, not 4096 × 4096.',
  ],
  [
    'npy',
    { width: 16_384, height: 4097 },
    'The size of a density must be at most 8192 × 8192 pixels, or as many in another shape, not 16384 × 4097.',
  ],
  ['png', { height: 40_000 }, 'The height of a PNG must be at most 32768, not 40000.'],
  ['png', { width: -5, samples: -9 }, 'The width of a PNG must be at least 1, not -5.'],
  ['jpg', { dpi: 0, width: 0 }, 'The DPI of a JPEG must be at least 1, not 0.'],
  ['svg', { lineWidth: Number.NaN }, 'The line width of an SVG must be a number.'],
  ['gif', { fps: 60 }, 'The frame rate of a GIF must be at most 50, not 60.'],
])('%s with %j: %s', (name, options, reason) => {
  expect(whyNotOptions(FORMATS[name], { ...USUAL, ...options })).toBe(reason);
});

test('there is a reason exactly where an export would be refused', () => {
  const keys = new Set(Object.values(FORMATS).flatMap(({ options }) => Object.keys(options)));
  for (const other of ['engine', 'signal', 'onProgress', 'transparent', 'unit']) keys.delete(other);
  const number = fc.constantFrom(-1, 0, 0.5, 8, 55, 4096, 16_384, 1e6, Infinity, Number.NaN);
  const changes = fc.dictionary(fc.constantFrom(...keys), number, { maxKeys: 2 });
  holds(changes, (changed) => {
    for (const format of Object.values(FORMATS)) {
      const options = optionsFor(format, { ...USUAL, ...changed });
      const check = expect(() => checkOptions(format, options));
      (whyNotOptions(format, options) ? check : check.not).toThrow();
    }
  });
});
