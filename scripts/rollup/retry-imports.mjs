import MagicString from 'magic-string';

const RELATIVE_IMPORT = /\bimport\((["']\.\.?\/[\w./-]*(?:!~\{\w+\}~)?\.js["'])\)/g;

/** Runs in the browser. All chunks share the counts, so that they all ask for the same URL and get one module. */
async function importOrRetry(path, load) {
  const url = new URL(path, import.meta.url).href;
  const counts = (globalThis[Symbol.for('geo-image-measure.failedImports')] ??= new Map());
  const failures = counts.get(url) ?? 0;
  try {
    return await (failures ? load().catch(() => import(`${url}?retry=${failures}`)) : load());
  } catch (error) {
    counts.set(url, failures + 1);
    throw error;
  }
}

/**
 * Chromium before 156, Firefox before 155 and Safari 27 remember that a module failed to load, and never ask for its
 * URL again. So an import that has failed before, and fails again, is tried under a new URL. That cannot help where
 * the failed file is a static import of the chunk, and it needs the final URLs, which only the standalone build knows.
 */
export function retryImports() {
  return {
    name: 'retry-imports',
    renderChunk(code, { moduleIds }) {
      if (moduleIds.every((id) => id.endsWith('.inline'))) return null;
      const edited = new MagicString(code).replace(RELATIVE_IMPORT, 'importOrRetry($1, () => $&)');
      if (!edited.hasChanged()) return null;
      edited.append(`\n${importOrRetry}\n`);
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
    },
  };
}
