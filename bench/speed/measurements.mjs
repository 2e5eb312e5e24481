import { planAt, quartersPng } from '../../test/support/pictures.js';
import { withBrowser } from './browser.mjs';

/** In milliseconds. */
const TEN_FRAMES = 160;
const FORMATS = ['csv', 'summary', 'json', 'geojson', 'kml', 'dxf'];
const ground = planAt([8.54, 47.37], 0.1, 10);

const square = (x, y, side) => [0, 1, 2, 3].map((i) => [x + (i % 3 ? side : 0), y + (i > 1 ? side : 0)]);
const heap = Array.from({ length: 500 }, (_, i) => ({
  type: 'area',
  points: square(50 + i / 2, 50 + i / 2, 400),
}));
const grid = Array.from({ length: 5000 }, (_, i) => ({
  type: i % 2 ? 'area' : 'length',
  points: square(100 + 10 * (i % 80), 100 + 10 * Math.floor(i / 80), 9),
}));

function projectOf(src, shapes) {
  const pins = square(40, 40, 700).map((pixel, i) => ({
    id: `p${i}`,
    pixel,
    lngLat: ground(pixel),
    accuracy: 1,
  }));
  const measurements = shapes.map((shape, i) => ({
    ...shape,
    id: `m${i}`,
    name: `No. ${i}`,
    space: 'image',
  }));
  const sheet = { id: 's', image: { src, width: 1000, height: 800 }, pins, measurements };
  return { format: 'geo-image-measure', version: 1, sheets: [sheet] };
}

/** The longest task of the page, from the start of some work until the panel has compared its areas. */
async function longestBlock(element, work, argument) {
  await element.evaluate(() => {
    window.tasks = [];
    window.observer = new PerformanceObserver((list) => window.tasks.push(...list.getEntries()));
    window.observer.observe({ type: 'longtask' });
  });
  await element.evaluate(work, argument);
  return element.evaluate(async (element) => {
    do await new Promise((resolve) => setTimeout(resolve, 300));
    while (element.shadowRoot.textContent.includes('Comparing the areas'));
    window.observer.disconnect();
    // Shorter tasks than 50 ms are not reported.
    return Math.max(50, ...window.tasks.map(({ duration }) => duration));
  });
}

// The browser does not report a task that the driver starts, so each of these first waits for one of its own.

async function addArea(element, points) {
  await new Promise((resolve) => setTimeout(resolve));
  element.addMeasurement({ type: 'area', space: 'image', points });
}

async function addDistance(element, meters) {
  await new Promise((resolve) => setTimeout(resolve));
  element.addDistance({ from: [0, 0], to: [1000, 0], meters });
}

async function exportAs(element, format) {
  await new Promise((resolve) => setTimeout(resolve));
  await element.export(format);
}

async function load(element, project) {
  await new Promise((resolve) => setTimeout(resolve));
  element.project = project;
  await element.ready;
}

export async function* measurements() {
  yield* await withBrowser(async ({ site, open }) => {
    const src = site.put('/plan.png', quartersPng());
    const user = await open();
    // The driver's own search for the element would block the page, once that has thousands of rows.
    const element = await user.page.evaluateHandle(() => document.querySelector('geo-image-measure'));
    await element.evaluate(load, projectOf(src, heap.slice(0, 1)));
    const steps = [
      ['opening 500 overlapping areas', load, projectOf(src, heap)],
      ['adding one more to them', addArea, square(30, 200, 420)],
      ['their summary', exportAs, 'summary'],
      ['opening 5,000 measurements', load, projectOf(src, grid)],
      ['adding one more to them', addArea, square(300, 300, 50)],
      ['changing their scale', addDistance, 101],
      ...FORMATS.map((format) => [`their export as ${format}`, exportAs, format]),
    ];
    const rows = [];
    for (const [name, work, argument] of steps) {
      const ours = await longestBlock(element, work, argument);
      rows.push({ work: `Longest block: ${name}`, against: 'ten frames', ours, peer: TEN_FRAMES, target: 1 });
    }
    return rows;
  });
}
