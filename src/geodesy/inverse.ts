import { needNumber, needPosition } from './checks.js';
import { compass, Geodesic, toCartesian } from './ellipsoid.js';
import type { LngLat } from './types.js';

export function inverse(
  from: LngLat,
  to: LngLat,
  mask: number,
): Required<ReturnType<typeof Geodesic.WGS84.Inverse>> {
  return Geodesic.WGS84.Inverse(needPosition(from)[1], from[0], needPosition(to)[1], to[0], mask) as never;
}

/** Length in metres of the shortest path on WGS84. */
export function distance(from: LngLat, to: LngLat): number {
  return inverse(from, to, Geodesic.DISTANCE).s12;
}

/** Direction of the shortest path at its start, in degrees clockwise from north, from 0 up to 360. */
export function azimuth(from: LngLat, to: LngLat): number {
  return compass(inverse(from, to, Geodesic.AZIMUTH).azi1);
}

/** Degrees of arc along the shortest path, on the auxiliary sphere: 90 from the equator to a pole. */
export function angularDistance(from: LngLat, to: LngLat): number {
  return inverse(from, to, Geodesic.DISTANCE).a12;
}

/** Metres in a straight line through space, between positions with heights above the ellipsoid. */
export function distance3d(from: readonly [...LngLat, height?: number], to: typeof from): number {
  const [a, b] = [from, to].map(([lng, lat, height = 0]) =>
    toCartesian(needPosition([lng, lat]), needNumber(height, 'height')),
  );
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}
