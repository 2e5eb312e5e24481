import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The headless shell comes first, as it opens a page in about half the time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium() {
  const onPath = NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return (
    process.env.CHROMIUM_PATH || [...onPath, chromium.executablePath(), ...USUAL_PLACES].find(existsSync)
  );
}

/** From Debian's packages where that is allowed, else Playwright's own build. */
export function installChromium() {
  const withApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const command = withApt
    ? 'apt-get update && apt-get install -y --no-install-recommends chromium-headless-shell fonts-liberation'
    : 'npx playwright-core install chromium';
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

export function launchChromium(args = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. Run `npm test` once, or set CHROMIUM_PATH.');
  return chromium.launch({ executablePath, args });
}
