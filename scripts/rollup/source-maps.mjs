import { existsSync, readFileSync } from 'node:fs';

/** Leads the bundles' source maps on to our TypeScript. The text of libraries is left out, as it is megabytes. */
export function sourceMaps() {
  return {
    name: 'source-maps',
    load(id) {
      if (id.startsWith('\0') || id.includes('node_modules') || !existsSync(`${id}.map`)) return null;
      return { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') };
    },
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle).filter(({ fileName }) => fileName.endsWith('.js.map'))) {
        const map = JSON.parse(file.source);
        const sourcesContent = map.sources.map((path, i) =>
          path.endsWith('.ts') ? map.sourcesContent[i] : null,
        );
        file.source = JSON.stringify({ ...map, sourcesContent });
      }
    },
  };
}
