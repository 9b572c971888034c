import { createRequire } from 'node:module';
import { createServer } from 'vite';
import { expect, inject, onTestFinished, test } from 'vitest';

test('the package, the built page and the development server have the same scene.schema.json', async () => {
  const exported = createRequire(import.meta.url)('fernlight/scene.schema.json');
  expect(exported.title).toBe('Fernlight scene');
  const server = await createServer({
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  for (const page of [inject('pageUrl'), server.resolvedUrls.local[0]])
    expect(await (await fetch(new URL('scene.schema.json', page))).json(), page).toEqual(exported);
});
