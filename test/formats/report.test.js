import { expect, test } from 'vitest';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { loadGraphics } from '../../src/cli/graphics.js';
import { parseProject, writeFiles } from '../../src/formats.js';
import { largestScale } from '../../src/formats/write/context.js';
import { anchorOf } from '../../src/formats/write/markup/anchor.js';
import { placeLabels } from '../../src/formats/write/markup/place-labels.js';
import { northOf, scaleBarOf } from '../../src/formats/write/markup/scale-and-north.js';
import { pictureView, viewsOf } from '../../src/formats/write/markup/view.js';
import { paperSizeOf } from '../../src/formats/write/report/paper.js';
import { measuredProject } from '../support/jobs.js';

const graphics = await loadGraphics('.');
const onMap = (id, more) => ({
  id,
  name: id,
  type: 'length',
  space: 'world',
  points: [
    [0, 0],
    [0.001, 0],
  ],
  ...more,
});
const sheetWith = (changes) => measuredProject({ pins: [], ...changes }).sheets[0];
const pinsAt = (place) =>
  [
    [0, 0],
    [1000, 0],
    [1000, 800],
    [0, 800],
    [400, 300],
  ].map((pixel, i) => ({ id: `${i}`, pixel, lngLat: place(pixel), accuracy: 0.01 }));
// Degrees to a metre at the equator.
const [EAST, NORTH] = [1 / 111_319.5, 1 / 110_574.3];

test('work on the bare map gets a drawing, a title, page numbers and totals', async () => {
  const measurements = Array.from({ length: 50 }, (_, i) =>
    onMap(`Wall ${i}`, { group: 'Walls', height: i ? undefined : { value: 2 } }),
  );
  const project = parseProject({
    version: 2,
    name: 'Lot 7',
    sheets: [{ id: 'map', name: 'Map', image: null, measurements }],
  });
  const [{ bytes }] = (await writeFiles(project, 'pdf', { graphics, locale: 'en-US' })).files;
  const document = await openPdfDocument(bytes);
  const pages = await Promise.all(
    Array.from({ length: document.numPages }, (_, i) => document.getPage(i + 1)),
  );
  const texts = await Promise.all(
    pages.map(async (page) =>
      (await page.getTextContent()).items
        .map(({ str }) => str)
        .join(' ')
        .replace(/ +/g, ' '),
    ),
  );
  expect(pages.slice(0, 2).map(({ view }) => view.slice(2))).toEqual([
    [792, 612],
    [612, 792],
  ]);
  expect(texts[0]).toMatch(/^Lot 7 Map · \w+ \d+, \d{4}/);
  texts.forEach((text, i) => expect(text).toContain(`Page ${i + 1} of ${texts.length}`));
  expect(texts[2]).toMatch(/^No\. Name Length Walls/);
  expect(texts.join()).toMatch(/Total 5\.566 km.*Wall 0 2 m 222\.6 m²/);
});

test.each([
  [{ locale: 'en-US' }, 612],
  [{ locale: 'en-GB', units: 'imperial' }, 595.28],
  [{ locale: 'en', units: 'ft-in' }, 612],
  [{ locale: 'fr-CA', paper: 'a4' }, 595.28],
])('the paper for %j is %d points wide', (options, width) => {
  expect(paperSizeOf(options)[0]).toBe(width);
});

test('the scale bar and north are true, or absent', () => {
  // The picture's top is to the east, at ten pixels to a metre.
  const turned = pictureView(sheetWith({ pins: pinsAt(([x, y]) => [(-y / 10) * EAST, (-x / 10) * NORTH]) }));
  expect(northOf(turned)).toBeCloseTo(-Math.PI / 2, 3);
  expect(scaleBarOf(turned, [0, 800], {})).toEqual({
    pixels: expect.closeTo(200, 1),
    text: '20 m',
    isEven: true,
  });
  const sheared = pictureView(sheetWith({ pins: pinsAt(([x, y]) => [(x + 0.1 * y) * EAST, -y * NORTH]) }));
  expect(northOf(sheared)).toBeUndefined();
  expect(scaleBarOf(sheared, [0, 800], {}).isEven).toBe(false);
  const taped = pictureView(
    sheetWith({ distances: [{ id: 'tape', from: [0, 0], to: [900, 0], meters: 9 }] }),
  );
  expect(northOf(taped)).toBeUndefined();
});

test('shapes on the map get a drawing of their own only if the picture does not hold them', () => {
  const pins = pinsAt(([x, y]) => [(x - 100) * EAST, (100 - y) * NORTH]);
  const measurements = [onMap('Fence')];
  expect([pins, []].map((some) => viewsOf(sheetWith({ pins: some, measurements })).length)).toEqual([1, 2]);
});

test('crowded labels keep off each other and stay on the drawing', () => {
  const wishes = Array.from({ length: 60 }, (_, i) => ({
    anchor: [(i * 7) % 50, (i * 13) % 40],
    sizes: [
      [16, 12],
      [60, 24],
    ],
    mayFill: () => true,
  }));
  const boxes = placeLabels(wishes, [0, 0, 400, 400], [], 1).map(({ box }) => box);
  const meet = (a, b) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  expect(boxes.filter((a) => a[0] < 0 || a[1] < 0 || boxes.some((b) => meet(a, b)))).toEqual([]);
});

test('a label belongs inside its area, not in a hole', () => {
  const ring = (low, high) => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
    [low, low],
  ];
  const anchor = anchorOf({ shape: { type: 'area' }, lines: [ring(0, 100), ring(20, 80)] }, [0, 0, 100, 100]);
  const reach = Math.max(...anchor.map((part) => Math.abs(part - 50)));
  expect(reach > 30 && reach < 50).toBe(true);
});

test.each([
  [3024, 2160],
  [9000, 9000],
  [70_000, 4000],
])('a canvas for %d × %d is one that iOS takes', (width, height) => {
  const scale = largestScale(width, height);
  expect(Math.ceil(width * scale) * Math.ceil(height * scale)).toBeLessThanOrEqual(16.7e6);
});
