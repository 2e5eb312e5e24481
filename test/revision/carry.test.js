import { describe, expect, test } from 'vitest';
import { converters } from '../../src/crs/on-demand.js';
import { project } from '../../src/matching/homography.js';
import { emptyProject, emptySheet } from '../../src/project/edits.js';
import { paperScale } from '../../src/project/paper.js';
import { parseProject } from '../../src/project/parse.js';
import { placeInWorld } from '../../src/project/placement.js';
import { recordsOf } from '../../src/project/record.js';
import { sheetSchema } from '../../src/project/schema.js';
import { alignmentByMatch, alignmentByPoints } from '../../src/revision/alignment.js';
import { carriedSheet } from '../../src/revision/carry.js';
import { SCALE } from '../support/editor.js';
import { cornersOf } from '../support/revisions.js';

const OLD = { width: 1000, height: 800, kind: 'plan' };
const NEW = { width: 1700, height: 2100, kind: 'plan' };
/** A quarter turn clockwise, at twice the size. */
const turned = ([x, y]) => [1650 - 2 * y, 30 + 2 * x];
const SPOTS = cornersOf([100, 100, 900, 700]);

const room = {
  ...{ id: 'room', name: '', type: 'area', space: 'image', color: '#000000', height: { value: 2.5 } },
  points: cornersOf([200, 200, 600, 500]),
  holes: [cornersOf([300, 300, 340, 340])],
  openings: [{ kind: 'door', from: [250, 200], to: [259, 200] }],
};
const sheetWith = (fields) => ({ ...emptySheet(), image: OLD, measurements: [room], ...fields });

function carry(sheet, { image = NEW, map = turned, sigma = 1e-6, spots = SPOTS } = {}) {
  const pairs = spots.map((from) => ({ from, to: map(from) }));
  const alignment = alignmentByPoints(pairs, [0, sigma], [sheet.image, image]);
  const carried = carriedSheet(sheet, { ...emptySheet(), image }, alignment);
  return parseProject(JSON.stringify({ ...emptyProject(), sheets: [carried] })).sheets[0];
}

const areaOn = (sheet) => recordsOf(sheet)[0].figure;
const near = (value, digits = 5) =>
  Array.isArray(value) ? value.map((part) => near(part, digits)) : expect.closeTo(value, digits);

function expectSameFigures(before, after) {
  const [was, is] = [before, after].map((sheet) => recordsOf(sheet)[0].figures);
  expect(Object.keys(is)).toEqual(Object.keys(was));
  for (const kind of Object.keys(was)) {
    expect(is[kind].value / was[kind].value, kind).toBeCloseTo(1, 5);
    if (was[kind].margin) expect(is[kind].margin / was[kind].margin, kind).toBeCloseTo(1, 1);
  }
}

describe('every field', () => {
  const unwrapped = (schema) =>
    schema.wrapped || schema.item ? unwrapped(schema.wrapped ?? schema.item) : schema;
  const fieldsOf = (schema, path) => {
    const { entries, type } = unwrapped(schema);
    if (entries) return Object.entries(entries).flatMap(([key, one]) => fieldsOf(one, `${path}.${key}`));
    return /number|tuple/.test(type) ? [path.slice(1)] : [];
  };
  const POINTS = [
    ...[
      'pins.pixel',
      'distances.from',
      'distances.to',
      'rectangles.corners',
      'lines.points',
      'details.outline',
      'crop',
    ],
    'north.from',
    'north.to',
    ...['points', 'holes', 'openings.from', 'openings.to'].map((field) => `measurements.${field}`),
  ];
  const SIGMAS = [
    ...['pins', 'distances', 'rectangles', 'lines', 'north'].map((list) => `${list}.pixelAccuracy`),
    ...['measurements.accuracies', 'measurements.openings.accuracy'],
  ];
  /** These have tests of their own below, or describe the file and so come from the new one. */
  const APART = /^(image|previous|scale|georeference|rough|camera|exifCamera|pose|depth|takenAt)\b/;
  const NO_PIXELS = new RegExp(
    '^(crs|places)\\.|^(pins|distances|rectangles|lines|north)\\.' +
      '(accuracy|azimuth|lngLat|time|source|meters|fromArea|width|height)\\b|' +
      '^details\\.factor|^measurements\\.(openings\\.)?' +
      '(lineWidth|fillOpacity|printedArea|offsets|expected|height|pitch|profile|size|gaps|photos)\\b',
  );
  const valuesAt = (sheet, path) =>
    path
      .split('.')
      .reduce((items, key) => items.flatMap((item) => item[key]), [sheet])
      .flat(Infinity);

  test('of the format that holds a number is known to be in pixels or not', () => {
    const fields = fieldsOf(sheetSchema, '');
    const inPixels = fields.filter((field) => !APART.test(field) && !NO_PIXELS.test(field));
    expect(inPixels.sort()).toEqual([...POINTS, ...SIGMAS].sort());
  });

  test('in pixels is carried', () => {
    const reference = { id: 'a', enabled: true, pixelAccuracy: 0.7 };
    const sheet = sheetWith({
      pins: [{ ...reference, pixel: [10, 20], lngLat: [8, 47] }],
      distances: [{ ...SCALE, ...reference }],
      rectangles: [{ ...reference, corners: SPOTS }],
      lines: [
        {
          ...reference,
          points: [
            [0, 5],
            [50, 5],
            [300, 5],
          ],
        },
      ],
      details: [{ id: 'a', name: '', outline: cornersOf([700, 600, 800, 690]), factor: 0.5 }],
      north: { from: [40, 90], to: [45, 20], pixelAccuracy: 2 },
      crop: cornersOf([5, 6, 990, 780]),
      measurements: [
        { ...room, accuracies: [1, 2, 3, 4, 5, 6, 7, 8], openings: [{ ...room.openings[0], accuracy: 3 }] },
      ],
    });
    const carried = carry(sheet);
    for (const path of POINTS) {
      const expected = valuesAt(sheet, path).flatMap((x, i, all) => (i % 2 ? [] : turned([x, all[i + 1]])));
      expect(valuesAt(carried, path), path).toEqual(near(expected));
    }
    for (const path of SIGMAS)
      expect(valuesAt(carried, path), path).toEqual(near(valuesAt(sheet, path).map((sigma) => 2 * sigma)));
  });
});

test('figures and margins stay, also where the accuracies were left to their defaults', () => {
  const sheet = sheetWith({ distances: [SCALE] });
  expectSameFigures(sheet, carry(sheet));
});

test('a shape on the map stays where it is', () => {
  const onMap = {
    ...room,
    space: 'world',
    points: cornersOf([8, 47, 8.1, 47.1]),
    holes: undefined,
    openings: undefined,
  };
  expect(carry(sheetWith({ measurements: [onMap] })).measurements).toEqual([onMap]);
});

describe('a stated scale', () => {
  const page = { ...OLD, paper: 'drawn' };
  const sheet = sheetWith({ image: page, scale: paperScale(page, 48, '1/4" = 1\'') });

  test('follows the drawing to larger paper', () => {
    const carried = carry(sheet, { image: { ...NEW, paper: 'drawn' } });
    expect(carried.scale.text).toBe('1:24');
    expectSameFigures(sheet, carried);
  });

  test('keeps its words on a scan of the same paper, though the points are a little off', () => {
    const carried = carry(sheet, {
      image: { ...NEW, dpi: 144 },
      map: (p) => turned(p).map((v) => v * 1.0001),
      sigma: 0.5,
    });
    expect(carried.scale).toMatchObject({
      text: '1/4" = 1\'',
      metersPerPixel: near((48 * 0.0254) / 144, 12),
    });
  });

  test('holds on a fax, whose pixels are not square', () => {
    const image = { width: 2000, height: 800, kind: 'plan', dpi: 144, pixelAspect: 2 };
    const carried = carry(sheet, { image, map: ([x, y]) => [2 * x, y] });
    expect(carried.measurements[0].points[2]).toEqual(near([1200, 500]));
    expect(areaOn(carried).value / areaOn(sheet).value).toBeCloseTo(1, 5);
  });

  test('becomes a known rectangle on a tilted photo of the sheet', () => {
    const homography = [1.5, 0.2, 40, -0.1, 1.7, 200, 2e-4, 1e-4, 1];
    const pairs = SPOTS.map((from) => ({ from, to: project(homography, from) }));
    const alignment = alignmentByMatch({ homography, pairs, referenceScale: 1 }, [page, NEW]);
    const carried = carriedSheet(sheet, { ...emptySheet(), image: NEW }, alignment);
    expect([carried.scale, carried.image.kind, carried.rectangles.length]).toEqual([undefined, 'photo', 1]);
    expect(areaOn(carried).value / areaOn(sheet).value).toBeCloseTo(1, 3);
  });
});

test('the doubt of two rough points is in the margin, however many dimensions share it', () => {
  const dimensions = Array.from({ length: 12 }, (_, i) => ({
    ...SCALE,
    ...(i % 2 ? { from: [100, 40 * i], to: [900, 40 * i] } : { from: [40 * i, 0], to: [40 * i, 800] }),
    id: `${i}`,
    pixelAccuracy: 0.1,
  }));
  const exact = { ...room, holes: undefined, accuracies: [0, 0, 0, 0] };
  // Two points 2,000 pixels apart, each good to 8, give the scale to 8 √2 / 2,000, and an area to twice that.
  const share = (1.96 * 2 * 8 * Math.SQRT2) / 2000;
  for (const fields of [
    { distances: dimensions },
    { distances: [SCALE] },
    { scale: { text: '', metersPerPixel: 0.1 } },
  ]) {
    const sheet = sheetWith({ ...fields, measurements: [exact] });
    const { value, margin } = areaOn(carry(sheet, { sigma: 8, spots: [SPOTS[0], SPOTS[2]] }));
    expect(value / areaOn(sheet).value).toBeCloseTo(1, 4);
    expect(margin / value).toBeGreaterThan(0.9 * share);
    expect(margin / value).toBeLessThan(2 * share);
  }
});

describe('the place on Earth stays', async () => {
  await converters.load();
  const crs = { name: 'UTM 32', definition: '+proj=utm +zone=32 +datum=WGS84' };
  const georeferenced = { crs, georeference: { coefficients: [5e5, 0.1, 0, 52e5, 0, -0.1], enabled: true } };
  const pins = [
    { id: 'a', pixel: [100, 100], lngLat: [8, 47], enabled: true },
    { id: 'b', pixel: [900, 700], lngLat: [8.001, 46.9995], enabled: true },
  ];

  test.each([
    ['pins', { pins }, 1e-6],
    ['a rough place', { rough: { center: [8, 47], metersPerPixel: 0.1, rotation: 20 } }, 1e-6],
    ['a file’s own position', georeferenced, 1e-6],
    ['a file’s own position, carried by rough points', georeferenced, 5],
  ])('with %s', (_, fields, sigma) => {
    const sheet = sheetWith(fields);
    const carried = carry(sheet, { sigma });
    expect(!!carried.georeference).toBe(!!fields.georeference && sigma < 1);
    for (const spot of SPOTS)
      expect(placeInWorld(carried).toLngLat(turned(spot))).toEqual(
        near(placeInWorld(sheet).toLngLat(spot), 6),
      );
  });
});

test('two points that are close together give no alignment', () => {
  const pairs = [
    [100, 100],
    [120, 110],
  ].map((from) => ({ from, to: turned(from) }));
  expect(alignmentByPoints(pairs, [1, 1], [OLD, NEW])).toBeUndefined();
});
