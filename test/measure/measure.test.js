import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitCalibration } from '../../src/calibration/calibrate.js';
import { calipers } from '../../src/measure/calipers.js';
import { circleRim, mainFigure, perimeter, runningLength } from '../../src/measure/figures.js';
import { imageSurface } from '../../src/measure/surface.js';
import { addSummands, toSummand } from '../../src/measure/total.js';
import { WORLD_SURFACE } from '../../src/measure/world-surface.js';
import { box, cameraView, gap, geodesic, geodesicArea, planView, sceneOf, SIZE } from '../support/scenes.js';
import { expectNear } from '../support/scenes-expect.js';

/** A centimetre to the pixel. */
const scaled = fitCalibration({
  image: SIZE,
  distances: [{ from: [0, 0], to: [1000, 0], meters: 10 }],
  model: 'similarity',
});
const sheet = imageSurface(scaled);
const figure = (type, points, surface = sheet, more = {}) => mainFigure({ type, points, ...more }, surface);
const surfaceOf = (scene) => imageSurface(fitCalibration({ image: scene.image, pins: scene.pins(8) }));
const BOW_TIE = [
  [0, 0],
  [400, 400],
  [400, 0],
  [0, 400],
];

describe('on a plan', () => {
  test('a path has running and total lengths, and an area a perimeter', () => {
    const shape = { type: 'length', points: box(0, 0, 400, 300) };
    expect([1, 2, 3].map((last) => runningLength(shape, sheet, last).value)).toEqual(
      [4, 7, 11].map((m) => expect.closeTo(m, 9)),
    );
    expect(perimeter({ ...shape, type: 'area' }, sheet).value).toBeCloseTo(14, 9);
  });

  test('the lobes of a crossed outline add up, and it is flagged', () => {
    expect(figure('area', BOW_TIE).value).toBeCloseTo(8, 9);
    expect([sheet.crosses(BOW_TIE, []), sheet.crosses(box(0, 0, 9), [])]).toEqual([true, false]);
  });

  test('a hole counts once it is closed', () => {
    const holes = [
      box(100, 100, 100),
      [
        [250, 250],
        [300, 300],
      ],
    ];
    expect(figure('area', box(0, 0, 400), sheet, { holes }).value).toBeCloseTo(15, 9);
  });

  test('a right angle has the margin of its three clicks', () => {
    const { value, margin } = figure('angle', [
      [600, 100],
      [100, 100],
      [100, 600],
    ]);
    expect(value).toBeCloseTo(90, 5);
    expectNear(margin, (1.96 * (2 / 500) * 180) / Math.PI, 0.03);
  });

  test('a circle has πr² and 2πr', () => {
    const shape = {
      type: 'circle',
      points: [
        [500, 500],
        [800, 900],
      ],
    };
    expectNear(mainFigure(shape, sheet).value, 25 * Math.PI, 1e-9);
    expectNear(perimeter(shape, sheet).value, 10 * Math.PI, 1e-9);
  });

  test('a count is exact', () => expect(figure('count', BOW_TIE)).toEqual({ value: 4, margin: 0 }));

  test('a detail at another scale multiplies lengths once and areas twice', () => {
    const detail = imageSurface(scaled, 0.5);
    expect(
      figure(
        'length',
        [
          [0, 0],
          [400, 0],
        ],
        detail,
      ).value,
    ).toBeCloseTo(2, 9);
    expect(figure('area', box(0, 0, 400), detail).value).toBeCloseTo(4, 9);
  });

  test('a bearing is from true north', () => {
    const turned = surfaceOf(sceneOf(planView({ turn: 30 })));
    const { value, margin } = figure(
      'bearing',
      [
        [1000, 750],
        [1000, 100],
      ],
      turned,
    );
    expect(value).toBeCloseTo(330, 4);
    expect(margin).toBeLessThan(1);
  });

  test('a total shares the scale’s error and averages the clicks’', () => {
    const shapes = [100, 200, 300, 400].map((y) => ({
      type: 'length',
      points: [
        [0, y],
        [1000, y],
      ],
    }));
    const { value, margin } = addSummands(
      shapes.map((shape) => toSummand(shape, sheet, mainFigure(shape, sheet))),
    );
    const oneLine = Math.SQRT2 * 0.01;
    expect(value).toBeCloseTo(40, 9);
    expectNear(margin, 1.96 * Math.hypot(4 * oneLine, 2 * oneLine), 0.06);
    expect(addSummands([])).toEqual({ value: 0, margin: 0 });
  });
});

describe('on a photo', () => {
  const view = cameraView();
  const photo = surfaceOf(sceneOf(view, { kind: 'photo' }));

  test('an angle is the one on the ground', () => {
    const points = [
      [1500, 300],
      [300, 1200],
      [300, 200],
    ];
    const [a, b, c] = [
      [0, 1],
      [1, 2],
      [0, 2],
    ].map(([i, k]) => gap(view(points[i]), view(points[k])));
    expect(figure('angle', points, photo).value).toBeCloseTo(
      (Math.acos((a * a + b * b - c * c) / (2 * a * b)) * 180) / Math.PI,
      4,
    );
  });

  test('a circle’s rim is round on the ground', () => {
    const [center, edge] = [
      [900, 800],
      [1200, 900],
    ];
    for (const pixel of circleRim([center, edge], photo))
      expectNear(gap(view(center), view(pixel)), gap(view(center), view(edge)), 1e-6);
  });
});

describe('calipers', () => {
  test('agree with trying every pair of corners', () => {
    const grid = (step) =>
      fc.array(
        fc.tuple(fc.nat(1000 / step), fc.nat(1000 / step)).map(([x, y]) => [x * step, y * step]),
        { minLength: 3, maxLength: 12 },
      );
    fc.assert(
      fc.property(fc.oneof(grid(1), grid(250)), (points) => {
        const pairs = points.flatMap((a) => points.map((b) => [a, b])).filter((pair) => gap(...pair));
        const widths = pairs.map(([a, b]) => {
          const heights = points.map(
            ([x, y]) => ((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0])) / gap(a, b),
          );
          return Math.max(...heights) - Math.min(...heights);
        });
        fc.pre(pairs.length > 0 && Math.min(...widths) > 0);
        const { longest, shortest } = calipers({ type: 'area', points }, sheet);
        expect(longest.value).toBeCloseTo(Math.max(...pairs.map((pair) => gap(...pair))) / 100, 5);
        expect(shortest.value).toBeCloseTo(Math.min(...widths) / 100, 5);
      }),
      { seed: 5, numRuns: 300 },
    );
  }, 120_000);

  test('have nothing to say of a point', () => {
    expect(calipers({ type: 'area', points: box(5, 5, 0) }, sheet)).toBeUndefined();
  });
});

describe('on the bare map', () => {
  test.each([
    ['a field', box(8, 47, 0.001)],
    ['an island at 78° north', box(10, 77, 10, 3)],
    [
      'a sea across the antimeridian',
      [
        [170, -20],
        [-170, -20],
        [-170, -10],
        [170, -10],
      ],
    ],
    ['a cap around the pole', [0, 90, 180, -90].map((lng) => [lng, 80])],
    [
      'an ocean',
      [
        [150, -50],
        [-80, -50],
        [-110, 40],
        [140, 40],
      ],
    ],
  ])('%s has GeographicLib’s area and perimeter', (_, points) => {
    expectNear(figure('area', points, WORLD_SURFACE).value, geodesicArea(points), 1e-6);
    const around = points.reduce((sum, point, i) => sum + geodesic(point, points.at(i - 1)), 0);
    expectNear(perimeter({ type: 'area', points }, WORLD_SURFACE).value, around, 1e-12);
    expect(WORLD_SURFACE.crosses(points, [])).toBe(false);
  });

  test('lobes add up and holes are taken off', () => {
    const tie = [
      [-1, -1],
      [1, 1],
      [1, -1],
      [-1, 1],
    ];
    expect(WORLD_SURFACE.crosses(tie, [])).toBe(true);
    expectNear(
      figure('area', tie, WORLD_SURFACE).value,
      2 *
        geodesicArea([
          [0, 0],
          [1, 1],
          [1, -1],
        ]),
      1e-6,
    );
    const [ring, hole] = [box(8, 47, 1), box(8.2, 47.2, 0.5)];
    expectNear(
      figure('area', ring, WORLD_SURFACE, { holes: [hole] }).value,
      geodesicArea(ring) - geodesicArea(hole),
      1e-7,
    );
  });

  test('margins follow from the accuracy of each point', () => {
    const marginOf = (points) => WORLD_SURFACE.length(points, 2).margin;
    expectNear(
      marginOf([
        [0, 0],
        [0.001, 0],
        [0.002, 0],
      ]),
      1.96 * 2 * Math.SQRT2,
      1e-4,
    );
    // Each corner of an equilateral triangle moves its perimeter by √3.
    expectNear(
      marginOf([
        [0, 0],
        [0.001, 0],
        [0.0005, 0.000872],
        [0, 0],
      ]),
      1.96 * 2 * 3,
      1e-3,
    );
    const bearing = figure(
      'bearing',
      [
        [0, 0],
        [0, 0.001],
      ],
      WORLD_SURFACE,
      { accuracies: [1, 1] },
    );
    expect(bearing.value).toBe(0);
    expectNear(bearing.margin, (1.96 * Math.SQRT2 * 180) / Math.PI / 110.574, 1e-3);
  });

  test('a wide circle has the area of its rim', () => {
    const points = [
      [8, 47],
      [8, 50],
    ];
    expectNear(
      figure('circle', points, WORLD_SURFACE).value,
      geodesicArea(circleRim(points, WORLD_SURFACE)),
      3e-4,
    );
  });
});
