// Serves the demo from the source, and reloads it at each change. PORT and HOST change where.
import { exec } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import sirv from 'sirv';
import { build, defineConfig } from 'vite';
import { inline } from './rollup/inline.mjs';
import { vendor } from './rollup/vendor.mjs';

const { HOST = '127.0.0.1', PORT } = process.env;

async function bundleWorker(file) {
  const lib = { entry: file.replace(/\.js$/, '.ts'), formats: ['iife'], name: 'worker' };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, minify: false },
  });
  return output[0];
}

/** Only the built demo works offline. A cache would hide changes. */
const noServiceWorker = {
  name: 'no-service-worker',
  configureServer({ middlewares }) {
    middlewares.use('/service-worker.js', (_, response) =>
      response.setHeader('content-type', 'text/javascript').end(),
    );
  },
};

/** The manual takes some seconds to build, so that waits until someone asks for it. */
const manualOnRequest = {
  name: 'manual-on-request',
  configureServer({ middlewares }) {
    const serve = sirv('build/demo/manual', { dev: true });
    let built;
    middlewares.use('/manual', (request, response, next) => {
      built ??= promisify(exec)('npm run manual');
      built.then(() => serve(request, response), next);
    });
  },
};

export default defineConfig({
  root: 'demo',
  cacheDir: resolve('node_modules/.vite'),
  plugins: [inline({ bundleWorker }), vendor({}), noServiceWorker, manualOnRequest],
  resolve: {
    alias: {
      './standalone/geo-image-measure.js': resolve('src/standalone.ts'),
      'bundled:maplibre-gl': 'maplibre-gl',
    },
  },
  server: { host: HOST, port: Number(PORT ?? 5173), strictPort: !!PORT },
});
