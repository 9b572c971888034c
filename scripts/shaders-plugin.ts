import { readFile } from 'node:fs/promises';
import type { Plugin } from 'vite';

/** Leaves comments and indentation out of the shaders in a build, since a minifier doesn't look inside strings. */
export function compactShaders(): Plugin {
  return {
    name: 'compact-shaders',
    apply: 'build',
    enforce: 'pre',
    async load(id) {
      const file = /^(.*\/shaders\/.*\.(?:glsl|vert|frag))\?raw$/.exec(id)?.[1];
      if (!file) return undefined;
      const source = await readFile(file, 'utf8');
      const compact = source.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, ' ').replace(/\s*\n\s*/g, '\n');
      return `export default ${JSON.stringify(compact)};`;
    },
  };
}
