import { clamp } from '../geometry/numbers.js';
import { needNumber } from './checks.js';
import { advance } from './direct.js';
import { compass, DEGREE, Geodesic, MEAN_RADIUS } from './ellipsoid.js';
import { inverse } from './inverse.js';
import type { Foot, Line, LngLat, Pose, Segment } from './types.js';

/** In metres: positions nearer than this are one. It is well above GeographicLib's round-off. */
export const SAME_PLACE = 1e-6;
const MAX_STEPS = 30;

/** The shortest path between two positions. */
export function segment(from: LngLat, to: LngLat): Segment {
  const { azi1, s12 } = inverse(from, to, Geodesic.DISTANCE | Geodesic.AZIMUTH);
  return { position: from, azimuth: compass(azi1), length: s12 };
}

/** The same geodesic without its ends. */
export const extended = ({ position, azimuth }: Line): Line => ({ position, azimuth });

/** The first and the last distance along a line. */
export function rangeOf({ length }: Line): [first: number, last: number] {
  if (length === undefined) return [-Infinity, Infinity];
  return [0, length === Infinity ? length : needNumber(length, 'length', 0)];
}

/** The middle of a segment, else the line's own position: where a search along it starts. */
export const middleOf = ({ length = 0 }: Line): number => (length < Infinity ? length / 2 : 0);

/** Metres from a pose to a position, negative to its left. */
export function acrossFrom(pose: Pose, point: LngLat): number {
  const { azimuth, length } = segment(pose.position, point);
  return Math.sin((azimuth - pose.azimuth) * DEGREE) < 0 ? -length : length;
}

/**
 * The point of a line that is nearest to a position, by steps on a sphere with the ellipsoid's curvature
 * (Karney 2023, appendix B).
 */
export function footOnLine(line: Line, point: LngLat): Foot {
  let along = middleOf(line);
  for (let round = 0; round < MAX_STEPS; round++) {
    const pose = advance(line, along);
    const { azi1, m12, M12 } = inverse(pose.position, point, Geodesic.ALL & ~Geodesic.AREA);
    const step = MEAN_RADIUS * Math.atan2(m12 * Math.cos((azi1 - pose.azimuth) * DEGREE), MEAN_RADIUS * M12);
    along += step;
    if (Math.abs(step) < SAME_PLACE) break;
  }
  const [first, last] = rangeOf(line);
  along = clamp(along, first, last);
  const pose = advance(line, along);
  return { ...pose, along, across: acrossFrom(pose, point) };
}
