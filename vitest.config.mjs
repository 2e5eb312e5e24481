import { defineConfig } from 'vitest/config';

/** These try what `npm run build` has written. All others import the source. */
const BUILT = ['test/browser/**/*.test.js', 'test/cli/**/*.test.js'];

export default defineConfig({
  test: {
    // Software rendering is slow, and slower still on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
    // Modules keep no state but caches, and loading them anew for each file would take longer than the tests.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/**/*.test.js'], exclude: BUILT } },
      { extends: true, test: { name: 'built', include: BUILT } },
    ],
  },
});
