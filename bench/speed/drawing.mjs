import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import { loadPdfjs } from '../../build/cli/pdfjs.js';
import { SegmentIndex } from '../../build/drawing/segments.js';
import { bestSnap, surroundingsIn } from '../../build/drawing/snap/snap.js';
import { readPdfDrawing } from '../../build/drawing/vectors/pdf.js';
import { createRoomFinder } from '../../dist/drawing.js';
import { planPdf } from '../../test/support/plan-pdf.js';
import { withBrowser } from './browser.mjs';
import { median, race } from './timing.mjs';

const { getDocument, OPS } = await loadPdfjs();

const ROUNDS = 5;
/** 42 by 30 inches, with 42 houses and 240,000 segments. */
const LARGE = { ratio: 100, size: [3024, 2160], strokes: 5600 };
const SMALL = { ratio: 100, strokes: 1880 };

/** Runs in the page. The first texture with mipmaps is the picture's first tile. */
async function firstPicture(element) {
  const file = await (await fetch('/plan.pdf')).blob();
  const { prototype } = WebGL2RenderingContext;
  const { generateMipmap } = prototype;
  const shown = new Promise((resolve) => {
    prototype.generateMipmap = function (target) {
      resolve(performance.now());
      generateMipmap.call(this, target);
    };
  });
  const start = performance.now();
  await element.open(file, { unit: 'none' });
  return { shown: (await shown) - start, ready: performance.now() - start };
}

/** Runs in the page: pdf.js from its loading to a page that is as wide as the element shows it. */
async function bareRender() {
  const data = await (await fetch('/plan.pdf')).arrayBuffer();
  const start = performance.now();
  const pdfjs = await import('/standalone/vendor/pdf.js');
  pdfjs.GlobalWorkerOptions.workerSrc = '/standalone/workers/pdf.worker.min.js';
  const page = await (await pdfjs.getDocument({ data }).promise).getPage(1);
  const viewport = page.getViewport({ scale: 900 / page.getViewport({ scale: 1 }).width });
  const canvas = new OffscreenCanvas(viewport.width, viewport.height);
  const canvasContext = canvas.getContext('2d', { willReadFrequently: true });
  await page.render({ canvas: null, canvasContext, viewport }).promise;
  canvasContext.getImageData(0, 0, 1, 1);
  return performance.now() - start;
}

const timeOpening = (bytes) =>
  withBrowser(async ({ site, open }) => {
    site.put('/plan.pdf', bytes);
    const rounds = [];
    for (let round = 0; round < 2 * ROUNDS; round++) {
      const user = await open();
      rounds.push(await user.run(round % 2 ? firstPicture : bareRender));
      await user.page.close();
    }
    const [bare, ours] = [0, 1].map((side) => rounds.filter((_, round) => round % 2 === side));
    const [shown, ready] = ['shown', 'ready'].map((name) => median(ours.map((times) => times[name])));
    return { shown, ready, peer: median(bare) };
  });

async function timed(bytes, work) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const start = performance.now();
  const result = await work(pdf);
  const time = performance.now() - start;
  await pdf.destroy();
  return { time, result };
}

async function readVectors(pdf) {
  const drawing = await readPdfDrawing(pdf, 1, OPS);
  return { drawing, index: SegmentIndex.of(drawing) };
}

async function timeReading(bytes) {
  const [ours, peer] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    peer.push((await timed(bytes, async (pdf) => (await pdf.getPage(1)).getOperatorList())).time);
    ours.push((await timed(bytes, readVectors)).time);
  }
  return { ours: median(ours), peer: median(peer) };
}

/** Does some work at each of a hundred places that are spread over the first house. */
function overHouse({ toPixel }, work) {
  const points = Array.from({ length: 100 }, (_, i) =>
    toPixel([10 * ((i * 0.7549) % 1), 7 * ((i * 0.5698) % 1)]),
  );
  return () => points.forEach(work);
}

/** Runs in the page. */
async function firstRooms(element) {
  await element.open(await (await fetch('/plan.pdf')).blob(), { unit: 'none' });
  const start = performance.now();
  if (!(await element.findRooms()).length) throw new Error('No room was found.');
  return performance.now() - start;
}

const timeFirstRooms = ({ bytes }) =>
  withBrowser(async ({ site, open }) => {
    site.put('/plan.pdf', bytes);
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const user = await open();
      times.push(await user.run(firstRooms));
      await user.page.close();
    }
    return median(times);
  });

async function renderPixels(pdf, scale) {
  const page = await pdf.getPage(1);
  const viewport = page.getViewport({ scale });
  const canvas = createCanvas(viewport.width, viewport.height);
  await page.render({ canvas, viewport }).promise;
  return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
}

async function timeLaterRoom({ bytes, toPixel, metersPerPixel }) {
  const scale = 2;
  const finder = createRoomFinder((await timed(bytes, (pdf) => renderPixels(pdf, scale))).result);
  const times = [];
  for (let i = 0; i < 21; i++) {
    const point = toPixel(
      [
        [2, 2],
        [2, 5],
        [7, 4],
      ][i % 3],
    ).map((value) => value * scale);
    const start = performance.now();
    if (!(await finder.roomAt({ point, metersPerPixel: metersPerPixel / scale })))
      throw new Error('No room was found.');
    times.push(performance.now() - start);
  }
  return median(times);
}

/** `SHEET` names a PDF of one's own for the first three rows. */
export async function* drawing() {
  const [large, small] = await Promise.all([planPdf(LARGE), planPdf(SMALL)]);
  const bytes = process.env.SHEET ? readFileSync(process.env.SHEET) : large.bytes;
  const opening = await timeOpening(bytes);
  const bare = { against: 'A bare pdf.js render', peer: opening.peer };
  yield { work: 'File to first picture, 42-inch PDF', ours: opening.shown, ...bare, target: 1.2 };
  yield { work: 'File to `ready`, with its scale proved', ours: opening.ready, ...bare, target: 2 };
  yield {
    work: 'Its vectors and their index',
    against: '`getOperatorList`',
    ...(await timeReading(bytes)),
    target: 1.5,
  };

  const [many, few] = await Promise.all(
    [large, small].map(async (plan) => (await timed(plan.bytes, readVectors)).result),
  );
  const snap = (vectors) => (point) => bestSnap(surroundingsIn({ vectors }, point, { point: 8, edge: 4 }));
  const { ours, peer } = race(overHouse(large, snap(many)), overHouse(small, snap(few)));
  yield {
    work: 'A snap, 240,000 segments',
    against: '2,000 segments',
    ours: ours / 100,
    peer: peer / 100,
    target: 2,
  };

  const house = await planPdf({ ratio: 100 });
  yield {
    work: 'A house’s first rooms, with loading the model',
    ours: await timeFirstRooms(house),
    ...bare,
    target: 1,
  };
  yield {
    work: 'A later room',
    against: 'A frame',
    ours: await timeLaterRoom(house),
    peer: 1000 / 60,
    target: 1,
  };
}
