import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { drawn, openPage } from '../support/page.js';
import { addressOf, scratch } from '../support/programs.js';
import { ENGINES, expectDrawn, expectExported, SMOKE_SCENES } from '../support/smoke.js';

const FILES = {
  'package.json': '{ "private": true, "type": "module" }',
  'script.ts': `import { preset, renderDensity, renderJpeg, renderPng, renderSvg, renderVideo, type Scene } from 'fernlight';
    import 'fernlight/element';
    const inTag = (): Scene | null | undefined => document.querySelector('fern-light')?.scene;
    const scene: Scene = preset('de-jong');
    const { hits }: { hits: number } = await renderDensity(scene, { width: 8, height: 8, samples: 1000 });
    // @ts-expect-error The types are there, and not just \`any\`.
    const wrong = () => preset(1);
    const png: Blob = await renderPng(preset('flame-geode'), { width: 8, height: 8, threads: 2 });
    // These load their encoders late.
    const small = { width: 8, height: 8, threads: 1 };
    const others: Blob[] = [
      await renderJpeg(scene, small),
      await renderSvg(preset('heighway-dragon-stage-12'), { ...small, pens: 1 }),
      await renderVideo(scene, { ...small, fps: 25, format: 'gif' }),
    ];
    console.log(hits, png.type, ...others.map(({ type }) => type));`,
  'index.html': `<link rel="icon" href="data:,"><div style="height: 200px"></div>
    <fern-light preset="flame-orrery" width="40"></fern-light><script type="module">
    import 'fernlight/element';
    import { createViewer, preset, renderPng } from 'fernlight';
    window.fernlight = { renderPng, viewer: createViewer(document.querySelector('div'), preset('barnsley-fern')) };</script>`,
};

const PRINTED = '1000 image/png image/jpeg image/svg+xml image/gif\n';

const exec = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', env: { ...process.env, NODE_ENV: '' } });

test.each([
  [
    'a tarball',
    (folder) =>
      join(
        folder,
        JSON.parse(exec('.', 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder))[0].filename,
      ),
  ],
  ['the last commit', () => `git+${pathToFileURL('.')}`],
])('installed from %s, the command line, the library, the viewer and the tag work', async (_, sourceIn) => {
  const { cwd, start, read } = scratch('node_modules/.bin/fernlight');
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  exec(cwd, 'npm', 'install', '--no-audit', '--no-fund', sourceIn(cwd));

  exec(cwd, 'npx', '--no', 'fernlight', 'render', 'barnsley-fern', '-o', 'fern.png', '--size', '40x30');
  expect(PNG.sync.read(read('fern.png')).width).toBe(40);
  await drawn(await openPage({ url: await addressOf(start('serve --port 0')) }));

  exec(cwd, resolve('node_modules/.bin/tsc'), 'script.ts', '--strict', '--module', 'nodenext', '--target', 'es2022');
  expect(exec(cwd, process.execPath, 'script.js')).toBe(PRINTED);

  // Bundled for Node, the workers' script becomes a chunk of the user's own, far from node_modules.
  await build({
    root: cwd,
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: 'script.js', outDir: 'server' },
  });
  expect(exec(cwd, process.execPath, 'server/script.js')).toBe(PRINTED);

  await build({ root: cwd, configFile: false, logLevel: 'error' });
  const address = { host: '127.0.0.1', port: 0 };
  const servers = [
    await preview({ root: cwd, configFile: false, preview: address }),
    // In development, Vite bundles each package by itself, and must still find its chunks.
    await (await createServer({ root: cwd, configFile: false, logLevel: 'error', server: address })).listen(),
  ];
  for (const server of servers) onTestFinished(() => server.close());
  for (const server of servers) {
    const page = await openPage({ url: server.resolvedUrls.local[0] });
    expect(await page.evaluate(() => fernlight.viewer.status.engine)).toBe('gl');
    await page.locator('fern-light canvas').waitFor();
    await page.locator('fern-light').evaluate((figure) => figure.remove());
    for (const engine of ENGINES) {
      await expectDrawn(page, engine, SMOKE_SCENES['a formula']);
      await expectExported(page, engine, SMOKE_SCENES['a formula']);
    }
  }
});
