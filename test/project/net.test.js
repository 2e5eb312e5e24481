import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { loadGraphics } from '../../src/cli/graphics.js';
import { measure } from '../../src/cli/measure.js';
import { openPdfDocument } from '../../src/cli/pdfjs.js';
import { groupTotalsOf } from '../../src/editor/group-totals.js';
import { parseProject, readFiles, writeFiles } from '../../src/formats.js';
import { pacer } from '../../src/pacer.js';
import { findOverlap } from '../../src/project/overlap.js';
import { recordsOf } from '../../src/project/record.js';
import { sumOf } from '../../src/project/totals.js';
import { measuredProject } from '../support/jobs.js';
import { box } from '../support/scenes.js';
import { fileOf } from '../support/tools.js';

// A pixel is 10 cm, as in the measured project.
const TAPE = { id: 'tape', from: [0, 0], to: [1000, 0], meters: 100 };
const shape = (type) => (name, points, more) => ({ id: name, name, type, space: 'image', points, ...more });
const [area, length, circle] = ['area', 'length', 'circle'].map(shape);
const projectOf = (measurements, more) =>
  parseProject({ version: 3, sheets: [{ id: 'a', image: null, distances: [TAPE], measurements, ...more }] });
const recordsIn = (...args) => recordsOf(projectOf(...args).sheets[0]);

const DOOR = { kind: 'door', from: [110, 100], to: [119, 100], accuracy: 0.1 };
const WINDOW = { kind: 'window', from: [150, 110], to: [150, 130], accuracy: 0.1 };
/** 5 by 4 m, and 2.5 m high. */
const ROOM = area('Room', box(100, 100, 50, 40), {
  group: 'Oak',
  height: { value: 2.5 },
  openings: [DOOR, WINDOW],
});
const STORE = area('Store', box(200, 100, 20), { group: 'Oak', height: { value: 2.5 } });
const HEARTH = area('Hearth', box(120, 120, 10, 20), {
  group: 'Oak',
  deduct: true,
  accuracies: [0.1, 0.1, 0.1, 0.1],
});
const SOFA = area('Sofa', box(101, 101, 21, 9), { excluded: true, size: [2.1, 0.9] });
const FLAT = [ROOM, STORE, HEARTH, SOFA];
const NET_WALLS = 18 * 2.5 - 0.9 * 2.05 - 2 * 1.3;

/** Normal deviates, by Box and Muller, from a seeded generator. */
function normals(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** How often a margin holds the truth, and its mean over the one that would hold it 95 % of the time. */
function simulate(truth, figureOf) {
  const normal = normals(7);
  const clicked = (points, sigma) => ({
    points: points.map((point) => point.map((part) => part + sigma * normal())),
    accuracies: points.map(() => sigma),
  });
  const figures = Array.from({ length: 300 }, () => figureOf(normal, clicked));
  const errors = figures.map(({ value }) => Math.abs(value - truth)).sort((a, b) => a - b);
  return {
    held: figures.filter(({ value, margin }) => Math.abs(value - truth) <= margin).length / figures.length,
    width: figures.reduce((sum, { margin }) => sum + margin, 0) / figures.length / errors[284],
  };
}

describe('the margin of a difference', () => {
  const roughTape = (normal) => ({
    distances: [{ ...TAPE, meters: 100 + 3 * normal(), accuracy: 3, pixelAccuracy: 0 }],
  });

  test.each([
    ['a shared scale', 0.1],
    ['the clicks', 3],
  ])('holds, and is not wasteful, where the error is mostly that of %s', (_, sigma) => {
    const { held, width } = simulate(40 * 30 - 36 * 26, (normal, clicked) => {
      const yard = area('Yard', [], clicked(box(100, 100, 400, 300), sigma));
      const pool = area('Pool', [], { ...clicked(box(120, 120, 360, 260), sigma), deduct: true });
      return sumOf(recordsIn([yard, pool], roughTape(normal)), 'area');
    });
    expect(held).toBeGreaterThan(0.92);
    expect(width).toBeLessThan(1.5);
  });

  test('holds where the error is a stretch, which does not cancel between two directions', () => {
    const { held } = simulate(5, (normal, clicked) => {
      const tape = (id, to) => ({
        ...TAPE,
        id,
        to,
        meters: 100 + 2 * normal(),
        accuracy: 2,
        pixelAccuracy: 0,
      });
      const distances = [tape('across', [1000, 0]), tape('down', [0, 1000]), tape('aslant', [600, 800])];
      const across = length(
        'Across',
        [],
        clicked(
          [
            [0, 0],
            [500, 0],
          ],
          0.1,
        ),
      );
      const down = length('Down', [], {
        ...clicked(
          [
            [0, 0],
            [0, 450],
          ],
          0.1,
        ),
        deduct: true,
      });
      return sumOf(recordsIn([across, down], { distances, model: 'affine' }), 'length');
    });
    expect(held).toBeGreaterThan(0.92);
  });

  test('holds for a perimeter less doors', () => {
    const { held, width } = simulate(140 - 30, (normal, clicked) => {
      const [from, to] = clicked(
        [
          [150, 100],
          [450, 100],
        ],
        2,
      ).points;
      const openings = [{ kind: 'door', from, to, accuracy: 2 }];
      const [room] = recordsIn(
        [area('Hall', [], { ...clicked(box(100, 100, 400, 300), 2), openings })],
        roughTape(normal),
      );
      return room.quantities.netPerimeter;
    });
    expect(held).toBeGreaterThan(0.92);
    expect(width).toBeLessThan(1.5);
  });

  test('cancels the scale for a circle, but not for a typed size or a doubted outline', () => {
    const exact = { accuracies: [0, 0, 0, 0] };
    const totalLess = (other) =>
      sumOf(
        recordsIn(
          [area('Yard', box(0, 0, 100), exact), { ...other, deduct: true }],
          roughTape(() => 0),
        ),
        'area',
      );
    const share = 2 * 1.96 * 0.03;
    const pond = totalLess(
      circle(
        'Pond',
        [
          [50, 50],
          [100, 50],
        ],
        { accuracies: [0, 0] },
      ),
    );
    expect(pond.value).toBeCloseTo(100 - 25 * Math.PI, 3);
    expect(pond.margin).toBeLessThan(1.5 * share * pond.value);
    expect(totalLess(area('Shed', box(0, 0, 90), { size: [9, 9] })).margin).toBeGreaterThan(
      0.99 * share * 100,
    );
    expect(totalLess(area('Bed', box(0, 0, 90), { ...exact, doubtful: true })).margin).toBeGreaterThan(
      0.25 * 81,
    );
  });
});

describe('a room', () => {
  const quantitiesOf = (changes) =>
    recordsIn([{ ...ROOM, accuracies: [0, 0, 0, 0], ...changes }])[0].quantities;

  test('has its perimeter less doors, and its walls less openings', () => {
    const { netPerimeter, wallArea, netWallArea } = quantitiesOf();
    expect([netPerimeter, wallArea, netWallArea].map(({ value }) => value)).toEqual(
      [17.1, 45, NET_WALLS].map((value) => expect.closeTo(value, 4)),
    );
  });

  test('has a margin that covers other usual heights, until they are typed', () => {
    const assumed = quantitiesOf().netWallArea;
    for (const [door, window] of [
      [1.98, 0.6],
      [2.1, 2.05],
    ]) {
      const openings = [
        { ...DOOR, height: { value: door } },
        { ...WINDOW, height: { value: window } },
      ];
      const typed = quantitiesOf({ openings }).netWallArea;
      expect(typed.value).toBeCloseTo(45 - 0.9 * door - 2 * window, 4);
      expect(Math.abs(typed.value - assumed.value)).toBeLessThan(assumed.margin);
      expect(typed.margin).toBeLessThan(assumed.margin / 2);
    }
  });

  test('has a margin that covers a missed door until its openings are checked', () => {
    const [checked, found] = [DOOR, { ...DOOR, found: true }].map(
      (door) => quantitiesOf({ openings: [door] }).netPerimeter,
    );
    expect(checked.margin).toBeLessThan(0.4);
    expect(found.margin).toBeGreaterThan(0.9);
  });

  test('loses no more to a door than its wall is high', () => {
    expect(quantitiesOf({ height: { value: 1.2 }, openings: [DOOR] }).netWallArea.value).toBeCloseTo(
      17.1 * 1.2,
      4,
    );
  });
});

describe('totals', () => {
  test('take deductions off, leave out what is excluded, and count a room without openings in full', () => {
    const near = (value) => ({ value: expect.closeTo(value, 4) });
    expect(groupTotalsOf(projectOf(FLAT))).toMatchObject([
      {
        group: 'Oak',
        area: near(22),
        netPerimeter: near(25.1),
        netWallArea: near(NET_WALLS + 20),
        missing: 0,
      },
    ]);
  });

  test('take a length with a height off the walls too', () => {
    const wall = length(
      'Wall',
      [
        [0, 0],
        [100, 0],
      ],
      { height: { value: 3 } },
    );
    const gate = length(
      'Gate',
      [
        [10, 0],
        [30, 0],
      ],
      { height: { value: 2 }, deduct: true },
    );
    const [total] = groupTotalsOf(projectOf([wall, gate]));
    expect([total.length.value, total.wallArea.value]).toEqual([expect.closeTo(8, 4), expect.closeTo(26, 4)]);
  });

  test('see no double count in a deduction inside an area, but do in two that overlap', async () => {
    expect(await findOverlap(recordsIn(FLAT), pacer())).toBeUndefined();
    const twin = { ...HEARTH, id: 'twin', name: 'Twin', points: box(125, 120, 10, 20) };
    const { shapes, covered } = await findOverlap(recordsIn([...FLAT, twin]), pacer());
    expect(shapes.map(({ name }) => name)).toEqual(['Hearth', 'Twin']);
    expect(covered.value).toBeCloseTo(24 - 3, 2);
  });
});

describe('exports', () => {
  const fileIn = async (project, format, options) => (await writeFiles(project, format, options)).files[0];
  const rowsIn = async (project, format) =>
    Papa.parse(new TextDecoder().decode((await fileIn(project, format)).bytes), {
      header: true,
      skipEmptyLines: true,
    }).data;
  const placed = (measurements) => parseProject(measuredProject({ measurements }));
  async function pdfText(project) {
    const { bytes } = await fileIn(project, 'pdf', { graphics: await loadGraphics('.'), locale: 'en-US' });
    const document = await openPdfDocument(bytes);
    const pages = Array.from({ length: document.numPages }, async (_, i) =>
      (await document.getPage(i + 1)).getTextContent(),
    );
    return (await Promise.all(pages))
      .flatMap(({ items }) => items.map(({ str }) => str))
      .join(' ')
      .replace(/\s+/g, ' ');
  }

  test('the CSV has a deduction as a negative number, and net figures that add up', async () => {
    const rows = await rowsIn(projectOf(FLAT), 'csv');
    expect(
      rows.map((row) => [row.in_totals, Number(row.value), row.doors, Number(row.net_perimeter)]),
    ).toEqual([
      ['added', 20, '1', 17.1],
      ['added', 4, '', 8],
      ['deducted', -2, '', 0],
      ['excluded', 1.89, '', 0],
    ]);
    expect(rows[0].note).toMatch(/1 door is assumed to be 2\.05 m high/);
  });

  test('the summary’s columns add up to its totals, and it says where one is negative', async () => {
    const rows = await rowsIn(projectOf([ROOM, STORE, HEARTH]), 'summary');
    const column = (title) => rows.slice(0, 4).map((row) => Number(row[title]));
    expect(column('Area (m²)')).toEqual([20, 4, -2, 22]);
    expect(column('Perimeter less doors (m)')).toEqual([17.1, 8, 0, 25.1]);
    const stray = await rowsIn(projectOf([ROOM, { ...HEARTH, group: 'Tile' }]), 'summary');
    expect(stray.filter(({ Notes }) => /below zero/.test(Notes)).map(({ Group }) => Group)).toEqual(['Tile']);
  });

  test.each(['geojson', 'kml'])('%s comes back with the same net figures', async (format) => {
    const project = placed(FLAT);
    const { name, bytes } = await fileIn(project, format);
    const { project: back } = await readFiles([fileOf(name, bytes)]);
    const [[before], [after]] = [project, back].map(groupTotalsOf);
    for (const kind of ['area', 'netPerimeter', 'netWallArea'])
      expect(after[kind].value).toBeCloseTo(before[kind].value, 3);
    expect(back.sheets[0].measurements.map(({ deduct, excluded }) => [deduct, excluded]).slice(2)).toEqual([
      [true, undefined],
      [undefined, true],
    ]);
  });

  test('the report says what is taken off the walls, and what was assumed', async () => {
    const [net, gross] = [await pdfText(placed(FLAT)), await pdfText(placed([STORE]))];
    expect(net).toMatch(/Walls less openings.*1 window is assumed to be 1\.30 m high/);
    expect(net).toMatch(/Hearth -2\.0/);
    expect([net, gross].map((text) => text.includes('Doors and windows are not taken off'))).toEqual([
      false,
      true,
    ]);
  });

  test('the command line gives the totals', async () => {
    const project = projectOf(FLAT);
    const work = { project, sheet: project.sheets[0], asked: [], units: 'metric', notes: [] };
    const { json, lines } = await measure(work, { flags: {}, shapes: [] });
    expect(json.totals[0].area.value).toBeCloseTo(22, 4);
    expect(json.measurements[2]).toMatchObject({ deduct: true, value: expect.closeTo(2, 4) });
    expect(lines.slice(2)).toEqual(
      [/^Hearth: -2\.0/, /not in total$/, /^Oak, total area: 22\.0/].map((one) => expect.stringMatching(one)),
    );
    expect(work.notes.join()).toMatch(/assumed/);
  });
});
