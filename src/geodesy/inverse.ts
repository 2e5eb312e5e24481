import { CodedError } from '../coded-error.js';
import { Geodesic } from './ellipsoid.js';
import type { LngLat } from './types.js';

export function isPosition(value: unknown): value is LngLat {
  return (
    Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]) && Math.abs(value[1]) <= 90
  );
}

function inverse(from: LngLat, to: LngLat, mask: number): ReturnType<typeof Geodesic.WGS84.Inverse> {
  if (!isPosition(from) || !isPosition(to)) {
    throw new CodedError(
      'invalid-position',
      `Got ${String(isPosition(from) ? to : from)}; expected [longitude, latitude] with a latitude from -90 to 90.`,
    );
  }
  return Geodesic.WGS84.Inverse(from[1], from[0], to[1], to[0], mask);
}

/** Length in metres of the shortest path on WGS84. */
export function distance(from: LngLat, to: LngLat): number {
  return inverse(from, to, Geodesic.DISTANCE).s12!;
}

/** Direction of the shortest path at its start, in degrees clockwise from north, from 0 up to 360. */
export function azimuth(from: LngLat, to: LngLat): number {
  return (inverse(from, to, Geodesic.AZIMUTH).azi1! + 360) % 360;
}
