import { needNumber } from './checks.js';
import { advance, turned } from './direct.js';
import { compass, DEGREE, Geodesic } from './ellipsoid.js';
import { azimuth, distance } from './inverse.js';
import type { Arc, Circle, LngLat, Pose } from './types.js';

/** In metres. A circle that is a little larger would be a smaller one around the antipode. */
export const MAX_RADIUS = 1e7;
/** Degrees for each piece of a length's integral. */
const PIECE = 15;

/** A circle as the arc that runs all around it. */
export function arcOf(
  { center, radius, start = 0, sweep = 360 }: Circle & Partial<Arc>,
  maxRadius = MAX_RADIUS,
): Arc {
  return {
    center,
    radius: needNumber(radius, 'radius', 0, maxRadius),
    start: needNumber(start, 'start'),
    sweep: needNumber(sweep, 'sweep', -360, 360),
  };
}

/** 1 for clockwise and -1 for anticlockwise. */
export const directionOf = ({ sweep }: Arc): number => (sweep < 0 ? -1 : 1);

/** The point that lies some degrees along an arc, facing along it. */
export function poseOnArc(arc: Arc, degrees: number): Pose {
  const spoke = { position: arc.center, azimuth: arc.start + directionOf(arc) * degrees };
  return turned(advance(spoke, arc.radius), 90 * directionOf(arc));
}

/** Degrees along an arc, from 0 up to 360, to the spoke through a position. */
export const degreesTo = (arc: Arc, point: LngLat): number =>
  compass(directionOf(arc) * (azimuth(arc.center, point) - arc.start));

/** Metres along the first degrees of an arc: the integral of its spokes' reduced length, by Gauss's two-point rule. */
export function lengthOfArc(arc: Arc, degrees = Math.abs(arc.sweep)): number {
  const pieces = Math.ceil(Math.abs(degrees) / PIECE);
  const [lng, lat] = arc.center;
  let total = 0;
  for (let node = 0; node < 2 * pieces; node++) {
    const share = ((node >> 1) + 0.5 + (node % 2 ? 1 : -1) / Math.sqrt(12)) / pieces;
    const spoke = arc.start + directionOf(arc) * share * degrees;
    total += Geodesic.WGS84.Direct(lat, lng, spoke, arc.radius, Geodesic.REDUCEDLENGTH).m12!;
  }
  return pieces && (total * degrees * DEGREE) / (2 * pieces);
}

/** Whether a position is inside a circle or on it; for an arc, inside its sector. */
export function contains(circle: Circle | Arc, point: LngLat): boolean {
  const arc = arcOf(circle);
  const meters = distance(arc.center, point);
  return meters <= arc.radius && (!meters || degreesTo(arc, point) <= Math.abs(arc.sweep));
}
