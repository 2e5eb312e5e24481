import { describe, expect, test } from 'vitest';
import { RECIPES } from '../../src/editor/construct/constructions.js';
import { construct } from '../../src/editor/construct/construct.js';
import { I18n } from '../../src/i18n/i18n.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { emptyProject } from '../../src/project/edits.js';
import { spliceRing } from '../../src/project/points.js';
import { surveyOf } from '../../src/project/survey.js';
import { planAt } from '../support/pictures.js';
import { geodesic, random, ZURICH } from '../support/scenes.js';

// One site of 10 cm pixels, north up, in each of the ways that a sheet can hold it.
const ground = planAt(ZURICH, 0.1, 0);
const [blank] = emptyProject().sheets;
const image = { width: 1000, height: 800, kind: 'plan' };
const tape = (meters) => [{ id: 'd', from: [0, 0], to: [1000, 0], meters, enabled: true }];
const SHEETS = {
  'the bare map': blank,
  'a placed picture': {
    ...blank,
    image,
    pins: [
      [0, 0],
      [1000, 0],
      [0, 800],
    ].map((pixel, i) => ({ id: `${i}`, pixel, lngLat: ground(pixel), accuracy: 0.01, enabled: true })),
  },
  'a picture with only a scale': { ...blank, image, pins: [], distances: tape(100) },
  'a detail at twice the scale': {
    ...blank,
    image,
    pins: [],
    distances: tape(200),
    details: [
      {
        id: 'x',
        name: '',
        factor: 0.5,
        outline: [
          [1, 1],
          [999, 1],
          [999, 799],
          [1, 799],
        ],
      },
    ],
  },
};
const pairs = (numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));

function run(sheet, name, { base = [], type = 'length', points = [], sigma = 0, ...texts }) {
  const picked = (pixel) =>
    sheet.image
      ? { space: 'image', point: pixel, sigma }
      : { space: 'world', point: ground(pixel), sigma: sigma / 10 };
  const survey = surveyOf(sheet);
  const given = {
    base: { type, rings: [pairs(base).map(picked)] },
    points: pairs(points).map(picked),
    texts,
  };
  const result = construct({ sheet, survey, i18n: new I18n({ units: 'metric' }) }, RECIPES[name], given);
  return { ...result, ...result.shapes[0], ...survey.read(result.shapes[0]).figure };
}

describe.each(Object.entries(SHEETS))('on %s', (_, sheet) => {
  const square = [300, 200, 700, 200, 700, 600, 300, 600];
  test.each([
    ['traverse', { points: [300, 600], courses: 'N 30\nS 90 E 40\n\n180 30\nW 40' }, 1200],
    ['traverse', { points: [300, 600], courses: 'N 30\nE 40', kind: 'open' }, 70],
    [
      'traverse',
      {
        points: [300, 600],
        courses: `Beginning at a pin; thence due north 20 metres; thence East 20 metres to a post; thence along
          a curve to the right, radius 10 metres, through a central angle of 180°; thence West 20 metres.`,
      },
      400 + 50 * Math.PI,
    ],
    ['buffer', { base: square, type: 'area', distance: '5', direction: 'inside' }, 900],
    ['buffer', { base: [300, 400, 700, 400], distance: '5' }, 400 + 25 * Math.PI],
    ['buffer', { base: [500, 400], distance: '10' }, 100 * Math.PI],
    [
      'buffer',
      { base: [500, 400, 600, 400], type: 'circle', distance: '5', direction: 'inside' },
      25 * Math.PI,
    ],
    ['wedge', { points: [500, 400], bearing: 'NE', span: '90', range: '20' }, 100 * Math.PI],
    ['perpendicular', { base: [100, 100, 200, 100], points: [500, 400] }, 30],
    ['round', { base: square, type: 'area', radius: '10' }, 1200 + 100 * Math.PI],
    [
      'join',
      { base: [800, 100, 800, 700], points: [300, 400, 300, 300], radius: '10', angle: '90', ending: 'turn' },
      30 + 10 * Math.PI,
    ],
  ])('%s has the figure that plane geometry gives, case %#', (name, given, truth) => {
    expect(run(sheet, name, given).value / truth).toBeCloseTo(1, 3.7);
  });

  test.each([
    ['polar', { points: [500, 400], bearing: 'S 36°52\'11.6" W', distance: '25' }, [350, 600]],
    ['tapes', { points: [300, 400, 800, 400], tape1: '30', tape2: '40', hand: 'left' }, [480, 160]],
    ['tapes', { points: [300, 400, 800, 400], tape1: '30', tape2: '40', hand: 'right' }, [480, 640]],
    ['bearings', { points: [300, 400, 700, 400], bearing1: 'NE', bearing2: 'NW' }, [500, 200]],
    [
      'stations',
      { base: [100, 400, 300, 400, 300, 600], along: 'every 15', offset: '2', side: 'left' },
      [100, 380, 250, 380, 320, 500],
    ],
    ...['alle', 'cada', 'a cada', 'tous les'].map((every) => [
      'stations',
      { base: [100, 400, 300, 400], along: `${every} 12,5` },
      [100, 400, 225, 400],
    ]),
  ])('%s lands where plane geometry says, case %#', (name, given, pixels) => {
    const { points } = run(sheet, name, given);
    expect(points).toHaveLength(pixels.length / 2);
    pairs(pixels).forEach((pixel, i) =>
      expect(geodesic(sheet.image ? ground(points[i]) : points[i], ground(pixel))).toBeLessThan(0.002),
    );
  });
});

const { 'the bare map': map, 'a placed picture': placed, 'a picture with only a scale': scaled } = SHEETS;

test('without north, bearings count from the top of the picture, or from where north is said to be', () => {
  expect(
    run(scaled, 'polar', { points: [500, 400], bearing: 'N', distance: '10', north: '90' }).points[0],
  ).toEqual([expect.closeTo(600, 3), expect.closeTo(400, 3)]);
});

test('what reaches far beyond a placed picture goes on the map', () => {
  const given = { points: [500, 400], bearing: 'N', span: '30' };
  expect(['20', '5 km'].map((range) => run(placed, 'wedge', { ...given, range }).space)).toEqual([
    'image',
    'world',
  ]);
});

test('a closing error is told, and widens the area’s margin', () => {
  const [shut, loose] = ['40', '40.3'].map((last) =>
    run(map, 'traverse', { points: [0, 0], courses: `N 30\nE 40\nS 30\nW ${last}`, meridian: 'plan' }),
  );
  expect(shut.margin).toBeLessThan(0.001);
  expect(loose.facts).toEqual([
    ['Closing error', '30 cm to 90°'],
    ['Precision', '1:470'],
  ]);
  expect(loose.margin).toBeGreaterThan(0.3 * 30);
  expect(run(map, 'traverse', { points: [0, 0], courses: 'N 30\nE 40\nS 30' })).toMatchObject({
    warning: expect.stringContaining('40 m from the start'),
    value: expect.closeTo(1200, 1),
  });
});

test.each(['boundary', 'adjusted'])('the margin of a traverse grows with its miss, as a %s', (kind) => {
  const results = [3, 6, 14, 30].map((miss) =>
    run(map, 'traverse', { points: [0, 0], courses: `N 30\nE 40\nS 30\nW ${40 - miss}`, kind }),
  );
  results.forEach(({ value, margin }, i) => {
    expect(margin).toBeGreaterThan(Math.max(Math.abs(value - 1200), results[i - 1]?.margin ?? 0));
  });
  expect(results[2].warning).toMatch(kind === 'adjusted' ? /Spreading/ : /straight side/);
  expect(results[2].points).toHaveLength(kind === 'adjusted' ? 4 : 5);
});

test.each([
  ['buffer', { base: [300, 200, 700, 200, 700, 600], distance: '4' }],
  ['round', { base: [300, 200, 700, 200, 700, 600, 200, 700], radius: '10' }],
])('the margin of a %s is the scatter that its clicks cause', (name, given) => {
  const { normal } = random(6);
  const { value, margin } = run(map, name, { ...given, sigma: 2 });
  const errors = Array.from(
    { length: 120 },
    () => run(map, name, { ...given, base: given.base.map((part) => part + 2 * normal()) }).value - value,
  );
  expect((1.96 * Math.hypot(...errors)) / Math.sqrt(errors.length) / margin).toBeCloseTo(1, 0.5);
});

test.each([
  [
    'tapes',
    { points: [300, 400, 800, 400], tape1: '10', tape2: '10' },
    /do not meet: their starts are 50 m apart/,
  ],
  ['bearings', { points: [300, 400, 700, 400], bearing1: 'N', bearing2: 'N' }, /do not meet ahead/],
  ['bearings', { points: [300, 400, 700, 400], bearing1: 'NW', bearing2: 'NE' }, /do not meet ahead/],
  ['traverse', { points: [0, 0], courses: 'N 30\nX 40' }, /Line 2: "X 40" is not/],
  [
    'buffer',
    { base: [0, 0, 100, 0, 0, 100], type: 'area', distance: '9', direction: 'inside' },
    /Nothing is left/,
  ],
  ['stations', { base: [0, 0, 900, 0], along: 'every 1 mm' }, /more than 2,000/],
  [
    'join',
    { base: [500, 400, 900, 400], type: 'circle', points: [500, 400], heading: 'N', radius: '2', angle: '5' },
    /No such route/,
  ],
])('%s says why it cannot, case %#', (name, given, message) => {
  expect(() => run(map, name, given)).toThrow(message);
});

describe('a profile', () => {
  const profile = {
    limits: [
      { point: 0, least: 0, most: 0 },
      { point: 2, least: 30 },
    ],
    mostSlope: 0.8,
  };
  const ramp = {
    id: 'r',
    type: 'length',
    name: 'Ramp',
    color: '#000000',
    note: '=By deed',
    space: 'world',
    points: pairs([0, 0, 100, 0, 400, 0]).map(ground),
    profile,
  };

  test('keeps its limits on their points as those come and go', () => {
    const point = { point: ZURICH, sigma: 0 };
    const limitsAfter = (...splice) =>
      spliceRing(ramp, 0, ...splice).profile.limits.map((limit) => limit.point);
    expect([
      limitsAfter(2, 0, point),
      limitsAfter(2, 1, point),
      limitsAfter(1, 1),
      limitsAfter(0, 1),
    ]).toEqual([[0, 3], [0, 2], [0, 1], [1]]);
  });

  test('is exported, and comes back from GeoJSON and KML', async () => {
    const project = { ...emptyProject(), sheets: [{ ...blank, measurements: [ramp] }] };
    const written = async (format) => (await writeFiles(project, format)).files;
    const text = async (format) => Buffer.from((await written(format))[0].bytes).toString();
    expect(await text('csv')).toContain(`"'=By deed; Slope length 50 m"`);
    expect(await text('dxf')).toMatch(/VERTEX(\r\n.*){6}\r\n30\r\n7\.5\r\n/);
    expect(JSON.parse(await text('json')).sheets[0].measurements[0].profile).toMatchObject({
      length: expect.closeTo(50, 3),
      unmet: [],
    });
    for (const format of ['geojson', 'kml'])
      expect((await readFiles(await written(format))).project.sheets[0].measurements[0]).toMatchObject({
        note: ramp.note,
        profile,
      });
  });
});
