// Bundles what tsc has written to build/. See the build script in package.json.
import { readFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { inline } from './scripts/rollup/inline.mjs';
import { licences } from './scripts/rollup/licences.mjs';
import { retryImports } from './scripts/rollup/retry-imports.mjs';
import { sourceMaps } from './scripts/rollup/source-maps.mjs';
import { squeezeTemplates } from './scripts/rollup/squeeze-templates.mjs';
import { vendor } from './scripts/rollup/vendor.mjs';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys({ ...dependencies, ...peerDependencies });
const isInstalled = (id) =>
  id.startsWith('node:') ||
  (!id.endsWith('.json') && installed.some((name) => id === name || id.startsWith(`${name}/`)));

const MAPLIBRE = ['maplibre-gl.js', 'maplibre-gl/dist/maplibre-gl.mjs'];
const COPIED = {
  'bundled:maplibre-gl': MAPLIBRE,
  'pdfjs-dist/legacy/build/pdf.mjs': ['pdf.js', 'pdfjs-dist/legacy/build/pdf.min.mjs'],
  'pdfjs-dist/legacy/build/pdf.worker.mjs': ['pdf.worker.js', 'pdfjs-dist/legacy/build/pdf.worker.min.mjs'],
};
const LIBHEIF = 'libheif-js/libheif-wasm/libheif-bundle.mjs';
const COPIED_IN_STANDALONE = { ...COPIED, 'maplibre-gl': MAPLIBRE, [LIBHEIF]: ['libheif.js', LIBHEIF] };

/** Both builds need each worker. */
const workers = new Map();

async function bundle(input) {
  const plugins = [nodeResolve({ browser: true }), commonjs(), terser()];
  const build = await rollup({ input, plugins, onwarn: () => undefined });
  return (await build.generate({ format: 'iife', inlineDynamicImports: true })).output[0];
}

const bundleWorker = (file) => workers.get(file) ?? workers.set(file, bundle(file)).get(file);

const plugins = (isStandalone) => [
  inline({ bundleWorker, withFiles: isStandalone }),
  vendor(isStandalone ? COPIED_IN_STANDALONE : COPIED),
  sourceMaps(),
  nodeResolve({ browser: true }),
  commonjs(),
  json(),
  squeezeTemplates(),
  licences(),
];

function onwarn(warning, warn) {
  const isForeign = [warning.id, ...(warning.ids ?? [])].some((id) => id?.includes('node_modules'));
  if (!isForeign) warn(warning);
}

/** An inlined file is one string, and doing these would take most of the build's time. */
function minify() {
  // The licences have a file of their own.
  const { renderChunk } = terser({ ecma: 2020, format: { comments: false } });
  return {
    name: 'minify',
    renderChunk: (code, chunk, options) =>
      chunk.moduleIds.every((id) => id.endsWith('.inline')) ? null : renderChunk(code, chunk, options),
  };
}

const chunkFileNames = ({ name }) => `chunks/${name.replace(/^_|\..*/g, '')}-[hash].js`;

export default [
  {
    input: [
      'index',
      'control',
      'core',
      'depth',
      'drawing',
      'geodesy',
      'formats',
      'languages',
      'cli',
      'standalone',
    ].map((name) => `build/${name}.js`),
    external: isInstalled,
    output: { dir: 'dist', chunkFileNames, sourcemap: true, hoistTransitiveImports: false },
    plugins: plugins(false),
    onwarn,
  },
  {
    input: { 'geo-image-measure': 'build/standalone.js' },
    preserveEntrySignatures: 'allow-extension',
    output: { dir: 'dist/standalone', chunkFileNames, sourcemap: true },
    plugins: [...plugins(true), retryImports(), minify()],
    onwarn,
  },
];
