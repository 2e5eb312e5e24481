import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planeArea, regionOf } from '../../src/geometry/region.js';
import { box } from '../support/scenes.js';
import { slicedArea } from '../support/sliced-area.js';

const SQUARE = box(0, 0, 10);

test.each([
  ['a square', SQUARE, [], 100, false],
  ['a square, closed and the other way round', [...SQUARE, SQUARE[0]].reverse(), [], 100, false],
  [
    'a bow tie',
    [
      [0, 0],
      [10, 10],
      [10, 0],
      [0, 10],
    ],
    [],
    50,
    true,
  ],
  ['a square traced twice', [...SQUARE, ...SQUARE], [], 100, true],
  [
    'a line',
    [
      [0, 0],
      [5, 5],
      [9, 9],
    ],
    [],
    0,
    false,
  ],
  [
    'a point',
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
    [],
    0,
    false,
  ],
  ['a hole', SQUARE, [box(2, 2, 3)], 91, false],
  ['overlapping holes', SQUARE, [box(2, 2, 3), box(4, 4, 3)], 83, false],
  ['a hole that sticks out', SQUARE, [box(8, 8, 5)], 96, false],
  ['a hole along an edge', SQUARE, [box(0, 0, 5, 10)], 50, false],
  ['a hole outside', SQUARE, [box(20, 20, 5)], 100, false],
])('%s', (_, outline, holes, area, crossed) => {
  const region = regionOf(outline, holes);
  expect(planeArea(region.points, region.edges)).toBeCloseTo(area, 9);
  expect(region.crossed).toBe(crossed);
});

test.each([4, 1000])(
  'any outline with holes on a grid of %i has the area that slicing gives',
  (max) => {
    const ring = fc.array(fc.tuple(fc.nat(max), fc.nat(max)), { minLength: 3, maxLength: 8 });
    fc.assert(
      fc.property(ring, fc.array(ring, { maxLength: 2 }), (outline, holes) => {
        const { points, edges } = regionOf(outline, holes);
        expect(planeArea(points, edges)).toBeCloseTo(slicedArea([outline, ...holes]), 4);
      }),
      { seed: 4, numRuns: 300 },
    );
  },
  120_000,
);

test('outlines whose corners and sides miss each other by a hair have the area that slicing gives', () => {
  const hair = fc.integer({ min: -9, max: 9 });
  const ring = fc.array(fc.tuple(fc.nat(3), fc.nat(3), hair, hair), { minLength: 3, maxLength: 10 });
  const rings = fc.array(ring, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(rings, fc.integer({ min: -11, max: -6 }), (corners, power) => {
      const moved = ([x, y, dx, dy]) => [x + dx * 10 ** power, y + dy * 10 ** power];
      const [outline, ...holes] = corners.map((one) => one.map(moved));
      const { points, edges } = regionOf(outline, holes);
      expect(planeArea(points, edges)).toBeCloseTo(slicedArea([outline, ...holes]), 6);
    }),
    { seed: 4, numRuns: 300 },
  );
});
