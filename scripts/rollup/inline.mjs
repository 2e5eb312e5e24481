import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, resolve, sep } from 'node:path';

const require = createRequire(import.meta.url);

const textOf = async (file) => (await readFile(file, 'utf8')).replace(/\/\/# sourceMappingURL=\S+\s*$/, '');

/** pdf.js's character maps, without those for UTF-8 and UTF-32, which the PDF standard does not predefine. */
async function cMapsBeside(file) {
  const folder = resolve(dirname(file), 'cmaps');
  const names = (await readdir(folder)).filter((name) => name.endsWith('.bcmap') && !/UTF(8|32)/.test(name));
  const entryOf = async (name) => [name, await readFile(resolve(folder, name), 'base64')];
  return Object.fromEntries(await Promise.all(names.sort().map(entryOf)));
}

/** A file of WebAssembly text as base64 of its binary. tsc does not copy such files to build/, so it is read in src/. */
async function assembled(file) {
  const source = file.replace(resolve('build') + sep, resolve('src') + sep);
  const { parseWat } = await (await import('wabt')).default();
  const module = parseWat(source, await readFile(source, 'utf8'));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('base64');
}

/**
 * Resolves the imports `text:`, `bytes:`, `wasm:`, `cmaps:` and `worker:` that src/build-imports.d.ts describes. They
 * become strings, which survive any bundler and load from any origin.
 *
 * @param bundleWorker Gives `{ code, moduleIds }` for one of our workers. That of a package is taken as it is.
 * @param withFiles Also writes each worker to `workers/`, for pages that forbid `blob:` URLs.
 */
export function inline({ bundleWorker, withFiles = false }) {
  return {
    name: 'inline',
    enforce: 'pre',
    resolveId(source, importer) {
      const [, kind, path] = /^(text|bytes|wasm|cmaps|worker):(.*)/.exec(source) ?? [];
      if (!kind) return null;
      return `\0${kind}:${path.startsWith('.') ? resolve(dirname(importer), path) : require.resolve(path)}.inline`;
    },
    async load(id) {
      const [, kind, file] = /^\0(text|bytes|wasm|cmaps|worker):(.*)\.inline$/.exec(id) ?? [];
      if (!kind) return null;
      const moduleOf = (value, holds) => ({
        code: `export default ${value};`,
        map: { mappings: '' },
        meta: { holds },
      });
      if (kind === 'text') return moduleOf(JSON.stringify(await textOf(file)));
      if (kind === 'bytes') return moduleOf(`"data:;base64,${await readFile(file, 'base64')}"`);
      if (kind === 'wasm') return moduleOf(`"data:;base64,${await assembled(file)}"`);
      if (kind === 'cmaps') return moduleOf(JSON.stringify(await cMapsBeside(file)));
      const isOurs = file.endsWith('.worker.js');
      const { code: source, moduleIds } = isOurs ? await bundleWorker(file) : { code: await textOf(file) };
      if (isOurs)
        for (const held of moduleIds.filter((one) => !one.startsWith('\0'))) this.addWatchFile(held);
      const fileName = `workers/${basename(file).replace(/\.mjs$/, '.js')}`;
      const url =
        withFiles && `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', fileName, source })}`;
      return moduleOf(
        `{ source: ${JSON.stringify(source)}, fileUrl: ${url ? `() => ${url}` : 'undefined'} }`,
        moduleIds,
      );
    },
  };
}
