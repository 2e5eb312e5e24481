import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { rollup } from 'rollup';

const require = createRequire(import.meta.url);
/** Both builds need each worker. */
const workers = new Map();

async function bundled(input, plugins) {
  const bundle = await rollup({ input, plugins, onwarn: () => undefined });
  const { output } = await bundle.generate({ format: 'iife', inlineDynamicImports: true });
  return output[0];
}

/**
 * Resolves `text:<package path>` to a file's content, `bytes:<package path>` to it as a data URL, and
 * `worker:<path>` to a bundled script, all as strings.
 * Workers are inlined so that they survive any bundler and load from any origin.
 */
export function inline(workerPlugins) {
  return {
    name: 'inline',
    resolveId(source, importer) {
      const [, kind, path] = /^(text|bytes|worker):(.*)/.exec(source) ?? [];
      if (!kind) return null;
      const file = kind === 'worker' ? resolve(dirname(importer), path) : require.resolve(path);
      return `\0${kind}:${file}.inline`;
    },
    async load(id) {
      const [, kind, file] = /^\0(text|bytes|worker):(.*)\.inline$/.exec(id) ?? [];
      if (!kind) return null;
      if (kind === 'worker' && !workers.has(file)) workers.set(file, bundled(file, workerPlugins()));
      const worker = await workers.get(file);
      const text =
        worker?.code ??
        (kind === 'text' ? await readFile(file, 'utf8') : `data:;base64,${await readFile(file, 'base64')}`);
      const code = `export default ${JSON.stringify(text.replace(/\/\/# sourceMappingURL=\S+\s*$/, ''))};`;
      return { code, map: { mappings: '' }, meta: { holds: worker?.moduleIds } };
    },
  };
}
