// Random places and independent answers for the geodesy tests. Nothing here uses the library.
import fc from 'fast-check';
import { expect } from 'vitest';
import { geodesic, WGS84 } from './scenes.js';

export const between = (min, max) =>
  fc.integer({ min: 0, max: 1e9 }).map((n) => min + (max - min) * ((n * 0.6180339887) % 1));
/** As often small as large. */
export const sized = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
export const anyAzimuth = fc.oneof(
  { arbitrary: between(0, 360), weight: 4 },
  fc.constantFrom(0, 90, 180, 270),
);
export const anyPlace = fc.oneof(
  { arbitrary: fc.tuple(between(-180, 180), between(-89, 89)), weight: 2 },
  fc.tuple(fc.constantFrom(180, -180, 179.9999, -179.99), between(-80, 80)),
  fc.tuple(between(-180, 180), fc.constantFrom(90, -90, 89.9999, -89.99, 0)),
);

export const holds = (arbitraries, check, numRuns = 150) =>
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 6, numRuns, endOnFailure: true },
  );

export function go([lng, lat], azimuth, meters) {
  const { lon2, lat2, azi2 } = WGS84.Direct(lat, lng, azimuth, meters);
  return { position: [lon2, lat2], azimuth: azi2 };
}
export const to = (...course) => go(...course).position;
export const heading = ([lng1, lat1], [lng2, lat2]) => WGS84.Inverse(lat1, lng1, lat2, lng2).azi1;
export const turn = (from, onto) => ((((onto - from) % 360) + 540) % 360) - 180;

export const MILLIMETER = 0.001;
export const expectSame = (a, b, meters = MILLIMETER) => expect(geodesic(a, b)).toBeLessThan(meters);
export const expectWithin = (value, wanted, slack = MILLIMETER) =>
  expect(Math.abs(value - wanted)).toBeLessThan(slack);

/** The least distance from a point to a leg, by ternary search. */
export function gapToLeg(from, end, point) {
  const line = WGS84.InverseLine(from[1], from[0], end[1], end[0]);
  const gapAt = (meters) => {
    const { lon2, lat2 } = line.Position(meters);
    return geodesic([lon2, lat2], point);
  };
  let [low, high] = [0, line.s13];
  while (high - low > 1e-5) {
    const third = (high - low) * 0.49;
    if (gapAt(low + third) < gapAt(high - third)) high -= third;
    else low += third;
  }
  return gapAt(low);
}

export const gapToPath = (path, point) =>
  Math.min(...path.slice(1).map((end, i) => gapToLeg(path[i], end, point)));
