import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planeArea, regionOf } from '../../src/geometry/region.js';
import { box } from '../support/scenes.js';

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

/** Exact, by another method: slices between all corners and crossings, in which the covered width is linear. */
function slicedArea(rings) {
  const sides = rings
    .flatMap((ring, index) => ring.map((a, i) => ({ a, b: ring.at(i - 1), index })))
    .filter(({ a, b }) => a[1] !== b[1]);
  const xAt = ({ a, b }, y) => a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]);
  const meetings = sides.flatMap((p) =>
    sides.map((q) => 1 / (1 - (xAt(p, 1) - xAt(q, 1)) / (xAt(p, 0) - xAt(q, 0)))),
  );
  const levels = [...rings.flat().map(([, y]) => y), ...meetings.filter((y) => Math.abs(y) < 1e4)].sort(
    (p, q) => p - q,
  );
  let area = 0;
  levels.slice(1).forEach((top, i) => {
    const y = (top + levels[i]) / 2;
    const hits = sides.filter(({ a, b }) => a[1] < y !== b[1] < y).sort((p, q) => xAt(p, y) - xAt(q, y));
    const windings = rings.map(() => 0);
    hits.slice(0, -1).forEach((side, k) => {
      windings[side.index] += Math.sign(side.b[1] - side.a[1]);
      if (windings[0] && !windings.slice(1).some(Boolean))
        area += (xAt(hits[k + 1], y) - xAt(side, y)) * (top - levels[i]);
    });
  });
  return area;
}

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
