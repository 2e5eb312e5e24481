import { expect, onTestFinished, test, vi } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { writeFiles } from '../../src/formats.js';
import { Changes } from '../../src/editor/changes.js';
import { measure } from '../../src/cli/measure.js';
import { Remainder } from '../../src/measure/uncovered.js';
import { pacer } from '../../src/pacer.js';
import { emptyProject } from '../../src/project/edits.js';
import { findOverlap } from '../../src/project/overlap.js';
import { recordOf } from '../../src/project/record.js';
import { surveyOf } from '../../src/project/survey.js';
import { OverlapChecks } from '../../src/ui/overlap-checks.js';
import { planAt } from '../support/pictures.js';
import { slicedArea } from '../support/sliced-area.js';

// Ten pixels are a metre.
const tape = (from, to, meters) => ({ id: `${from}`, from, to, meters, enabled: true });
const sheetWith = (changes) => ({
  ...emptyProject().sheets[0],
  distances: [tape([0, 0], [1000, 0], 100)],
  ...changes,
});
const box = (x, y, width, height = width) =>
  [0, 1, 2, 3].map((i) => [x + (i % 3 ? width : 0), y + (i > 1 ? height : 0)]);
const area = (points, more) => ({ id: `${points}`, name: '', type: 'area', space: 'image', points, ...more });
const circle = (x, y, radius) => ({ ...area(box(x, y, radius).slice(0, 2)), type: 'circle' });
const survey = surveyOf(sheetWith());
const overlapOf = (within, shapes, pace = pacer()) =>
  findOverlap(
    shapes.map((shape) => recordOf(within, shape)),
    pace,
  );

function uniformFrom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const LOT = area(box(100, 100, 600, 400), { name: 'Lot' });
const SETBACK = area(box(130, 130, 540, 340), { name: 'Setback' });

test('a lot and its setback cover the lot, as surely as the lot is known', async () => {
  const { shapes, covered } = await overlapOf(survey, [
    SETBACK,
    { ...area(box(0, 0, 300)), type: 'length' },
    LOT,
  ]);
  expect(shapes).toEqual([SETBACK, LOT]);
  expect(covered.value).toBeCloseTo(2400, 6);
  expect(covered.margin).toBeCloseTo(survey.read(LOT).figure.margin, 6);
});

const BOW_TIE = [0, 2, 1, 3].map((i) => box(0, 0, 200)[i]);
const RING = area(box(0, 0, 300), { holes: [box(100, 100, 100)] });

test.each([
  [
    'two squares, beside a third',
    [area(box(0, 0, 200)), area(box(100, 100, 200)), area(box(500, 0, 100))],
    800,
  ],
  ['one square three times', [0, 1, 2].map(() => area(box(0, 0, 200))), 400],
  ['a square that half fills a hole', [RING, area(box(50, 100, 100))], 850],
  ['a crossed outline and its left half', [area(BOW_TIE), area(box(0, 0, 100, 200))], 300],
  ['a crossed outline on a larger square', [area(BOW_TIE), area(box(-200, -50, 300))], 1000],
  [
    'two circles through each other’s centre',
    [circle(0, 0, 100), circle(100, 0, 100)],
    100 * ((4 * Math.PI) / 3 + 0.75 ** 0.5),
  ],
  [
    'a triangle with a spike, inside a square',
    [
      area([
        [150, 250],
        [300, 200],
        [50, 200],
        [200, 200],
      ]),
      area(box(0, 0, 400)),
    ],
    1600,
  ],
  [
    'a room that reaches into the next, along whose wall it runs',
    [
      area(box(0, 0, 1000)),
      area([
        [999, 0],
        [1200, 0],
        [1200, 1000],
        [999, 1000],
        [999, 520],
        [970, 520],
        [970, 490],
        [999, 490],
      ]),
    ],
    12000,
  ],
  ['a speck on a square', [area(box(0, 0, 200)), area(box(50, 50, 3))], 400],
])('the ground under %s', async (_, shapes, squareMeters) =>
  expect((await overlapOf(survey, shapes)).covered.value / squareMeters).toBeCloseTo(1, 4),
);

test.each([
  ['rooms that share a wall', [area(box(0, 0, 200)), area(box(200, 50, 200))]],
  ['rooms that overlap by a click', [area(box(0, 0, 200)), area(box(198, 50, 200))]],
  ['a pond in a hole', [RING, area(box(100, 100, 100))]],
  ['circles that touch', [circle(0, 0, 100), circle(120, 160, 100)]],
  ['a square and an outline without area', [LOT, area(box(200, 200, 0))]],
  ['a picture without a position and the map', [LOT, area(box(-1, -1, 2), { space: 'world' })]],
])('%s do not overlap', async (_, shapes) => expect(await overlapOf(survey, shapes)).toBeUndefined());

test('turned boxes that share many walls cover as many cells of their grid as a count finds', async () => {
  const uniform = uniformFrom(5);
  const upTo = (count) => 1 + Math.floor(count * uniform());
  for (let round = 0; round < 100; round++) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(round % 2 ? round : 0));
    const boxes = Array.from({ length: 5 }, () => [upTo(3), upTo(3), 1 + upTo(3), 1 + upTo(3)]);
    const cells = boxes.flatMap(([x, y, width, height]) =>
      Array.from({ length: width * height }, (_, i) => `${x + (i % width)} ${y + Math.floor(i / width)}`),
    );
    const turned = ([x, y]) => [100 * (x * cos - y * sin), 100 * (x * sin + y * cos)];
    const { covered } = await overlapOf(
      survey,
      boxes.map((one) => area(box(...one).map(turned))),
    );
    expect(covered.value).toBeCloseTo(100 * new Set(cells).size, 1);
    expect(covered.margin).toBeLessThan(0.03 * covered.value);
  }
});

test('crossed outlines with holes, spikes and shared corners cover what slicing finds', async () => {
  const uniform = uniformFrom(1);
  const upTo = (count) => Math.floor(count * uniform());
  for (let round = 0; round < 100; round++) {
    const [cos, sin] = [Math.cos(round), Math.sin(round)];
    const turned = (x, y) => [80 * (x * cos - y * sin), 80 * (x * sin + y * cos)];
    const ring = () => Array.from({ length: 3 + upTo(5) }, () => turned(upTo(6), upTo(6)));
    const shapes = Array.from({ length: 3 }, () => Array.from({ length: 1 + upTo(2) }, ring));
    // With such fine clicks no overlap is passed over as a shared wall.
    const areas = shapes.map(([outline, ...holes]) =>
      area(outline, { holes, accuracies: [outline, ...holes].flat().map(() => 0.001) }),
    );
    const overlap = await overlapOf(survey, areas);
    const sum = areas.reduce((total, shape) => total + survey.read(shape).figure.value, 0);
    expect(overlap ? overlap.covered.value : sum).toBeCloseTo(slicedArea(...shapes) / 100, 1);
  }
});

test('a strip that is wider than its clicks are good does overlap', async () => {
  const fine = { accuracies: Array(4).fill(0.1) };
  const { covered } = await overlapOf(survey, [area(box(0, 0, 200), fine), area(box(198, 0, 200), fine)]);
  expect(covered.value).toBeCloseTo(796, 2);
});

test('a detail has its own scale and its own ground', async () => {
  const details = [{ id: 'detail', outline: box(150, 150, 320), factor: 0.5 }];
  const shapes = [LOT, area(box(160, 160, 200)), area(box(260, 260, 200))];
  expect(await overlapOf(surveyOf(sheetWith({ details })), shapes)).toMatchObject({
    shapes: shapes.slice(1),
    covered: { value: expect.closeTo(2400 + 700 / 4, 2) },
    hasUncompared: true,
  });
});

test('areas on the picture and the map overlap across the antimeridian, within the doubt of the pins', async () => {
  const place = planAt([179.9999, -16], 0.1, 25);
  const shapes = [area(box(0, 0, 200)), area(box(100, 100, 200).map(place), { space: 'world' })];
  const pins = box(0, 0, 800).map((pixel) => ({
    id: `${pixel}`,
    pixel,
    lngLat: place(pixel),
    accuracy: 3,
    enabled: true,
  }));
  const { covered } = await overlapOf(surveyOf(sheetWith({ pins })), shapes);
  expect(covered.value).toBeCloseTo(700, 0);
  // A shift of 3 m along the diagonal changes it by 40 m².
  expect(covered.margin).toBeGreaterThan(40);
});

test('the margin holds the true ground 19 times in 20, and is not far too wide', async () => {
  const uniform = uniformFrom(7);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const click = (point) => point.map((part) => part + normal());
  const trials = Array.from({ length: 150 }, async () => {
    const sheet = sheetWith({ distances: [tape(click([0, 0]), click([1000, 0]), 100)] });
    const shapes = [box(0, 0, 400), box(200, 200, 400), box(100, 100, 400)].map((ring) =>
      area(ring.map(click)),
    );
    const { value, margin } = (await overlapOf(surveyOf(sheet), shapes)).covered;
    return Math.abs(value - 3000) / margin;
  });
  const misses = (await Promise.all(trials)).sort((a, b) => a - b);
  expect(misses[142]).toBeLessThan(1);
  expect(misses[142]).toBeGreaterThan(0.5);
});

test('among 2,000 loosely clicked rooms, only the one that is drawn twice is found', async () => {
  const uniform = uniformFrom(3);
  const rooms = Array.from({ length: 2000 }, (_, i) =>
    area(
      box(50 * (i % 50), 50 * Math.floor(i / 50), 50).map((point) =>
        point.map((part) => part + 3 * uniform()),
      ),
    ),
  );
  const twin = area(box(500, 500, 50));
  expect((await overlapOf(survey, [...rooms, twin])).shapes).toEqual([rooms[510], twin]);
});

const diagonalHeap = (count) => Array.from({ length: count }, (_, i) => area(box(i, i, 500)));

/** How many steps it takes to find the overlap. Each is about one clipping of two outlines. */
async function stepsFor(shapes) {
  let steps = 0;
  await overlapOf(survey, shapes, async () => void steps++);
  return steps;
}

test('a heap of areas that all cross each other gets its figure', async () => {
  const { shapes, covered } = await overlapOf(survey, diagonalHeap(120));
  expect(shapes).toHaveLength(120);
  expect(covered.value).toBeCloseTo((500 ** 2 + 119 * 999) / 100, 1);
});

test('areas that others hide between them add neither work nor margin', async () => {
  const halves = [area(box(0, 0, 310, 600)), area(box(290, 0, 310, 600))];
  const hidden = Array.from({ length: 200 }, (_, i) => area(box(100 + i / 2, 100 + i, 250)));
  expect(await stepsFor([...halves, ...hidden])).toBeLessThan(15 * 200);
  const [few, many] = [await overlapOf(survey, halves), await overlapOf(survey, [...halves, ...hidden])];
  expect(many.covered).toEqual(few.covered);
});

test('one more area does not have the others cut again', async () => {
  const heap = diagonalHeap(80);
  const first = await stepsFor(heap);
  expect(await stepsFor([...heap, area(box(-50, -50, 100))])).toBeLessThan(first / 5);
});

test('cancelling stops the work, and leaves nothing wrong behind', async () => {
  const heap = diagonalHeap(40);
  const controller = new AbortController();
  const pace = pacer({ signal: controller.signal });
  let steps = 0;
  const cancelling = () => {
    if (++steps === 500) controller.abort();
    return pace();
  };
  await expect(overlapOf(survey, heap, cancelling)).rejects.toMatchObject({ name: 'AbortError' });
  expect(steps).toBe(500);
  expect((await overlapOf(survey, heap)).covered.value).toBeCloseTo((500 ** 2 + 39 * 999) / 100, 1);
});

test('the panel is given no result of areas that have since changed', async () => {
  const checks = new OverlapChecks(new Changes(() => undefined), {});
  const show = (measurements, dragging) => checks.sync({ survey, sheet: { measurements }, dragging });
  const covered = () => checks.of('').covered?.value;
  const [square, near, far] = [0, 100, 150].map((x) => area(box(x, 0, 200)));
  show([square, near]);
  await expect.poll(covered).toBeCloseTo(600, 2);
  show([square, near, { ...square, type: 'length' }]);
  expect(covered()).toBeCloseTo(600, 2);
  show([square, ...diagonalHeap(60)]);
  expect(checks.of('')).toBe('pending');
  show([square, far], true);
  expect(checks.of('')).toBeUndefined();
  show([square, far]);
  expect(checks.of()).toBe('pending');
  await expect.poll(covered).toBeCloseTo(700, 2);
  expect(checks.of()).toBe(checks.of(''));
});

test('the command line and the report say so', async () => {
  const sheet = sheetWith({ measurements: [LOT, SETBACK] });
  const work = { project: { sheets: [sheet] }, sheet, asked: [], units: 'metric', notes: [] };
  const said = /overlap.*: Lot and Setback.* cover 2,400 ± \d+ m²/;
  await measure(work, { flags: {}, shapes: [] });
  expect(work.notes.join()).toMatch(said);
  const { files } = await writeFiles(work.project, 'pdf', {
    locale: 'en',
    graphics: await loadGraphics('.'),
  });
  const page = await (await openPdfDocument(files[0].bytes)).getPage(1);
  expect((await page.getTextContent()).items.map(({ str }) => str).join(' ')).toMatch(said);
});

test('areas that are too intricate are said to overlap, and get no covered figure', async () => {
  // Real outlines of this size would take ten seconds.
  const vertexCount = vi.spyOn(Remainder.prototype, 'vertexCount', 'get').mockReturnValue(1e7);
  onTestFinished(() => vertexCount.mockRestore());
  const sheet = sheetWith({ measurements: [{ ...LOT }, { ...SETBACK }] });
  const overlap = await overlapOf(surveyOf(sheet), sheet.measurements);
  expect(overlap).toEqual({ shapes: [LOT, SETBACK], covered: undefined, hasUncompared: false });
  const work = { project: { sheets: [sheet] }, sheet, asked: [], units: 'metric', notes: [] };
  await measure(work, { flags: {}, shapes: [] });
  expect(work.notes.join()).toMatch(/overlap.*: Lot and Setback.* too intricate/);
  expect(work.notes.join()).not.toMatch(/cover \d/);
});
