// `npm run manual` writes the manual and the API reference to build/demo/manual/. A dead link fails it.
import { cpSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitepress';
import { PLACEHOLDER, replacePlaceholder } from '../any-base.mjs';
import { PAGES_FOLDER, sidebar, writePages } from '../pages.mjs';

/** As GitHub makes them, so that a link to a heading works both there and here. */
const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

writePages();
cpSync('demo/icon.svg', `${PAGES_FOLDER}/public/icon.svg`);

export default defineConfig({
  title: 'geo-image-measure',
  description: 'Measure lengths and areas on a plan or photo, with honest margins.',
  lang: 'en',
  base: PLACEHOLDER,
  srcDir: resolve(PAGES_FOLDER),
  outDir: resolve('build/demo/manual'),
  cacheDir: resolve('node_modules/.cache/vitepress'),
  head: [['link', { rel: 'icon', href: 'icon.svg' }]],
  markdown: { anchor: { slugify }, attrs: { disable: true }, languageAlias: { csp: 'ini' } },
  // Pictures are copied as they are, and keep their relative addresses.
  vue: { template: { transformAssetUrls: { img: [] } } },
  // The search index is large, and loads only when someone searches.
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    logo: { src: '/icon.svg', alt: '' },
    nav: [
      { text: 'Demo', link: '../', target: '_self', noIcon: true },
      { text: 'Manual', link: '/' },
      { text: 'API reference', link: '/api-index' },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: { provider: 'local' },
  },
  buildEnd: ({ outDir }) => replacePlaceholder(outDir),
});
