// Gathers the manual from the repository's Markdown, as pages that all lie in one folder.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { filesAt } from '../files.mjs';

export const PAGES_FOLDER = 'build/manual-pages';

const CONTENTS = 'docs/README.md';
const API_CONTENTS = 'docs/api/index.md';
const IMAGES = 'docs/images';
/** The files that are not named after their path within docs/. */
const OTHER_NAMES = {
  [CONTENTS]: 'index',
  'README.md': 'overview',
  'CONTRIBUTING.md': 'contributing',
  'examples/README.md': 'examples',
  'training/README.md': 'training',
};
/** Code comes first, so that what looks like a link within it is passed over. */
const CODE_OR_LINK =
  /^```.*?^```|`[^`\n]*`|(?<!\\)\[(?<text>[^[\]]*)\]\((?<path>[\w./-]+)(?<anchor>#[^)\s]*)?\)/gms;

const read = (file) => readFileSync(file, 'utf8');
const targetOf = (file, path) => posix.join(posix.dirname(file), path);

/** Nothing for a file that is no page. */
const pageNameOf = (file) => OTHER_NAMES[file] ?? /^docs\/(.*)\.md$/.exec(file)?.[1].replaceAll('/', '-');

/** A link to a file that the site does not have, such as a source file, becomes plain text. */
function withSiteLinks(file) {
  return read(file).replace(CODE_OR_LINK, (whole, text, path, anchor = '') => {
    if (!path) return whole;
    const target = targetOf(file, path);
    if (!existsSync(target)) throw new Error(`${file} links to ${path}, which does not exist.`);
    if (target.startsWith(`${IMAGES}/`)) return `[${text}](./${posix.relative('docs', target)})`;
    const page = pageNameOf(target);
    return page ? `[${text}](./${page}.md${anchor})` : text;
  });
}

export function writePages() {
  rmSync(PAGES_FOLDER, { recursive: true, force: true });
  mkdirSync(PAGES_FOLDER, { recursive: true });
  cpSync(IMAGES, `${PAGES_FOLDER}/public/images`, { recursive: true });
  for (const file of new Set([...filesAt('docs'), ...Object.keys(OTHER_NAMES)].filter(pageNameOf))) {
    // The pages are plain Markdown, in which Vue must not look for its own syntax.
    writeFileSync(
      `${PAGES_FOLDER}/${pageNameOf(file)}.md`,
      `<div v-pre>\n\n${withSiteLinks(file)}\n\n</div>\n`,
    );
  }
}

/** The first link of each list item in a part of a file. */
function entriesIn(markdown, file) {
  return [...markdown.matchAll(/^\s*(?:[-*]|\d+\.) [^[\n]*\[(.+?)\]\(([\w./-]+)(#[^)]*)?\)/gm)].map(
    ([, text, path, anchor = '']) => {
      const target = targetOf(file, path);
      const page = pageNameOf(target);
      if (!page) throw new Error(`${file} lists ${path}, which is not a page of the manual.`);
      const modules = target === API_CONTENTS && { collapsed: true, items: entriesIn(read(target), target) };
      return { text, link: `/${page}${anchor}`, ...modules };
    },
  );
}

/** A section for each heading of the contents page that has a list of links under it. */
export function sidebar() {
  const [, ...sections] = read(CONTENTS).split(/^## /m);
  return sections
    .map((section) => ({ text: section.split('\n')[0], items: entriesIn(section, CONTENTS) }))
    .filter(({ items }) => items.length);
}
