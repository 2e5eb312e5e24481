import { Geodesic } from './ellipsoid.js';
import type { LngLat } from './types.js';

/** Where a geodesic ends that starts at `azimuth` degrees from north and runs for `meters`. */
export function destination([lng, lat]: LngLat, azimuth: number, meters: number): LngLat {
  const { lon2, lat2 } = Geodesic.WGS84.Direct(lat, lng, azimuth, meters);
  return [lon2!, lat2!];
}

/** The position at a fraction of the shortest path; its longitude continues from `from` without a jump. */
export function interpolate(from: LngLat, to: LngLat, fraction: number): LngLat {
  const line = Geodesic.WGS84.InverseLine(from[1], from[0], to[1], to[0]);
  const { lon2, lat2 } = line.Position(fraction * line.s13, Geodesic.STANDARD | Geodesic.LONG_UNROLL);
  return [lon2!, lat2!];
}
