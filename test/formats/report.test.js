import { expect, test } from 'vitest';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { loadGraphics } from '../../src/cli/graphics.js';
import { parseProject, writeFiles } from '../../src/formats.js';
import { largestScale } from '../../src/formats/write/context.js';
import { anchorOf } from '../../src/formats/write/markup/anchor.js';
import { Painter } from '../../src/formats/write/markup/painter.js';
import { placeLabels } from '../../src/formats/write/markup/place-labels.js';
import { northOf, scaleBarOf } from '../../src/formats/write/markup/scale-and-north.js';
import { pictureView, viewsOf } from '../../src/formats/write/markup/view.js';
import { paperSizeOf } from '../../src/formats/write/pdf/paper.js';
import { boxesOverlap } from '../../src/geometry/box.js';
import { ENGLISH } from '../../src/messages/en/all.js';
import { pacer } from '../../src/pacer.js';
import { measuredProject } from '../support/jobs.js';

const graphics = await loadGraphics('.');
const pace = pacer();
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
const viewOf = (changes) => pictureView(sheetWith(changes), pace);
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

test('the scale bar and north are true, or absent', async () => {
  // The picture's top is to the east, at ten pixels to a metre.
  const turned = await viewOf({ pins: pinsAt(([x, y]) => [(-y / 10) * EAST, (-x / 10) * NORTH]) });
  expect(northOf(turned)).toBeCloseTo(-Math.PI / 2, 3);
  expect(scaleBarOf(turned, [0, 800], {})).toEqual({
    pixels: expect.closeTo(200, 1),
    text: '20 m',
    isUniform: true,
  });
  const sheared = await viewOf({ pins: pinsAt(([x, y]) => [(x + 0.1 * y) * EAST, -y * NORTH]) });
  expect(northOf(sheared)).toBeUndefined();
  expect(scaleBarOf(sheared, [0, 800], {}).isUniform).toBe(false);
  const taped = await viewOf({ distances: [{ id: 'tape', from: [0, 0], to: [900, 0], meters: 9 }] });
  expect(northOf(taped)).toBeUndefined();
});

test('shapes on the map get a drawing of their own only if the picture does not hold them', async () => {
  const pins = pinsAt(([x, y]) => [(x - 100) * EAST, (100 - y) * NORTH]);
  const measurements = [onMap('Fence')];
  expect(await viewsOf(sheetWith({ pins, measurements }), pace)).toHaveLength(1);
  expect(await viewsOf(sheetWith({ measurements }), pace)).toHaveLength(2);
});

/** Text is ten units high, and each letter five wide. */
const painter = new Painter({ widthOf: (text) => 5 * text.length }, 10);
const requestAlong = (from, to, ...wordings) => ({
  shape: { type: 'length' },
  lines: [[from, to]],
  wordings,
});

test('crowded labels keep off each other and stay on the drawing', async () => {
  const requests = Array.from({ length: 60 }, (_, i) => {
    const [x, y] = [(i * 7) % 50, (i * 13) % 40];
    return requestAlong([x - 200, y], [x + 200, y], ['1'], ['A long name', '1 m']);
  });
  const boxes = (await placeLabels(requests, painter, { bounds: [0, 0, 400, 400] }, pace)).map(
    ({ box }) => box,
  );
  const isCovered = (a) => boxes.some((b) => a !== b && boxesOverlap(a, b));
  expect(boxes.filter((box) => box[0] < 0 || box[1] < 0 || isCovered(box))).toEqual([]);
});

test('a label moves off the drawing’s ink with a leader, and grows only where its line has room', async () => {
  const [bounds, ink] = [
    [0, 0, 400, 400],
    [180, 90, 220, 110],
  ];
  const requests = [
    requestAlong([0, 100], [400, 100], ['1']),
    requestAlong([0, 200], [400, 200], ['2'], ['2 Wall']),
    requestAlong([180, 300], [220, 300], ['3'], ['3 Door']),
  ];
  const inkIn = (box) => Number(boxesOverlap(box, ink));
  const [moved, long, short] = await placeLabels(requests, painter, { bounds, inkIn }, pace);
  expect([inkIn(moved.box), moved.leader]).toEqual([0, [200, 100]]);
  expect([long.lines, short.lines, long.leader]).toEqual([['2 Wall'], ['3'], undefined]);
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

test.each(['pdf', 'marked-pdf'])('every word of a %s can be translated', async (format) => {
  const translate = (text) =>
    `ü ${
      String(text.other ?? text)
        .match(/\{\w+\}/g)
        ?.join(' ') ?? ''
    }`;
  const strings = Object.fromEntries(Object.entries(ENGLISH).map(([key, text]) => [key, translate(text)]));
  const project = measuredProject({ name: '1' });
  for (const shape of project.sheets[0].measurements)
    Object.assign(shape, { name: '', group: undefined, doubtful: true, height: { value: 2 } });
  const { files } = await writeFiles(project, format, { graphics, strings, locale: 'de' });
  const document = await openPdfDocument(files[0].bytes);
  const texts = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    texts.push(...(await page.getTextContent()).items.map(({ str }) => str));
    texts.push(...(await page.getAnnotations()).map(({ contentsObj }) => contentsObj.str));
  }
  const date = new Date().toLocaleDateString('de', { month: 'long' });
  expect(texts.join()).toContain('ü');
  expect(
    texts
      .join()
      .replaceAll(date, '')
      .replaceAll('und', '')
      .match(/[a-z]{3,}/gi),
  ).toBeNull();
});
