import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const require = createRequire(import.meta.url);
const MARK = 'vendor-file:';

/**
 * Copies libraries that come as one finished module to `vendor/`, unchanged, and imports them from there. That
 * spares the build megabytes of parsing, and lets a user replace such a file.
 *
 * @param libraries For each import, `[name of the copy, file in its package]`. `url:` before such an import gives
 * a function for the copy's URL, and before any other gives undefined.
 */
export function vendor(libraries) {
  const references = new Map();
  const emit = (context, source) => {
    const [name, path] = libraries[source];
    const originalFileName = require.resolve(path);
    const code = readFileSync(originalFileName, 'utf8').replace(/\/\/# sourceMappingURL=\S+\s*$/, '');
    if (!references.has(name))
      references.set(
        name,
        context.emitFile({ type: 'asset', fileName: `vendor/${name}`, source: code, originalFileName }),
      );
    return references.get(name);
  };
  return {
    name: 'vendor',
    enforce: 'pre',
    resolveId(source) {
      if (source.startsWith('url:')) return `\0${source}.url`;
      if (!Object.hasOwn(libraries, source)) return null;
      emit(this, source);
      return { id: MARK + libraries[source][0], external: true };
    },
    load(id) {
      const source = /^\0url:(.*)\.url$/.exec(id)?.[1];
      if (!source) return null;
      const isCopied = Object.hasOwn(libraries, source);
      return `export default ${isCopied ? `() => import.meta.ROLLUP_FILE_URL_${emit(this, source)}` : 'undefined'};`;
    },
    renderChunk(code, { fileName }) {
      const folder = posix.relative(posix.dirname(fileName), 'vendor').replace(/^v/, './v');
      return code.includes(MARK) ? { code: code.replaceAll(MARK, `${folder}/`), map: null } : null;
    },
  };
}
