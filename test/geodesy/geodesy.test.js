import { describe, expect, test } from 'vitest';
import { enclosedArea } from '../../src/geodesy/area.js';
import { densify } from '../../src/geodesy/densify.js';
import { destination, interpolate } from '../../src/geodesy/direct.js';
import { medianPosition } from '../../src/geodesy/ellipsoid.js';
import { azimuth, distance } from '../../src/geodesy/inverse.js';
import { fromWorld, mercator, toWorld } from '../../src/geodesy/mercator.js';
import { stereographic } from '../../src/geodesy/stereographic.js';
import { box, geodesic } from '../support/scenes.js';
import { errorOf, expectNear } from '../support/scenes-expect.js';

const near = (pair, digits) => pair.map((value) => expect.closeTo(value, digits));
const areaOf = (ring) =>
  enclosedArea(
    ring,
    ring.map((_, i) => [i, (i + 1) % ring.length]),
  );

describe('geodesics', () => {
  test.each([
    ['a degree of the equator', [179.5, 0], [-179.5, 0], (6378137 * Math.PI) / 180],
    ['the meridian quadrant', [0, 0], [0, 90], 10001965.729],
    ['Wellington to Salamanca, from GeographicLib’s manual', [174.81, -41.32], [-5.5, 40.96], 19959679.267],
  ])('%s', (_, from, to, meters) => expect(distance(from, to)).toBeCloseTo(meters, 2));

  test('azimuths run clockwise from north', () => {
    expect(
      [
        [0, 1],
        [1, 0],
        [0, -1],
        [-1, 0],
      ].map((to) => azimuth([0, 0], to)),
    ).toEqual([0, 90, 180, 270]);
  });

  test('a destination is found, and a midpoint across the antimeridian', () => {
    expect(destination([10, 0], 270, (6378137 * Math.PI) / 180)).toEqual(near([9, 0], 9));
    expect(interpolate([170, 0], [-150, 0], 0.5)).toEqual(near([-170, 0], 9));
  });

  test('a position that is not on Earth is refused', () => {
    for (const bad of [[0, 91], [NaN, 0], undefined])
      expect(errorOf(() => distance([0, 0], bad)).code).toBe('invalid-position');
  });

  test('a densified line stays on its geodesic, without a jump', () => {
    const ends = [
      [140, 36],
      [-122, 38],
    ];
    const path = densify(ends);
    expect(path.at(-1)).toEqual([238, 38]);
    expect(Math.max(...path.map(([, lat]) => lat))).toBeGreaterThan(48);
    path.slice(1).forEach((position, i) => {
      expect(position[0] - path[i][0]).toBeGreaterThan(0);
      expect(geodesic(ends[0], position) + geodesic(position, ends[1])).toBeCloseTo(geodesic(...ends), 3);
    });
  });

  test('the median position ignores the antimeridian and a stray', () => {
    expect(
      geodesic(
        medianPosition([
          [179.99, 10],
          [-179.99, 10],
          [180, 10.01],
          [0, 0],
        ]),
        [180, 10],
      ),
    ).toBeLessThan(2000);
  });
});

describe('areas', () => {
  test('an octant is an eighth of the ellipsoid’s 510 065 621.724 km²', () => {
    expectNear(
      areaOf([
        [0, 0],
        [90, 0],
        [0, 90],
      ]),
      510065621.724e6 / 8,
      1e-10,
    );
  });

  test.each(
    [0, 45, 78].flatMap((lat) => [
      [lat, 1e-6],
      [lat, 1e-2],
    ]),
  )('a cell at %d° that is %d° wide follows the radii of curvature', (lat, size) => {
    const [e2, radians] = [0.00669437999014, Math.PI / 180];
    const w2 = 1 - e2 * Math.sin(lat * radians) ** 2;
    const truth = (6378137 ** 2 * (1 - e2) * Math.cos(lat * radians) * (size * radians) ** 2) / w2 ** 2;
    expectNear(areaOf(box(180 - size / 2, lat - size / 2, size)), truth, 1e-6);
  });
});

describe.each([stereographic, mercator])('%o', (project) => {
  test.each([[[8, 47]], [[179.9, -17]], [[15, 78]]])('inverts, and knows its scale, around %j', (origin) => {
    const { toPlane, toLngLat, scaleAt } = project(origin);
    expect(toPlane(origin)).toEqual(near([0, 0], 6));
    const [x, y] = [150e3, -90e3];
    expect(toPlane(toLngLat([x, y]))).toEqual(near([x, y], 5));
    const steps = [
      [x + 1, y],
      [x, y + 1],
    ].map((point) => geodesic(toLngLat([x, y]), toLngLat(point)));
    expect(scaleAt(x, y)).toEqual(near(steps, 5));
  });
});

test('the web map’s square ends at 85.0511°', () => {
  expect(toWorld([-180, 85.0511287798])).toEqual(near([0, 0], 9));
  expect(fromWorld([0.75, 1])).toEqual(near([90, -85.0511287798], 9));
});
