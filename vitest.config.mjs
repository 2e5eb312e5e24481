import { defineConfig } from 'vitest/config';
import { inline } from './scripts/rollup/inline.mjs';

/** These try what `npm run build` has written. All others import the source. */
const BUILT = ['test/browser/**/*.test.js', 'test/cli/**/*.test.js'];

/** The slow ones: packaging, huge pictures, other engines, old MapLibre and GDAL. They need the build too. */
const EXTENDED = ['test/extended/**/*.test.js'];

export default defineConfig({
  // Tests without a browser start no worker.
  plugins: [inline({ bundleWorker: () => ({ code: '', moduleIds: [] }) })],
  test: {
    // Software rendering is slow, and slower still on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
    // Modules keep no state but caches, and loading them anew for each file would take longer than the tests.
    isolate: false,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.js'], exclude: [...BUILT, ...EXTENDED] },
      },
      { extends: true, test: { name: 'built', include: BUILT } },
      { extends: true, test: { name: 'extended', include: EXTENDED } },
    ],
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text-summary', 'html'],
      reportsDirectory: 'build/coverage',
    },
  },
});
