import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { withBrowser } from './browser.mjs';

const kilobytes = (codes) => codes.reduce((total, code) => total + gzipSync(code).length, 0) / 1000;

const plugins = () => [nodeResolve({ browser: true }), commonjs(), terser()];

/** An entry with all that it imports before it runs, as a page's bundler would write it. */
async function firstLoad(input) {
  const lazy = { name: 'leave-lazy-imports', resolveDynamicImport: () => false };
  const bundle = await rollup({ input, plugins: [lazy, ...plugins()], logLevel: 'silent' });
  const {
    output: [entry],
  } = await bundle.generate({});
  return kilobytes([entry.code]);
}

/** All that a page fetches until an empty element is ready, but for MapLibre and the basemap. */
const untilReady = () =>
  withBrowser(async ({ site, open }) => {
    await open();
    const own = site.requests.filter(
      (url) => url.startsWith('/standalone/') && !/maplibre|outlines/.test(url),
    );
    return kilobytes(own.map((url) => readFileSync(`dist${url}`)));
  });

/** The weights, the kernel and the worker that runs them, as they are shipped, without compression. */
function roomFinder() {
  const folder = 'dist/standalone/chunks';
  const parts = ['walls', 'convolve', 'drawing'].map((name) => {
    const files = readdirSync(folder).filter((file) => file.startsWith(name) && file.endsWith('.js'));
    if (!files.length) throw new Error(`${folder} has no chunk named ${name}.`);
    return files;
  });
  return parts.flat().reduce((total, file) => total + readFileSync(`${folder}/${file}`).length, 0) / 1000;
}

export async function* size() {
  const row = (work, ours, peer) => ({ work, ours, peer, against: 'The limit', target: 1, unit: 'kB' });
  yield row('Element, until its map is ready', await untilReady(), 200);
  yield row('Core, all exports', await firstLoad('dist/core.js'), 50);
  yield row('Wall model and its runtime, uncompressed', roomFinder(), 3000);
}
