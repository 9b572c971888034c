import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { bundle } from './bundled-plugin.ts';
import { sceneSchemaText } from './fields-plugin.ts';

/** Without it, a classic script is read in the encoding of the page that loads it. */
const BYTE_ORDER_MARK = '\uFEFF';

/** One classic script with nothing to load later, since modules and their chunks would need CORS headers from their host. */
async function elementScript(): Promise<string> {
  return BYTE_ORDER_MARK + (await bundle(resolve(import.meta.dirname, '../src/element/index.ts'))).code;
}

/** Puts element.js and scene.schema.json beside the page, in a build and in development. */
export function pageFiles(): Plugin[] {
  return [
    pageFile('element.js', elementScript, { 'Content-Type': 'text/javascript', 'Access-Control-Allow-Origin': '*' }),
    pageFile('scene.schema.json', sceneSchemaText, { 'Content-Type': 'application/json' }),
  ];
}

function pageFile(fileName: string, make: () => Promise<string>, headers: Record<string, string>): Plugin {
  return {
    name: fileName,
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: await make() });
    },
    configureServer({ config, middlewares, watcher }) {
      let made: Promise<string> | undefined;
      watcher.on('change', () => {
        made = undefined;
      });
      middlewares.use(config.base + fileName, (_, response, next) => {
        made ??= make();
        made.then((text) => response.writeHead(200, headers).end(text), next);
      });
    },
  };
}
