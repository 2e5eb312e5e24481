import { needNumber, needPosition } from './checks.js';
import { compass, Geodesic } from './ellipsoid.js';
import { inverse } from './inverse.js';
import type { LngLat, Pose } from './types.js';

/** Where a geodesic leads, and which way it points there. */
export function advance({ position, azimuth }: Pose, meters: number): Pose {
  const [lng, lat] = needPosition(position);
  const end = Geodesic.WGS84.Direct(lat, lng, needNumber(azimuth, 'azimuth'), needNumber(meters, 'distance'));
  return { position: [end.lon2!, end.lat2!], azimuth: compass(end.azi2!) };
}

export const turned = ({ position, azimuth }: Pose, degrees: number): Pose => ({
  position,
  azimuth: compass(azimuth + degrees),
});

/** Steps to the right, or for a negative offset to the left, and faces the same way again. */
export const sidestep = (pose: Pose, meters: number): Pose =>
  meters ? turned(advance(turned(pose, 90), meters), -90) : pose;

/** Where a geodesic ends that starts at `azimuth` degrees from north and runs for `meters`. */
export function destination(from: LngLat, azimuth: number, meters: number): LngLat {
  return advance({ position: from, azimuth }, meters).position;
}

/** The position at a fraction of the shortest path. */
export function interpolate(from: LngLat, to: LngLat, fraction: number): LngLat {
  const { azi1, s12 } = inverse(from, to, Geodesic.DISTANCE | Geodesic.AZIMUTH);
  return destination(from, azi1, needNumber(fraction, 'fraction') * s12);
}
