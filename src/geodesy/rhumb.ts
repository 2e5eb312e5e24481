import { routeMessage } from '../messages/en/routes.js';
import { GeodesyError, needNumber, needPosition } from './checks.js';
import { destination } from './direct.js';
import { compass, DEGREE, ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, unwrap } from './ellipsoid.js';
import { distance } from './inverse.js';
import type { LngLat } from './types.js';

const ECCENTRICITY = Math.sqrt(ECCENTRICITY_SQUARED);
/** Three-point Gauss-Legendre quadrature, as a share of the interval and a weight. */
const NODES = [
  [0.5 - Math.sqrt(0.15), 5],
  [0.5, 8],
  [0.5 + Math.sqrt(0.15), 5],
];

const fromEquator = (lat: number): number => Math.sign(lat) * distance([0, 0], [0, lat]);
const cosine = (lat: number): number => Math.sin((90 - Math.abs(lat)) * DEGREE);

function isometricLatitude(lat: number): number {
  const sin = Math.sin(lat * DEGREE);
  return Math.asinh(sin / cosine(lat)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * sin);
}

/** Metres east for each degree of longitude that a rhumb line crosses between two latitudes. */
function eastingPerDegree(from: number, to: number): number {
  const toPole = 90 - Math.max(Math.abs(from), Math.abs(to));
  if (!toPole) return 0;
  if (Math.abs(to - from) > 0.03 * toPole)
    return (
      (DEGREE * (fromEquator(to) - fromEquator(from))) / (isometricLatitude(to) - isometricLatitude(from))
    );
  // Nearly along a parallel both differences vanish, so their integrands are compared instead.
  let [meridian, isometric] = [0, 0];
  for (const [share, weight] of NODES) {
    const lat = from + share * (to - from);
    const squash = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * DEGREE) ** 2;
    meridian += weight / squash ** 1.5;
    isometric += weight / (squash * cosine(lat));
  }
  return (DEGREE * EQUATORIAL_RADIUS * meridian) / isometric;
}

function eastAndNorth(from: LngLat, to: LngLat): [east: number, north: number] {
  const lngs = unwrap(needPosition(to)[0] - needPosition(from)[0]);
  const north = Math.sign(to[1] - from[1]) * distance([0, from[1]], [0, to[1]]);
  return [lngs * eastingPerDegree(from[1], to[1]), north];
}

/** Metres along the shorter line of constant azimuth. */
export function rhumbDistance(from: LngLat, to: LngLat): number {
  return Math.hypot(...eastAndNorth(from, to));
}

export function rhumbAzimuth(from: LngLat, to: LngLat): number {
  return compass(Math.atan2(...eastAndNorth(from, to)) / DEGREE);
}

/** @throws GeodesyError where the line would run past a pole, at which it ends. */
export function rhumbDestination(from: LngLat, azimuth: number, meters: number): LngLat {
  const angle = needNumber(azimuth, 'azimuth') * DEGREE;
  const north = needNumber(meters, 'distance') * Math.cos(angle);
  if (Math.abs(fromEquator(needPosition(from)[1]) + north) > fromEquator(90) + 1e-6)
    throw new GeodesyError('no-solution', routeMessage('geodesy.pastPole', { meters: String(meters) }));
  const [, lat] = destination(from, 0, north);
  const perDegree = eastingPerDegree(from[1], lat);
  return [unwrap(from[0] + (perDegree && (meters * Math.sin(angle)) / perDegree)), lat];
}

export function rhumbInterpolate(from: LngLat, to: LngLat, fraction: number): LngLat {
  const [east, north] = eastAndNorth(from, to);
  // A pole has every longitude, so the other end names the meridian.
  const start: LngLat = Math.abs(from[1]) === 90 ? [to[0], from[1]] : from;
  return rhumbDestination(
    start,
    Math.atan2(east, north) / DEGREE,
    needNumber(fraction, 'fraction') * Math.hypot(east, north),
  );
}
