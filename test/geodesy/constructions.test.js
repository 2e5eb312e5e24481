import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as geodesy from '../../src/geodesy.js';
import {
  anyAzimuth,
  anyPlace,
  between,
  expectSame,
  expectWithin,
  gapToPath,
  go,
  heading,
  holds,
  sized,
  to,
  turn,
} from '../support/geodesy.js';
import { geodesic, geodesicArea, ZURICH } from '../support/scenes.js';

const at = ([east, north]) => to(ZURICH, (Math.atan2(east, north) * 180) / Math.PI, Math.hypot(east, north));
const plan = (...numbers) => numbers.flatMap((east, i) => (i % 2 ? [] : [at([east, numbers[i + 1]])]));
const areaOf = (polygons) =>
  polygons
    .flatMap((rings) => rings.map((ring, i) => (i ? -1 : 1) * geodesicArea(ring)))
    .reduce((a, b) => a + b, 0);

function walk(start, azimuth, size, steps) {
  let pose = { position: start, azimuth };
  return [
    start,
    ...steps.map(
      ([share, bend], i) => (pose = go(pose.position, pose.azimuth + (i && bend), share * size)).position,
    ),
  ];
}

describe('traverse', () => {
  test('each course has its azimuth and length', () =>
    holds(
      [
        anyPlace,
        fc.array(fc.record({ azimuth: anyAzimuth, length: sized(1, 1e6) }), { minLength: 1, maxLength: 6 }),
      ],
      (start, courses) => {
        const { points, closing } = geodesy.traverse(start, courses);
        courses.forEach(({ azimuth, length }, i) =>
          expectSame(points[i + 1], to(points[i], azimuth, length)),
        );
        expectWithin(closing.length, geodesic(points.at(-1), start));
      },
    ));

  test('a deed closes with the plan’s north, where true azimuths would not', () => {
    const square = [0, 90, 180, 270].map((azimuth) => ({ azimuth, length: 1000 }));
    expect(geodesy.traverse(ZURICH, square, { north: 'plan' }).closing.length).toBeLessThan(1e-4);
    expect(geodesy.traverse(ZURICH, square).closing.length).toBeCloseTo(0.24, 2);
  });

  test('the compass rule spreads the closing error by distance', () => {
    const courses = [100, 100.4, 100, 100].map((length, i) => ({ azimuth: 90 * i, length }));
    const { closing, adjusted } = geodesy.traverse(ZURICH, courses, { north: 'plan' });
    expect([closing.length, closing.azimuth]).toEqual([expect.closeTo(0.4, 4), expect.closeTo(270, 1)]);
    plan(0, 0, -0.0999, 100, 100.1998, 100, 100.0999, 0).forEach((corner, i) =>
      expectSame(adjusted[i], corner),
    );
  });
});

describe('buffer and wedge', () => {
  const steps = fc.array(
    fc.tuple(between(0.1, 1), fc.oneof(between(-179, 179), fc.constantFrom(0, 90, -90, 180))),
    { minLength: 1, maxLength: 5 },
  );
  /** Every corner where two parts meet, and some of the rest. */
  const expectAtDistance = (polygons, path, meters) => {
    for (const ring of polygons.flat()) {
      ring.forEach((point, i) => {
        const bend = turn(heading(point, ring.at(i - 1)) + 180, heading(point, ring[(i + 1) % ring.length]));
        if (i % 97 === 0 || Math.abs(bend) > 1.5) expectWithin(gapToPath(path, point), meters);
      });
    }
  };

  test('a line’s buffer keeps its distance, and holds the line', () =>
    holds(
      [anyPlace, anyAzimuth, sized(100, 1e6), steps, sized(0.02, 1)],
      (start, azimuth, size, legs, share) => {
        const path = walk(start, azimuth, size, legs);
        const polygons = geodesy.bufferPath(path, share * size);
        expect(polygons).toHaveLength(1);
        expectAtDistance(polygons, path, share * size);
        const longest = size * Math.max(...legs.map(([part]) => part));
        const [cap, band] = [Math.PI * (share * size) ** 2, 2 * share * size];
        expect(areaOf(polygons)).toBeGreaterThan(0.99 * (cap + band * longest));
        expect(areaOf(polygons)).toBeLessThan(1.001 * (cap + band * geodesy.pathLength(path)));
      },
      60,
    ));

  test('an area’s buffer and setback keep their distance', () =>
    holds(
      [
        anyPlace,
        sized(10, 1e6),
        fc.array(between(0.3, 1), { minLength: 5, maxLength: 9 }),
        between(-0.15, 0.5),
      ],
      (center, size, spokes, share) => {
        const ring = spokes.map((part, i) => to(center, (360 * i) / spokes.length, part * size));
        const polygons = geodesy.bufferArea([ring], share * size);
        expectAtDistance(polygons, [...ring, ring[0]], Math.abs(share * size));
        expect(Math.sign(areaOf(polygons) - geodesicArea(ring))).toBe(Math.sign(share));
      },
      40,
    ));

  const square = plan(0, 0, 40, 0, 40, 40, 0, 40);
  const dumbbell = plan(
    0,
    0,
    20,
    0,
    20,
    9,
    30,
    9,
    30,
    0,
    50,
    0,
    50,
    20,
    30,
    20,
    30,
    11,
    20,
    11,
    20,
    20,
    0,
    20,
  );
  test.each([
    ['a point', () => geodesy.bufferPath(plan(0, 0), 10), [1], 100 * Math.PI],
    [
      'a line that returns on itself',
      () => geodesy.bufferPath(plan(0, 0, 50, 0, 20, 0), 5),
      [1],
      500 + 25 * Math.PI,
    ],
    [
      'a loop, which leaves a hole',
      () => geodesy.bufferPath([...square, square[0]], 5),
      [2],
      1600 + 800 + 25 * Math.PI - 900,
    ],
    ['a setback', () => geodesy.bufferArea([square.toReversed()], -5), [1], 900],
    [
      'a setback with a hole',
      () => geodesy.bufferArea([square, plan(18, 18, 22, 18, 22, 22, 18, 22)], -5),
      [2],
      900 - 96 - 25 * Math.PI,
    ],
    ['a setback that parts', () => geodesy.bufferArea([dumbbell], -5), [1, 1], 200.13],
    ['a setback that leaves nothing', () => geodesy.bufferArea([square], -25), [], 0],
    ['a setback far past the other side', () => geodesy.bufferArea([square], -500), [], 0],
  ])('%s', (_, make, rings, area) => {
    const polygons = make();
    expect(polygons.map((polygon) => polygon.length)).toEqual(rings);
    expect(areaOf(polygons)).toBeCloseTo(area, 1);
  });

  test('a wedge has its range and its span', () =>
    holds(
      [anyPlace, anyAzimuth, between(1, 359), sized(1, 1e6)],
      (apex, azimuth, span, range) => {
        const [first, ...rim] = geodesy.wedge(apex, azimuth, span, range);
        expect(first).toEqual(apex);
        rim.forEach((point, i) =>
          expectSame(point, to(apex, azimuth + span * (i / (rim.length - 1) - 0.5), range)),
        );
      },
      30,
    ));
});

describe('routes', () => {
  function endsOf(part) {
    if (!part.center) return [part, go(part.position, part.azimuth, part.length)];
    return [0, part.sweep].map((degrees) => {
      const { position, azimuth } = go(part.center, part.start + degrees, part.radius);
      return { position, azimuth: azimuth + 90 * Math.sign(part.sweep) };
    });
  }
  /** Two poses lead to the same place some way on. */
  const expectFollows = (a, b, meters) =>
    [0, meters].forEach((on) => expectSame(to(a.position, a.azimuth, on), to(b.position, b.azimuth, on)));
  function expectSmooth({ parts }, from, radius) {
    parts.forEach((part, i) => {
      expect(part.radius ?? radius).toBe(radius);
      expectFollows(endsOf(part)[0], i ? endsOf(parts[i - 1])[1] : from, radius);
    });
    return endsOf(parts.at(-1))[1];
  }

  test('rounded corners join their legs without a kink', () =>
    holds(
      [
        anyPlace,
        anyAzimuth,
        sized(10, 1e6),
        fc.array(fc.tuple(between(0.7, 1), between(-120, 120)), { minLength: 2, maxLength: 5 }),
        between(0.01, 0.15),
      ],
      (position, azimuth, size, legs, share) => {
        const path = walk(position, azimuth, size, legs);
        const route = geodesy.roundCorners(path, share * size);
        expectSame(expectSmooth(route, { position, azimuth }, share * size).position, path.at(-1));
        for (const { center } of route.parts.filter((part) => part.center))
          expect(gapToPath(path, center)).toBeLessThan(share * size + 0.001);
      },
      60,
    ));

  test('a square rounds to a circle, and no further', () => {
    const square = plan(0, 0, 20, 0, 20, 20, 0, 20);
    expect(geodesy.roundCorners(square, 5, { closed: true }).length).toBeCloseTo(40 + 10 * Math.PI, 4);
    expect(geodesy.roundCorners(square, 10, { closed: true }).length).toBeCloseTo(20 * Math.PI, 3);
    expect(() => geodesy.roundCorners(square, 11)).toThrow(/no room to turn at point 3/);
    expect(() => geodesy.roundCorners(plan(0, 0, 20, 0, 0, 0), 1)).toThrow(/point 2/);
  });

  test('a join meets a line or a circle at its angle, or along it after a final turn', () =>
    holds(
      [
        anyPlace,
        anyAzimuth,
        anyAzimuth,
        anyAzimuth,
        sized(10, 1e6),
        between(20, 120),
        fc.boolean(),
        fc.boolean(),
      ],
      (position, azimuth, toTarget, direction, size, angle, isCircle, finalTurn) => {
        const abeam = go(position, toTarget, size);
        const target = isCircle
          ? { center: abeam.position, radius: size / 3 }
          : { ...abeam, azimuth: abeam.azimuth + 50 + (direction % 80) };
        const radius = size / 20;
        const end = expectSmooth(
          geodesy.joinRoute({ position, azimuth }, target, { radius, angle, finalTurn }),
          { position, azimuth },
          radius,
        );
        const foot = geodesy.nearestPoint(target, end.position);
        const bend = finalTurn ? 0 : angle * Math.sign(turn(foot.azimuth, end.azimuth));
        expectFollows(end, { ...foot, azimuth: foot.azimuth + bend }, radius);
      },
      80,
    ));

  test('a join takes the shorter turn, and there may be none', () => {
    const [from, road] = [{ position: ZURICH, azimuth: 0 }, plan(50, 100, 50, -100)];
    expect(geodesy.joinRoute(from, geodesy.segment(...road), { radius: 10, angle: 90 }).length).toBeCloseTo(
      5 * Math.PI + 40,
      3,
    );
    expect(
      geodesy.joinRoute(from, geodesy.segment(...road), { radius: 10, angle: 90, finalTurn: true }).length,
    ).toBeCloseTo(10 * Math.PI + 30, 3);
    expect(
      geodesy.joinRoute(from, geodesy.segment(...plan(50, 100, 50, 60)), { radius: 10, angle: 90 }),
    ).toBeUndefined();
    expect(
      geodesy.joinRoute(from, { center: ZURICH, radius: 100 }, { radius: 10, angle: 10 }),
    ).toBeUndefined();
    expect(
      geodesy.joinRoute(from, { center: at([0, 100]), radius: 30 }, { radius: 10, angle: 0 }).parts,
    ).toHaveLength(2);
  });
});

describe('profile', () => {
  const fixed = (along, height) => ({ along, least: height, most: height });

  test('a glide slope through one point', () => {
    const slope = -Math.tan((3 * Math.PI) / 180);
    const profile = geodesy.planProfile([{ along: 0 }, fixed(1000, 15), { along: 1200 }], { slope });
    expect(profile.heightAt(0)).toBeCloseTo(15 + 52.408, 3);
    expect(profile.length).toBeCloseTo(1200 / Math.cos((3 * Math.PI) / 180), 6);
    expect(profile.slopes).toEqual([expect.closeTo(slope, 12)]);
  });

  test('it leaves the default slope only as far as a limit asks, and sits on a lone one', () => {
    expect(
      geodesy.planProfile([fixed(0, 0), { along: 100, least: 5, most: 9 }], { slope: 0.02 }).slopes[0],
    ).toBeCloseTo(0.05, 7);
    expect(geodesy.planProfile([{ along: 0 }, { along: 100, least: 5 }]).heightAt(0)).toBeCloseTo(5, 6);
  });

  test('a mistyped limit is named, and the others are kept', () => {
    const { unmet, slopes } = geodesy.planProfile([fixed(0, 100), fixed(10, 1), fixed(20, 2), fixed(30, 3)], {
      leastSlope: -0.2,
      mostSlope: 0.2,
    });
    expect(unmet).toEqual([{ index: 0, miss: expect.closeTo(-100, 5) }]);
    expect(slopes).toHaveLength(1);
  });

  /** The fewest stretches through whole heights at the limits. Those between can only do better. */
  function fewestOnGrid(limits, steepest) {
    const heights = ({ least = -9, most = 9 }) =>
      Array.from({ length: most - least + 1 }, (_, i) => least + i);
    const counts = limits.map(() => new Map());
    limits.forEach((end, k) => {
      for (const height of heights(end)) {
        const ways = limits.slice(0, k).flatMap((start, i) =>
          [...counts[i]].flatMap(([from, count]) => {
            const slope = (height - from) / (end.along - start.along);
            const keeps = ({ along, least = -Infinity, most = Infinity }) =>
              [from + slope * (along - start.along)].every((h) => h > least - 1e-9 && h < most + 1e-9);
            return Math.abs(slope) <= steepest && limits.slice(i, k).every(keeps) ? count + 1 : [];
          }),
        );
        counts[k].set(height, k ? Math.min(...ways) : 0);
      }
    });
    return Math.min(...counts.at(-1).values());
  }

  test('it keeps what can be kept, with no more changes than a search of all whole heights', () => {
    const limit = fc.tuple(
      fc.integer({ min: -5, max: 5 }),
      fc.integer({ min: 0, max: 4 }),
      fc.integer({ min: 1, max: 4 }),
    );
    const kinds = [
      (h) => ({ least: h, most: h }),
      (h) => ({ least: h }),
      (h) => ({ most: h }),
      (h) => ({ least: h, most: h + 2 }),
      (h) => ({ least: h - 1, most: h }),
    ];
    holds(
      [fc.array(limit, { minLength: 2, maxLength: 8 }), fc.constantFrom(1, 2, 10), between(-1, 1)],
      (given, steepest, slope) => {
        let along = 0;
        const limits = given.map(([height, kind, run]) => ({
          along: (along += run),
          ...kinds[kind](height),
        }));
        const profile = geodesy.planProfile(limits, { leastSlope: -steepest, mostSlope: steepest, slope });
        const fewest = fewestOnGrid(limits, steepest);
        expect(profile.unmet.length > 0).toBe(fewest === Infinity);
        expect(profile.slopes.length).toBeLessThanOrEqual(fewest);
        profile.slopes.forEach((one, i) => {
          const [[from, low], [end, high]] = profile.points.slice(i);
          expect(Math.abs(one)).toBeLessThanOrEqual(steepest + 1e-9);
          expectWithin(high - low, one * (end - from), 1e-6);
        });
        limits.forEach(({ along, least = -Infinity, most = Infinity }, index) => {
          const height = profile.heightAt(along);
          expect(height < least - 1e-5 || height > most + 1e-5).toBe(
            profile.unmet.some((one) => one.index === index),
          );
        });
      },
      600,
    );
  });
});

test('from a circle’s centre, the way to meet it at a right angle is straight ahead', () => {
  for (let i = 0; i < 40; i++) {
    const center = [9 * i - 179.3, 4 * i - 80.1];
    const route = geodesy.joinRoute(
      { position: center, azimuth: 37 * i },
      { center, radius: 35 },
      { radius: 3, angle: 90 },
    );
    expect(route.length).toBeCloseTo(35, 3);
  }
});
