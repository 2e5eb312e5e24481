// VitePress builds for one base path. So it builds for a placeholder, which is then replaced by wherever the page is.
import { readFileSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { filesAt } from '../files.mjs';

export const PLACEHOLDER = '/__base__/';

/** All pages lie in one folder, so a relative address stays right while the reader moves between them. */
const FOLDER = 'new URL(".",location.href).pathname';

const REPLACERS = {
  '.css': (text) => text.replaceAll(`${PLACEHOLDER}assets/`, './'),
  '.js': (text) => text.replaceAll(`"${PLACEHOLDER}"`, `(${FOLDER})`),
  '.html': (text) =>
    text
      .replaceAll(PLACEHOLDER, './')
      .replace('</body>', `<script>__VP_SITE_DATA__.base=${FOLDER}</script></body>`),
};

/** The search index is one string of JSON, whose addresses the router takes as absolute. */
const inSearchIndex = (text) =>
  text
    .replaceAll(PLACEHOLDER, '@folder/')
    .replace(/export\{(\w+) as default\}/, `export default $1.replaceAll("@folder/",${FOLDER})`);

export function replacePlaceholder(folder) {
  for (const file of filesAt(folder)) {
    const replace = file.includes('@localSearchIndex') ? inSearchIndex : REPLACERS[extname(file)];
    const text = replace?.(readFileSync(file, 'utf8'));
    if (text?.includes(PLACEHOLDER)) throw new Error(`${file} still needs a fixed base path.`);
    if (text) writeFileSync(file, text);
  }
}
