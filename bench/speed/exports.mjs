import { planAt, quartersPng } from '../../test/support/pictures.js';
import { photo, withBrowser } from './browser.mjs';
import { shapes } from './dragging.mjs';
import { scannedSet } from './sheets.mjs';

const TEN_FRAMES = 160;
const NAMES = { pdf: 'Report', 'marked-pdf': 'Marked-up PDF', png: 'PNG', geotiff: 'GeoTIFF', kmz: 'KMZ' };
const ground = planAt([8.54, 47.37], 0.1, 10);

/** The longest task of the page's thread and the sum of all, as processor time, which a busy machine does not stretch. */
async function timeExport(browser, user, format) {
  await browser.startTracing(user.page, { categories: ['toplevel'] });
  await user.run(async (element, name) => void (await element.export(name)), format);
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const times = events
    .filter(({ name }) => name === 'ThreadControllerImpl::RunTask')
    .filter(({ pid, tid }) => threads.some((thread) => thread.pid === pid && thread.tid === tid))
    .map(({ tdur = 0 }) => tdur / 1000);
  return { longest: times.reduce((a, b) => Math.max(a, b)), total: times.reduce((a, b) => a + b) };
}

function sheetWith(image, count) {
  const pins = [
    [40, 40],
    [960, 40],
    [500, 770],
  ].map((pixel, i) => ({ id: `p${i}`, pixel, lngLat: ground(pixel), accuracy: 1 }));
  return { id: 's', image, pins, measurements: shapes(count) };
}

/** Times each format on a fresh page, after `prepare` has given the element a project and the page is at rest. */
const timeFormats = (formats, prepare) =>
  withBrowser(async ({ browser, site, open }) => {
    const user = await open();
    await prepare(user, site);
    await user.page.evaluate(
      () => new Promise((resolve) => setTimeout(() => requestIdleCallback(resolve), 3000)),
    );
    const times = {};
    for (const format of formats) times[format] = await timeExport(browser, user, format);
    return times;
  });

const showing = (bytes, size, count) => (user, site) =>
  user.set({
    project: { version: 2, sheets: [sheetWith({ src: site.put('/picture', bytes), ...size }, count)] },
  });

const blockRows = (times, subject) =>
  Object.entries(times).map(([format, { longest }]) => ({
    work: `${NAMES[format]} of ${subject}: longest block`,
    against: 'Ten frames',
    ours: longest,
    peer: TEN_FRAMES,
    target: 1,
  }));

export async function* exporting() {
  const drawn = ['pdf', 'marked-pdf', 'png'];
  const withShapes = (count) =>
    timeFormats(drawn, showing(quartersPng(), { width: 1000, height: 800 }, count));
  const [few, many] = [await withShapes(500), await withShapes(5000)];
  yield* blockRows(many, '5,000 measurements');
  for (const format of drawn)
    yield {
      work: `${NAMES[format]} of 5,000 measurements`,
      against: 'The same of 500',
      ours: many[format].total,
      peer: few[format].total,
      target: 10,
    };

  const large = showing(await photo(6000, 4000), { width: 6000, height: 4000 }, 20);
  yield* blockRows(await timeFormats(Object.keys(NAMES), large), 'a photo of 24 megapixels');

  const pdf = await scannedSet();
  const openSet = (user, site) =>
    user.run(
      async (element, url) => element.open(await (await fetch(url)).blob()),
      site.put('/set.pdf', pdf),
    );
  yield* blockRows(await timeFormats(drawn, openSet), `a ${Math.round(pdf.length / 1e6)} MB PDF`);
}
