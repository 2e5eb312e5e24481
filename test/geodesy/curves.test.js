import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as geodesy from '../../src/geodesy.js';
import {
  anyAzimuth,
  anyPlace,
  between,
  expectSame,
  expectWithin,
  gapToLeg,
  go,
  heading,
  holds,
  sized,
  to,
  turn,
} from '../support/geodesy.js';
import { geodesic, ZURICH } from '../support/scenes.js';

const { intersect, nearestPoint, pointAlong, segment } = geodesy;
const length = sized(1, 1e6);
const signed = fc.tuple(length, fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);
const NONE = { points: [], overlapping: false };
const SHARED = { points: [], overlapping: true };

describe('lines and paths', () => {
  test('a point that is set out along and across a line is found there again', () =>
    holds([anyPlace, anyAzimuth, signed, signed], (position, azimuth, along, across) => {
      const foot = go(position, azimuth, along);
      const point = to(foot.position, foot.azimuth + 90, across);
      expectSame(pointAlong({ position, azimuth }, along, across).position, point);
      const found = nearestPoint({ position, azimuth }, point);
      expectSame(found.position, foot.position);
      expectWithin(found.along, along);
      expectWithin(found.across, across);
    }));

  test('the nearest point of a segment may be its end', () =>
    holds([anyPlace, anyAzimuth, length, anyAzimuth, length], (from, azimuth, meters, toPoint, away) => {
      const [end, point] = [to(from, azimuth, meters), to(from, toPoint, away)];
      expectWithin(Math.abs(nearestPoint(segment(from, end), point).across), gapToLeg(from, end, point));
    }));

  test('a path is walked, sliced and tested across its corners', () =>
    holds([anyPlace, anyAzimuth, sized(1, 5e5), between(-120, 120)], (start, azimuth, leg, bend) => {
      const corner = go(start, azimuth, leg);
      const onSecond = (meters) => go(corner.position, corner.azimuth + bend, meters);
      const path = [start, corner.position, corner.position, onSecond(leg).position];
      const beside = to(onSecond(leg / 2).position, onSecond(leg / 2).azimuth - 90, leg / 10);
      expectWithin(geodesy.pathLength(path), 2 * leg);
      expectSame(geodesy.pointAlongPath(path, 1.5 * leg, -leg / 10).position, beside);
      expectWithin(geodesy.nearestOnPath(path, beside).along, 1.5 * leg);
      expect([onSecond(leg / 3).position, beside].map((point) => geodesy.isOnPath(path, point))).toEqual([
        true,
        false,
      ]);
      const slice = geodesy.slicePath(path, 5 * leg, leg / 4);
      expect(slice).toHaveLength(3);
      expectSame(slice[2], to(start, azimuth, leg / 4));
      expectWithin(geodesy.pathLength(slice), 1.75 * leg);
    }));

  test('a rhumb line ends at the pole, and runs straight from it', () => {
    expect(() => geodesy.rhumbDestination([0, 80], 45, 2e6)).toThrow(/ends at a pole/);
    expectWithin(geodesy.rhumbDistance([20, 90], [100, 80]), geodesic([0, 90], [0, 80]));
    expectSame(
      geodesy.rhumbInterpolate([20, 90], [100, 80], 0.5),
      geodesy.interpolate([100, 90], [100, 80], 0.5),
    );
  });

  test.each([
    [[0, 120, -120].map((lng) => [lng, 60]), ['north']],
    [[0, -120, 120].map((lng) => [lng, -1]), ['south']],
    [
      [
        [170, 80],
        [-170, 80],
        [180, 89],
      ],
      [],
    ],
    [
      [
        [10, 0],
        [90, 85],
        [180, 80],
        [-90, 85],
        [-10, 0],
        [-90, -85],
        [180, -80],
        [90, -85],
      ],
      ['north', 'south'],
    ],
  ])('a ring knows its poles, either way round: %j', (ring, poles) => {
    expect([ring, ring.toReversed()].map(geodesy.enclosedPoles)).toEqual([poles, poles]);
  });
});

describe('circles and arcs', () => {
  const anyArc = fc.record({
    center: anyPlace,
    radius: length,
    start: anyAzimuth,
    sweep: fc.oneof(between(5, 350), between(-350, -5)),
  });
  const chords = ({ center, radius, start }, sweep, count) =>
    geodesy.pathLength(
      Array.from({ length: count + 1 }, (_, i) => to(center, start + (sweep * i) / count, radius)),
    );
  /** Chords fall short by the square of their size, which Richardson's rule takes out. */
  const lengthOf = (arc, sweep) => (4 * chords(arc, sweep, 600) - chords(arc, sweep, 300)) / 3;

  test('length, direction, nearest point and containment', () =>
    holds(
      [anyArc, between(0.05, 0.95), between(0.2, 1.8)],
      (arc, share, out) => {
        const spoke = go(arc.center, arc.start + share * arc.sweep, arc.radius);
        const point = to(arc.center, arc.start + share * arc.sweep, out * arc.radius);
        const [along, across] = [
          lengthOf(arc, share * arc.sweep),
          Math.sign(arc.sweep) * (1 - out) * arc.radius,
        ];
        expectWithin(geodesy.curveLength(arc), lengthOf(arc, arc.sweep));
        expectSame(pointAlong(arc, along, across).position, point, 0.002);
        const found = nearestPoint(arc, point);
        expectSame(found.position, spoke.position);
        expectWithin(found.along, along);
        expectWithin(found.across, across);
        expectWithin(turn(spoke.azimuth, found.azimuth), 90 * Math.sign(arc.sweep), 1e-4);
        expect(geodesy.contains(arc, point)).toBe(out < 1);
        const past = to(arc.center, arc.start - 2 * Math.sign(arc.sweep), arc.radius / 2);
        expect([geodesy.contains(arc, past), nearestPoint(arc, past).along]).toEqual([false, 0]);
      },
      40,
    ));

  test('tangents touch both circles at right angles', () =>
    holds(
      [anyPlace, anyAzimuth, length, between(0.05, 0.45), between(0.05, 0.45)],
      (center, azimuth, apart, one, other) => {
        const [a, b] = [
          { center, radius: one * apart },
          { center: to(center, azimuth, apart), radius: other * apart },
        ];
        const [common, fromPoint] = [geodesy.tangents(a, b), geodesy.tangents(center, b)];
        expect([common.length, fromPoint.length]).toEqual([4, 2]);
        const expectTouch = (circle, at, toward) => {
          expectWithin(geodesic(circle.center, at), circle.radius);
          expectWithin(
            Math.cos((turn(heading(at, circle.center), heading(at, toward)) * Math.PI) / 180) * apart,
            0,
          );
        };
        for (const [p, q] of common) expectTouch(a, p, q);
        for (const [p, q] of [...common, ...fromPoint]) expectTouch(b, q, p);
      },
      60,
    ));

  test.each([
    [30, 3],
    [20, 2],
    [10, 1],
    [5, 0],
    [0, 0],
  ])('circles of 10 and 20 m that are %d m apart have %d tangents', (apart, count) => {
    expect(
      geodesy.tangents({ center: ZURICH, radius: 10 }, { center: to(ZURICH, 33, apart), radius: 20 }),
    ).toHaveLength(count);
  });
});

describe('intersections', () => {
  const lineThrough = (point, azimuth, before) => go(point, azimuth, -before);
  const expectAmong = ({ points }, point, count) => {
    expect(points).toHaveLength(count);
    expectWithin(Math.min(...points.map((one) => geodesic(one, point))), 0);
  };

  test('lines and circles that are laid through a point meet there', () =>
    holds(
      [anyPlace, anyAzimuth, between(5, 85), length, between(0.05, 1)],
      (point, azimuth, angle, one, share) => {
        const other = share * one;
        const [a, b] = [lineThrough(point, azimuth, one), lineThrough(point, azimuth + angle, other)];
        const [c, d] = [
          { center: a.position, radius: one },
          { center: b.position, radius: other },
        ];
        expectAmong(intersect(a, b), point, 1);
        expectAmong(intersect({ ...a, length: 2 * one }, { ...b, length: Infinity }), point, 1);
        expect(intersect({ ...a, length: 0.99 * one }, b)).toEqual(NONE);
        for (const [first, second] of [
          [a, d],
          [d, a],
          [c, d],
        ]) {
          const found = intersect(first, second);
          expectAmong(found, point, 2);
          for (const one of found.points) expectWithin(geodesic(one, d.center), other);
        }
        const arc = { ...d, start: heading(d.center, point) - 1, sweep: 2 };
        expectAmong(intersect(a, arc), point, 1);
      },
    ));

  test('none, one where they touch, or infinitely many', () =>
    holds(
      [anyPlace, anyAzimuth, sized(1, 1e5)],
      (start, azimuth, size) => {
        const piece = (from, end) => segment(to(start, azimuth, from * size), to(start, azimuth, end * size));
        const circle = (at, radius) => ({ center: to(start, azimuth, at * size), radius: radius * size });
        const arc = (from, sweep) => ({ ...circle(0, 1), start: from, sweep });
        expect(intersect({ position: start, azimuth }, go(start, azimuth, size))).toEqual(SHARED);
        expect(intersect(piece(0, 2), piece(3, 1))).toEqual(SHARED);
        expect(intersect(piece(0, 1), piece(2, 3))).toEqual(NONE);
        expectAmong(intersect(piece(0, 1), piece(1, 2)), to(start, azimuth, size), 1);
        expect(intersect(circle(0, 1), circle(0, 1))).toEqual(SHARED);
        expect(intersect(arc(0, 90), arc(120, -60))).toEqual(SHARED);
        expect(intersect(arc(0, 180), arc(180, 180)).points).toHaveLength(2);
        for (const other of [circle(0, 2), circle(3, 1), circle(0.2, 0.5), arc(100, 50)])
          expect(intersect(other.sweep ? arc(0, 90) : circle(0, 1), other)).toEqual(NONE);
        expectAmong(intersect(circle(0, 1), circle(3, 2)), to(start, azimuth, size), 1);
        const rim = go(start, azimuth, size);
        const across = { ...rim, azimuth: rim.azimuth + 90 };
        expectAmong(intersect(across, circle(0, 1)), rim.position, 1);
        expect(intersect(across, circle(0, 0.99))).toEqual(NONE);
      },
      60,
    ));
});

describe('densifying', () => {
  const northing = (lat) => Math.asinh(Math.tan((lat * Math.PI) / 180));
  /** Where a Mercator map draws a share of the way along some of the pieces. */
  const drawn = (dense, share) =>
    dense.slice(1).flatMap(([lng, lat], i) => {
      const [fromLng, fromLat] = dense[i];
      expect(Math.abs(lng - fromLng)).toBeLessThanOrEqual(180);
      if (i % Math.ceil(dense.length / 8) || Math.max(Math.abs(lat), Math.abs(fromLat)) > 89.9) return [];
      const y = northing(fromLat) + share * (northing(lat) - northing(fromLat));
      return [[fromLng + share * (lng - fromLng), (Math.atan(Math.sinh(y)) * 180) / Math.PI]];
    });

  test('what is drawn stays within the tolerance of lines and arcs', () =>
    holds(
      [anyPlace, anyAzimuth, sized(100, 5e6), sized(1e-6, 1e-2), between(0.1, 0.9)],
      (from, azimuth, size, fineness, share) => {
        const [end, tolerance] = [to(from, azimuth, size), fineness * size];
        for (const point of drawn(geodesy.densify([from, end], tolerance), share))
          expectWithin(gapToLeg(from, end, point), 0, tolerance);
        const rim = geodesy.densifyArc(
          { center: from, radius: size, start: azimuth, sweep: -200 },
          tolerance,
        );
        expectSame(rim.at(-1), to(from, azimuth - 200, size));
        for (const point of drawn(rim, share)) expectWithin(geodesic(from, point), size, tolerance);
      },
      60,
    ));

  test('it adds nothing where a line is straight on the map, and bends an S across the equator', () => {
    expect(
      geodesy.densify(
        [
          [5, -60],
          [5, 60],
        ],
        0.01,
      ),
    ).toHaveLength(2);
    expect(
      geodesy.densify(
        [
          [-40, -40],
          [40, 40],
        ],
        1000,
      ).length,
    ).toBeGreaterThan(20);
  });
});

test.each([
  () => geodesy.destination([0, 91], 0, 1),
  () => geodesy.destination(ZURICH, NaN, 1),
  () => geodesy.pointAlongPath([ZURICH, ZURICH], 1),
  () => geodesy.curveLength({ center: ZURICH, radius: -1 }),
  () => geodesy.densify([ZURICH, [0, 0]], 0),
  () => geodesy.area([ZURICH]),
  () => geodesy.bufferPath([ZURICH], 0),
  () => geodesy.traverse(ZURICH, []),
  () => geodesy.planProfile([{ along: 0, least: 2, most: 1 }]),
])('bad input is a coded error: %s', (call) => {
  expect(call).toThrow(geodesy.GeodesyError);
});
