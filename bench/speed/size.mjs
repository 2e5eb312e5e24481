import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { withBrowser } from './browser.mjs';

const kilobytes = (codes) => codes.reduce((total, code) => total + gzipSync(code).length, 0) / 1000;

/** What a page fetches until an empty element is ready, but for MapLibre and the basemap. */
const elementSize = () =>
  withBrowser(async ({ site, open }) => {
    await open();
    const own = site.requests.filter(
      (url) => url.startsWith('/standalone/') && !/maplibre|outlines/.test(url),
    );
    return kilobytes(own.map((url) => readFileSync(`dist${url}`)));
  });

/** All exports, with their dependencies, but for what loads on first use. */
async function coreSize() {
  const plugins = [nodeResolve({ browser: true }), commonjs(), terser()];
  const bundle = await rollup({ input: 'dist/core.js', plugins, logLevel: 'silent' });
  const { output } = await bundle.generate({});
  const [entry] = output;
  return kilobytes(
    output
      .filter((chunk) => chunk === entry || entry.imports.includes(chunk.fileName))
      .map(({ code }) => code),
  );
}

export async function* size() {
  const row = { against: 'The limit', target: 1, unit: 'kB' };
  yield { ...row, work: 'First load of the element, gzip', ours: await elementSize(), peer: 100 };
  yield { ...row, work: 'First load of the core, gzip', ours: await coreSize(), peer: 35 };
}
