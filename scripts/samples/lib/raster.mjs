import { launchChromium } from '../../chromium.mjs';

/** Renders SVG markup at one pixel per unit. `options` are Playwright's screenshot options. */
export async function rasterise(markup, { width, height }, options) {
  const browser = await launchChromium(['--disable-lcd-text', '--disable-gpu']);
  try {
    const page = await browser.newPage({ viewport: { width, height } });
    page.setDefaultTimeout(180_000);
    await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${markup}`);
    return await page.screenshot(options);
  } finally {
    await browser.close();
  }
}
