import { launchChromium } from '../../scripts/chromium.mjs';
import { Driver } from '../../test/support/driver.js';
import { FLAGS, pageWith } from '../../test/support/page.js';
import { startSite } from '../../test/support/site.js';

/** Runs some work with a site and a fresh browser, whose `open` gives a page with an empty element. */
export async function withBrowser(work) {
  const [browser, site] = await Promise.all([launchChromium(FLAGS), startSite()]);
  const url = site.put('/bench.html', pageWith('<geo-image-measure></geo-image-measure>'), 'text/html');
  const open = async (before) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(300_000);
    if (before) await page.addInitScript(before);
    await page.goto(url);
    const user = new Driver(page);
    await user.ready();
    return user;
  };
  try {
    return await work({ browser, site, open });
  } finally {
    await browser.close();
    site.close();
  }
}

/** A JPEG with about a photo's bytes to the pixel. Its top-left corner has stripes one pixel wide. */
export function photo(width, height) {
  return withBrowser(async ({ open }) => {
    const { page } = await open();
    const url = await page.evaluate(
      async ([width, height]) => {
        const grain = new ImageData(509, 509);
        for (let i = 0, state = 1; i < grain.data.length; i += 4) {
          state = (state * 48271) % 2147483647;
          grain.data.set([state % 256, state % 256, state % 256, 22], i);
        }
        const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
        const wash = context.createLinearGradient(0, 0, width, height);
        ['#375', '#ca7', '#58b'].forEach((color, i) => wash.addColorStop(i / 2, color));
        for (context.fillStyle of [wash, context.createPattern(await createImageBitmap(grain), 'repeat')])
          context.fillRect(0, 0, width, height);
        for (let x = 0; x < 512; x++) {
          context.fillStyle = x % 2 ? '#fff' : '#000';
          context.fillRect(x, 0, 1, 512);
        }
        const reader = new FileReader();
        reader.readAsDataURL(await context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.9 }));
        await new Promise((resolve) => (reader.onload = resolve));
        return reader.result;
      },
      [width, height],
    );
    return Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
  });
}
