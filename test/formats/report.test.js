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
import { workBoxOf } from '../../src/formats/write/report/drawing.js';
import { boxesOverlap, rectangle } from '../../src/geometry/box.js';
import { closed } from '../../src/geometry/polygon.js';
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

/** Each page's size, its text, and the pieces of that with their places. */
async function reportOf(project, options) {
  const [{ bytes }] = (await writeFiles(project, 'pdf', { graphics, locale: 'en-US', ...options })).files;
  const document = await openPdfDocument(bytes);
  return Promise.all(
    Array.from({ length: document.numPages }, async (_, i) => {
      const page = await document.getPage(i + 1);
      const { items } = await page.getTextContent();
      const text = items
        .map(({ str }) => str)
        .join(' ')
        .replace(/ +/g, ' ');
      return { size: page.view.slice(2), text, items };
    }),
  );
}

const mapProject = (sheets, more) =>
  parseProject({
    version: 3,
    name: 'Lot 7',
    ...more,
    sheets: Object.entries(sheets).map(([name, measurements]) => ({
      id: name,
      name,
      image: null,
      measurements,
    })),
  });
/** A line along the equator. */
const lineOf = (meters, id, more) =>
  onMap(id, {
    points: [
      [0, 0],
      [meters * EAST, 0],
    ],
    ...more,
  });

test('work on the bare map gets a drawing, a title, page numbers and totals', async () => {
  const measurements = Array.from({ length: 50 }, (_, i) =>
    onMap(`Wall ${i}`, { group: 'Walls', height: i ? undefined : { value: 2 } }),
  );
  const pages = await reportOf(mapProject({ Map: measurements }));
  expect(pages.slice(0, 3).map(({ size }) => size[0])).toEqual([612, 792, 612]);
  expect(pages[0].text).toMatch(/^Lot 7 \w+ \d+, \d{4} Length 5\.57 km/);
  pages.forEach(({ text }, i) => expect(text).toContain(`Page ${i + 1} of ${pages.length}`));
  expect(pages[3].text).toMatch(/^No\. Name Length Walls/);
  expect(pages.map(({ text }) => text).join()).toMatch(/Total 5\.57 km.*Wall 0 2\.00 m 222\.64 m²/);
});

test('the first page has the sender, the recipient, and the totals by group across sheets', async () => {
  const project = mapProject(
    {
      North: [lineOf(30, 'a', { group: 'Fence' }), lineOf(4, 'b', { group: 'Gate' })],
      South: [lineOf(12.5, 'c', { group: 'Fence' })],
    },
    { report: { from: 'Fences Ltd\n1 Mill Lane', to: 'The farm' } },
  );
  const [{ text }] = await reportOf(project, { report: { to: 'The council' } });
  expect(text).toContain('From To Fences Ltd The council 1 Mill Lane Length 46.50 m');
  expect(text).toMatch(/Fence \(2\) 42\.50 m.*Gate \(1\) 4\.00 m Total 46\.50 m/);
  expect(text).toContain('North 34.00 m South 12.50 m Total 46.50 m');
});

test('figures in a column have their decimal marks below each other', async () => {
  const lines = [lineOf(3, 'a'), lineOf(250, 'b'), lineOf(0.5, 'c')];
  const pages = await reportOf(mapProject({ Map: lines }));
  const items = pages.flatMap((page) => page.items);
  const leftOf = (text) => items.findLast(({ str }) => str === text).transform[4];
  // A digit of Helvetica is 0.556 em wide.
  expect(leftOf('3.00 m') - leftOf('250.00 m')).toBeCloseTo(2 * 0.556 * 8.5, 1);
  expect(leftOf('3.00 m') - leftOf('50.0 cm')).toBeCloseTo(0.556 * 8.5, 1);
});

test('a caveat that several rows share is one footnote, and the references are an appendix on request', async () => {
  const project = measuredProject();
  const [area] = project.sheets[0].measurements.filter(({ type }) => type === 'area');
  project.sheets[0].measurements = ['Hall', 'Study', 'Loft'].map((name, i) => ({
    ...area,
    id: name,
    name,
    note: 'Oak',
    doubtful: i < 2,
  }));
  const textOf = async (options) => (await reportOf(project, options)).map(({ text }) => text).join(' ');
  const [, tables] = (await textOf()).split('No. Name');
  expect(tables).toMatch(/Hall \(a\) .* Oak .*Study \(a\) .* Oak .*Loft \d/);
  expect(tables.match(/(\(a\) )?This outline was found/g)).toEqual(['(a) This outline was found']);
  expect(tables).not.toContain('Pin 1');
  expect(await textOf({ report: { appendix: true } })).toMatch(/Appendix.*Pin 1/);
});

test.each([
  ['in the middle', [400, 300, 700, 600], [364, 264, 736, 636]],
  ['all over it', [150, 150, 850, 650], [0, 0, 1000, 800]],
  ['small, in a corner', [5, 5, 15, 15], [0, 0, 250, 200]],
  ['partly off the picture', [900, -500, 1400, 100], [750, 0, 1000, 200]],
])('the drawing is cropped to work that is %s', (_, work, expected) => {
  const traces = [{ lines: [[work.slice(0, 2), work.slice(2)]] }];
  expect(workBoxOf({ box: [0, 0, 1000, 800], image: {}, traces })).toEqual(expected);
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

test('a room’s full label keeps off the name that the plan prints in its middle', async () => {
  const name = [170, 194, 230, 206];
  const room = {
    shape: { type: 'area' },
    lines: [closed(rectangle(100, 100, 300, 300))],
    wordings: [['1'], ['1 Hall', '9 m²']],
  };
  const inkIn = (box) => 0.3 * boxesOverlap(box, name);
  const [{ lines, box }] = await placeLabels([room], painter, { bounds: [0, 0, 400, 400], inkIn }, pace);
  expect([lines.length, inkIn(box), box.every((edge) => edge > 100 && edge < 300)]).toEqual([2, 0, true]);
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

test('a German report has German words, numbers and dates', async () => {
  const project = mapProject({ Hof: [lineOf(12.5, 'Zaun', { height: { value: 2 } }), lineOf(4, 'Tor')] });
  const pages = await reportOf(project, { lang: 'de', locale: undefined, appendix: true });
  const text = pages.map((page) => page.text).join(' ');
  expect(text).toMatch(/^Lot 7 \d+\. \p{L}+ \d{4} Länge 16,50 m/u);
  for (const part of ['Seite 1 von', 'Nr. Name Länge', 'Summe', '25,00 m²', 'So wurde gemessen'])
    expect(text).toContain(part);
  expect(text).not.toMatch(/\b(the|of|and|Total|Page)\b|\d\.\d/);
});

test('French thousands stay text that can be searched', async () => {
  const project = mapProject({ Cour: [lineOf(1234, 'Mur')] });
  const pages = await reportOf(project, { lang: 'fr', locale: undefined, units: 'm' });
  expect(pages[0].text).toMatch(/Longueur 1\s234/);
  expect(pages.map((page) => page.text).join(' ')).toMatch(/Mur 1\s234/);
});
