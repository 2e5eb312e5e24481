import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { rollup } from 'rollup';

const require = createRequire(import.meta.url);

async function bundled(input, plugins) {
  const bundle = await rollup({ input, plugins });
  const { output } = await bundle.generate({ format: 'iife' });
  return output[0].code;
}

/**
 * Resolves `text:<package path>` to a file's content and `worker:<path>` to a bundled script's, as strings.
 * Workers are inlined so that they survive any bundler and load from any origin.
 */
export function inline(workerPlugins) {
  return {
    name: 'inline',
    resolveId(source, importer) {
      const [, kind, path] = /^(text|worker):(.*)/.exec(source) ?? [];
      if (!kind) return null;
      const file = kind === 'text' ? require.resolve(path) : resolve(dirname(importer), path);
      return `\0${kind}:${file}.inline`;
    },
    async load(id) {
      const [, kind, file] = /^\0(text|worker):(.*)\.inline$/.exec(id) ?? [];
      if (!kind) return null;
      const text = kind === 'text' ? await readFile(file, 'utf8') : await bundled(file, workerPlugins);
      const code = `export default ${JSON.stringify(text.replace(/\/\/# sourceMappingURL=\S+\s*$/, ''))};`;
      return { code, map: { mappings: '' } };
    },
  };
}
