import geographiclib from 'geographiclib-geodesic';
import type { LngLat } from './types.js';

export const { Geodesic } = geographiclib;
export const DEGREE = Math.PI / 180;
export const EQUATORIAL_RADIUS = 6378137;
export const MEAN_RADIUS = 6371008.8;
const FLATTENING = 1 / 298.257223563;
export const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export type Vector = [x: number, y: number, z: number];

/** Earth-centred coordinates, in metres, of a position at a height above the ellipsoid. */
export function toCartesian([lng, lat]: LngLat, height = 0): Vector {
  const sin = Math.sin(lat * DEGREE);
  const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
  const axial = (normal + height) * Math.cos(lat * DEGREE);
  return [
    axial * Math.cos(lng * DEGREE),
    axial * Math.sin(lng * DEGREE),
    (normal * (1 - ECCENTRICITY_SQUARED) + height) * sin,
  ];
}

/** The position on the ellipsoid in the direction of an earth-centred vector. */
export function fromCartesian([x, y, z]: Vector): LngLat {
  const axial = (1 - ECCENTRICITY_SQUARED) * Math.sqrt(x * x + y * y);
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, axial) / DEGREE];
}

/** The longitude equal to `lng`, modulo a full turn, that is nearest to `near`. */
export function unwrap(lng: number, near = 0): number {
  // Both edges of a map of the whole world stay where they are.
  return Math.abs(lng - near) < 180 + 1e-9 ? lng : lng - 360 * Math.round((lng - near) / 360);
}

/** An angle as degrees from 0 up to 360. */
export const compass = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** A middle position that neither the antimeridian nor a few strays disturb. */
export function medianPosition(positions: readonly LngLat[]): LngLat {
  const vectors = positions.map((position) => toCartesian(position));
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const sorted = new Float64Array(vectors.map((vector) => vector[axis])).sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  });
  return fromCartesian([x, y, z]);
}
