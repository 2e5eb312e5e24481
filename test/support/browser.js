import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { Driver } from './driver.js';
import { skipDrawing } from './lazy-drawing.js';
import { FLAGS, pageWith } from './page.js';
import { startSite } from './site.js';

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Only the map needs WebGL. The page around it is drawn much faster without an emulated GPU. */
const SOFTWARE_COMPOSITING = ['--disable-gpu-compositing', '--disable-gpu-rasterization'];

/** Gives a test file a browser and a site. Any uncaught error in a page fails the test. */
export function useBrowser(flags = []) {
  let browser;
  let pages = 0;
  const contexts = [];
  const errors = [];
  const rig = {
    async context(options = DESKTOP) {
      const context = await browser.newContext({
        locale: 'en-US',
        serviceWorkers: 'block',
        ...DESKTOP,
        ...options,
      });
      await context.addInitScript(skipDrawing);
      context.setDefaultTimeout(30_000);
      context.on('weberror', (error) => errors.push(error.error().stack ?? String(error.error())));
      contexts.push(context);
      return context;
    },
    /** `options` are those of a new context, or a context to open one more tab in. */
    async visit(url, options) {
      const page = await (options?.newPage ? options : await rig.context(options)).newPage();
      await page.goto(new URL(url, rig.site.origin).href);
      return new Driver(page);
    },
    publish: (html, headers) => rig.site.put(`/page-${++pages}.html`, html, 'text/html', headers),
    /** A page with one element, once that is ready. */
    async element(attributes = '', options) {
      const driver = await rig.visit(
        rig.publish(pageWith(`<geo-image-measure ${attributes}></geo-image-measure>`)),
        options,
      );
      await driver.ready();
      return driver;
    },
  };
  beforeAll(async () => {
    [browser, rig.site] = await Promise.all([
      launchChromium([...FLAGS, ...SOFTWARE_COMPOSITING, ...flags]),
      startSite(),
    ]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    rig.site?.close();
  });
  return rig;
}
