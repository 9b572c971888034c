import { build, type Plugin, type Rollup } from 'vite';
import { assemblyScript } from './kernels-plugin.ts';
import { compactShaders } from './shaders-plugin.ts';

const SUFFIX = '?bundled';
export const LICENSES = 'licenses.md';
/** Messages wait until the module is there to answer them. A failure reaches the page as the worker's error. */
const IMPORTER = `(url => {
  const early = [];
  onmessage = (event) => early.push(event);
  import(url).then(() => early.forEach(onmessage), reportError);
})`;
/** A library build would leave this to the user's bundler, and a browser without one has no `process`. */
export const PRODUCTION = { 'process.env.NODE_ENV': '"production"' };

/**
 * Imports a module and all that it needs as the text of one script. A worker made from text starts
 * the same way in a browser and in Node, and leaves no second file for a user's bundler to lose.
 *
 * Much of a worker's code is the page's too. With `sharesChunks`, the text only imports it from the page's own chunks.
 */
export function bundled({ sharesChunks = false } = {}): Plugin {
  const licenses = new Set<string>();
  return {
    name: 'bundled',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const entry = id.slice(0, -SUFFIX.length);
      if (sharesChunks) {
        const file = this.emitFile({ type: 'chunk', id: entry });
        return `export default ${JSON.stringify(IMPORTER)} + '(' + JSON.stringify(new URL(import.meta.ROLLUP_FILE_URL_${file}, import.meta.url)) + ')';`;
      }
      const { code, files, notices } = await bundle(entry);
      for (const notice of notices) licenses.add(notice);
      for (const file of files) this.addWatchFile(file);
      return `export default ${JSON.stringify(code)};`;
    },
    // Vite's list of licences misses a library that only a worker's text holds.
    generateBundle: {
      order: 'post',
      handler(_, { [LICENSES]: list }) {
        if (list?.type !== 'asset') return;
        for (const notice of licenses) if (!String(list.source).includes(notice)) list.source += `\n${notice}\n`;
      },
    },
  };
}

/** A module and all that it needs as one classic script, the files that went into it, and its libraries' licences. */
export async function bundle(entry: string): Promise<{ code: string; files: string[]; notices: string[] }> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [bundled(), assemblyScript(), compactShaders()],
    define: PRODUCTION,
    build: {
      write: false,
      license: { fileName: LICENSES },
      rolldownOptions: { checks: { pluginTimings: false } },
      lib: { entry, formats: ['iife'], name: 'bundled' },
    },
  })) as Rollup.RollupOutput[];
  const [{ code, moduleIds }] = output;
  const list = output.find(({ fileName }) => fileName === LICENSES) as Rollup.OutputAsset;
  const notices = String(list.source)
    .split(/^(?=## \S+ - \d)/m)
    .slice(1)
    .map((notice) => notice.trim());
  return { code, notices, files: moduleIds.filter((id) => !id.startsWith('\0')).map((id) => id.split('?')[0]) };
}
