import { DEGREE, ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, unwrap } from './ellipsoid.js';
import type { LngLat, Projection } from './types.js';
import type { Point } from '../geometry/point.js';

const northing = (lat: number): number => Math.asinh(Math.tan(lat * DEGREE));
const latitude = (y: number): number => Math.atan(Math.sinh(y)) / DEGREE;

/** Web map coordinates: the world is the unit square, y down. Longitudes past 180 land on the next copy. */
export function toWorld([lng, lat]: LngLat): Point {
  return [0.5 + lng / 360, 0.5 - northing(lat) / (2 * Math.PI)];
}

export function fromWorld([x, y]: Point): LngLat {
  return [(x - 0.5) * 360, latitude((0.5 - y) * 2 * Math.PI)];
}

/** Web Mercator, scaled to about true size at `origin`. */
export function mercator(origin: LngLat): Projection {
  const radius = EQUATORIAL_RADIUS * Math.cos(origin[1] * DEGREE);
  const originY = northing(origin[1]);
  return {
    toPlane: ([lng, lat]) => [radius * unwrap(lng - origin[0]) * DEGREE, radius * (northing(lat) - originY)],
    toLngLat: ([x, y]) => [unwrap(origin[0] + x / radius / DEGREE), latitude(originY + y / radius)],
    scaleAt(_x: number, y: number): Point {
      // Spherical formulas on an ellipsoid: the two directions differ by up to 0.67 %.
      const cos = 1 / Math.cosh(originY + y / radius);
      const squash = 1 - ECCENTRICITY_SQUARED * (1 - cos * cos);
      const alongX = (EQUATORIAL_RADIUS * cos) / (radius * Math.sqrt(squash));
      return [alongX, (alongX * (1 - ECCENTRICITY_SQUARED)) / squash];
    },
  };
}

/** A ring whose longitudes run on and do not come back goes around a pole. A flat map needs it closed over that pole. */
export function closedOverPole(ring: readonly LngLat[]): LngLat[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  if (Math.abs(first[0] - last[0]) <= 180) return ring as LngLat[];
  const northward =
    ring.reduce((total, [lng, lat], i) => total + (i && lat * (lng - ring[i - 1][0])), 0) /
    (last[0] - first[0]);
  const pole = northward < 0 ? -90 : 90;
  return [...ring, [last[0], pole], [first[0], pole], first];
}
