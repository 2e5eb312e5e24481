import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (!found) throw new Error('Chromium was not found: put `chromium` on PATH or set CHROMIUM_PATH.');
  return found;
}

/** Renders SVG markup at one pixel per unit. `options` are Playwright's screenshot options. */
export async function rasterise(markup, { width, height }, options) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-lcd-text', '--disable-gpu'],
  });
  try {
    const page = await browser.newPage({ viewport: { width, height } });
    page.setDefaultTimeout(180_000);
    await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${markup}`);
    return await page.screenshot(options);
  } finally {
    await browser.close();
  }
}
