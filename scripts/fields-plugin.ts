import { resolve } from 'node:path';
import { type Plugin, runnerImport } from 'vite';

const DECLARATION = /\/\*\*((?:(?!\*\/).)*)\*\/(\s*\w+: )(field|optional)(?=[<(])/gs;

/**
 * Makes the comment above each of a scene's fields its `description` too. So one text serves users' editors,
 * the JSON Schema and the command line, and costs nothing in the page, which is built without this.
 */
export function describedFields(): Plugin {
  return {
    name: 'described-fields',
    enforce: 'pre',
    transform(code, id) {
      if (!id.includes('/src/core/fields/')) return undefined;
      const describe = (_: string, comment: string, key: string, declare: string): string => {
        const description = JSON.stringify(comment.replace(/\s*\n\s*\*?\s*/g, ' ').trim());
        return `/**${comment}*/${key}((type, notes) => ${declare}(type, { ...notes, description: ${description} }))`;
      };
      // Every line stays where it was.
      return { code: code.replace(DECLARATION, describe), map: null };
    },
  };
}

/** The text of scene.schema.json. */
export async function sceneSchemaText(): Promise<string> {
  const { module } = await runnerImport<typeof import('../src/core/schema/json-schema.ts')>(
    resolve(import.meta.dirname, '../src/core/schema/json-schema.ts'),
    { logLevel: 'warn', plugins: [describedFields()] },
  );
  return `${JSON.stringify(module.sceneJsonSchema(), undefined, 2)}\n`;
}
