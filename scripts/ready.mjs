// Gets a fresh clone ready: installs its packages, with --build builds where needed, and with --chromium finds or
// installs that.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: 'inherit' });

// The only install script that matters is our own build.
if (!existsSync('node_modules')) run('npm ci --ignore-scripts');
if (process.argv.includes('--build')) run('node scripts/build.mjs --if-stale');
if (process.argv.includes('--chromium')) {
  const { findChromium, installChromium } = await import('./chromium.mjs');
  if (!findChromium()) installChromium();
}
