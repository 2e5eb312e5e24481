// Bundles what tsc has written to build/. See the build script in package.json.
import { readFileSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { inline } from './scripts/rollup/inline.mjs';
import { licences } from './scripts/rollup/licences.mjs';
import { squeezeTemplates } from './scripts/rollup/squeeze-templates.mjs';

const { dependencies, peerDependencies, optionalDependencies } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const installed = Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
const isInstalled = (id) =>
  id.startsWith('node:') ||
  (!id.endsWith('.json') && installed.some((name) => id === name || id.startsWith(`${name}/`)));

const plugins = () => [
  inline(() => [nodeResolve({ browser: true }), commonjs(), terser()]),
  nodeResolve({ browser: true }),
  commonjs(),
  json(),
  squeezeTemplates(),
  licences(),
];

function onwarn(warning, warn) {
  const isForeign = [warning.id, ...(warning.ids ?? [])].some((id) => id?.includes('node_modules'));
  // TypeScript's decorator helper looks for itself on `this`.
  if (!isForeign && warning.code !== 'THIS_IS_UNDEFINED') warn(warning);
}

/** MapLibre comes minified and inlined files are one string, and doing these would take most of the build's time. */
function minify() {
  // The licences have a file of their own.
  const { renderChunk } = terser({ format: { comments: false } });
  return {
    name: 'minify',
    renderChunk: (code, chunk, options) =>
      chunk.name.includes('maplibre') || chunk.moduleIds.every((id) => id.endsWith('.inline'))
        ? null
        : renderChunk(code, chunk, options),
  };
}

const chunkFileNames = ({ name }) => `chunks/${name.replace(/^_|\..*/g, '')}-[hash].js`;

export default [
  {
    input: ['index', 'control', 'core', 'depth', 'geodesy', 'formats', 'cli'].map(
      (name) => `build/${name}.js`,
    ),
    external: isInstalled,
    output: { dir: 'dist', chunkFileNames, hoistTransitiveImports: false },
    plugins: plugins(),
    onwarn,
  },
  {
    input: { 'geo-image-measure': 'build/standalone.js' },
    preserveEntrySignatures: 'allow-extension',
    output: { dir: 'dist/standalone', chunkFileNames },
    plugins: [...plugins(), minify()],
    onwarn,
  },
];
