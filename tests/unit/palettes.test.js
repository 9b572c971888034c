import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paletteInFile } from '../../src/cli/flags/palette-file.ts';
import { readPalettes } from '../../src/formats/palette/read-palettes.ts';
import { readScenes } from '../../src/index.ts';
import { holds } from '../support/properties.js';
import { fernText, onlyProblem, onlyScene } from '../support/reading.js';

const pathOf = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
const paletteOf = async (content, fileName) => (await onlyScene(content, fileName)).look.palette;
const ugr = (stops, name = 'a') => `${name} {\ngradient:\n title="${name}" smooth=no\n${stops}\n}\n`;

test('a .map file gives its colours, and no more than its first 256', async () => {
  const text = '0 0 0  by 3 of us\r\n256\t128\t7\r\n\r\nThe end\r\n\x1a';
  expect(await paletteOf(text, 'SUNSET.MAP')).toEqual(['#000000', '#ff8007']);
  expect(await paletteOf(readFileSync(pathOf('palettes/long.map')), 'long.map')).toEqual(
    Array.from({ length: 256 }, (_, grey) => `#${grey.toString(16).padStart(2, '0').repeat(3)}`),
  );
});

test.each(['two-stops.ugr', 'two-stops.gradient', 'Pasted'])('a gradient opens as %s', async (fileName) => {
  const { name, look } = await onlyScene(readFileSync(pathOf('palettes/two-stops.ugr')), fileName);
  expect([name, look.palette.length]).toEqual(['dawn', 256]);
  expect([0, 85, 255].map((at) => look.palette[at])).toEqual(['#ff0000', '#aa0055', '#0000ff']);
});

test("a gradient's stops go round a ring, and its opacities are not among them", async () => {
  const palette = await paletteOf(ugr('index=-133 color=0 index=133 color=200 ; index=9\nopacity:\nindex=0 opacity=9'));
  expect([0, 85, 128].map((at) => palette[at])).toEqual(['#640000', '#c80000', '#640000']);
});

test('a broken gradient is named with its line, and stops no other', async () => {
  const { entries, problems } = await readScenes(
    `${ugr('index=0 color=red', 'bad')}${ugr('index=0 color=1', 'good')}cut {\ngradient:\nindex=0 color=16`,
  );
  expect(entries.map(({ name }) => name)).toEqual(['good']);
  expect(problems).toMatchObject([
    { name: 'bad', line: 4 },
    { name: 'cut', message: 'It has no closing }.' },
  ]);
});

test.each([
  ['a.map', '0 0 0\n0 0.5 0', 2, /three whole numbers/],
  ['a.gpl', 'GIMP Palette\n1 2 3\n255 0 Red', 3, /three whole numbers/],
  ['long.gpl', `GIMP Palette\n${'1 2 3\n'.repeat(1025)}`, undefined, /limit of 1024/],
  ['a.ugr', '1 2 3 4', undefined, /not a palette/],
  ['a.hex', 'ff0000\nff00', undefined, /only colours/],
])('a bad %s is refused', async (fileName, text, line, message) => {
  expect(await onlyProblem(text, fileName)).toEqual({ line, message: expect.stringMatching(message) });
});

test('any colours read back from any layout', () => {
  const channelsOf = (hex) => hex.match(/../g).map((pair) => Number.parseInt(pair, 16));
  const layouts = [
    (all) => all.map((hex) => `#${hex}`).join(' '),
    (all) => all.join('\n').toUpperCase(),
    (all) => `palette = ${JSON.stringify(all.map((hex) => `#${hex}`))};`,
    (all) => `int[] colors = { ${all.map((hex) => `0xFF${hex}`).join(', ')} };`,
    (all) => all.map((hex, at) => `--color-${at}: #${hex}ff;`).join('\n'),
    (all) => all.map((hex, at) => `${at + 1}. Sea green #${hex}`).join('\n'),
    (all) => `https://example.org/palette/${all.join('-')}`,
    (all) => `;Colors: ${all.length}\n${all.map((hex) => `FF${hex}`).join('\n')}`,
    (all) =>
      `GIMP Palette\nName: 1 2 3\nColumns: 4\n# 4 5 6\n${all.map((hex) => `${channelsOf(hex).join(' ')}\t#${hex}`).join('\n')}`,
  ];
  holds(fc.array(fc.stringMatching(/^[0-9a-f]{6}$/), { minLength: 1 }), fc.constantFrom(...layouts), (some, layout) => {
    const all = ['c0ffee', ...some];
    expect(readPalettes(layout(all), '', 'a').entries[0].scene.look.palette).toEqual(all.map((hex) => `#${hex}`));
  });
});

test('short colours are doubled, and digits alone need the name .hex', async () => {
  expect(await paletteOf('#f80')).toEqual(['#ff8800']);
  expect(await paletteOf('000000\n112233', 'a.hex')).toEqual(['#000000', '#112233']);
});

test.each([
  '100000 200000 300000 400000',
  'See #123',
  fernText((row) => `${row.join(' ')} #00ff00`),
  "x' = sin(y) #ff0000\ny' = cos(x) #00ff00",
  '{"system": {}, "look": {"palette": ["#ff0000", "#00ff00"]}}',
])('%j is not taken for a palette', (text) => expect(readPalettes(text, '', 'a')).toBeUndefined());

test('the command line takes the palette of any file that has one', async () => {
  expect((await paletteInFile(`${pathOf('palettes/two-stops.ugr')}#Dawn`))[0]).toBe('#ff0000');
  expect((await paletteInFile(`${pathOf('flames/broken-middle.flame')}#2`))[0]).toBe('#ff8000');
  await expect(paletteInFile(`${pathOf('palettes/two-stops.ugr')}#dusk`)).rejects.toThrow(/no entry "dusk"/);
  await expect(paletteInFile(pathOf('typed/fern-plain.txt'))).rejects.toThrow(/has no palette/);
});
