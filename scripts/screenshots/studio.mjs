// A browser and the built demo on loopback, for scripts that work the element as a user would.
import { readFileSync } from 'node:fs';
import { Driver } from '../../test/support/driver.js';
import { FLAGS, pageWith } from '../../test/support/page.js';
import { startSite } from '../../test/support/site.js';
import { launchChromium } from '../chromium.mjs';

/** Wide enough for the panel to stand beside the picture, and small enough to read in a column of text. */
export const DESKTOP = { viewport: { width: 1120, height: 680 }, deviceScaleFactor: 1.5 };
export const PHONE = {
  viewport: { width: 390, height: 760 },
  deviceScaleFactor: 1.5,
  hasTouch: true,
  isMobile: true,
};

/** The manual's font, so that the pictures do not depend on what is installed. */
const FONT = 'node_modules/vitepress/dist/client/theme-default/fonts/inter-roman-latin.woff2';

function useFont() {
  document.fonts.add(new FontFace('Inter', 'url(/inter.woff2)', { weight: '100 900' }));
  void document.fonts.load('1em Inter');
}

export async function openStudio() {
  const [browser, site] = await Promise.all([
    launchChromium([
      ...FLAGS,
      '--disable-gpu-compositing',
      '--disable-gpu-rasterization',
      '--disable-lcd-text',
    ]),
    startSite(),
  ]);
  site.put('/inter.woff2', readFileSync(FONT));

  async function visit(path, device = DESKTOP) {
    const context = await browser.newContext({ locale: 'en-GB', serviceWorkers: 'block', ...device });
    context.setDefaultTimeout(60_000);
    await context.addInitScript(useFont);
    const user = new Driver(await context.newPage());
    await user.page.goto(new URL(path, site.origin).href);
    await user.ready();
    return user;
  }

  return {
    site,
    visit,
    /** A page that is filled by one element. */
    element(attributes, device) {
      const element = `<geo-image-measure style="--gim-font: Inter, sans-serif" ${attributes}></geo-image-measure>`;
      return visit(site.put('/element.html', pageWith(element), 'text/html'), device);
    },
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async close() {
      await browser.close();
      site.close();
    },
  };
}
