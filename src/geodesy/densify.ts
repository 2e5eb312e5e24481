import { clamp } from '../geometry/numbers.js';
import { distanceToSegment } from '../geometry/point.js';
import { arcOf, MAX_RADIUS, poseOnArc } from './arc.js';
import { needNumber, needPath } from './checks.js';
import { advance } from './direct.js';
import { DEGREE, EQUATORIAL_RADIUS, unwrap } from './ellipsoid.js';
import { segment } from './line.js';
import { toWorld } from './mercator.js';
import type { Arc, Circle, LngLat } from './types.js';

/** The metres by which a piece that spans `span` metres may stray from its curve. */
export type Tolerance = (middle: LngLat, span: number) => number;

/** Allows bends of about a degree, and less between long pieces, which looks smooth wherever a whole piece shows. */
export const SMOOTH: Tolerance = (_, span) => Math.min(2.5e-3 * span, Math.max(0.5, 1e-4 * span));

const MAX_DEPTH = 30;
/** Mercator puts the poles at infinity, so latitudes are clamped to this. */
const MAX_LATITUDE = 89.999;
/** In metres. With a finer tolerance, a line around the Earth would take millions of points. */
const MIN_TOLERANCE = 1e-4;
/** An arc is cut into pieces of at most this many degrees before any is tested. */
const MAX_PIECE_DEGREES = 30;

const flat = ([lng, lat]: LngLat): LngLat => toWorld([lng, clamp(lat, -MAX_LATITUDE, MAX_LATITUDE)]);

/** Metres from a position to the straight line that a Mercator map draws between two others. */
function strayOf(from: LngLat, to: LngLat, position: LngLat): number {
  const scale = 2 * Math.PI * EQUATORIAL_RADIUS * Math.cos(position[1] * DEGREE);
  return scale * distanceToSegment(flat(position), flat(from), flat(to));
}

/** Appends the points of a curve, given from 0 to 1, by halving each piece that strays too far. */
function follow(
  dense: LngLat[],
  at: (share: number) => LngLat,
  last: LngLat,
  length: number,
  tolerance: Tolerance,
): void {
  const halve = (low: number, high: number, middle: LngLat, end: LngLat, depth: number): void => {
    const from = dense[dense.length - 1];
    const near = ([lng, lat]: LngLat): LngLat => [unwrap(lng, from[0]), lat];
    // Across the equator a geodesic is an S, whose middle does not stray.
    const [before, after] = [0.25, 0.75].map((share) => at(low + share * (high - low)));
    const span = length * (high - low);
    const allowed = tolerance(middle, span);
    const to = near(end);
    // The worst spot of an S strays by a little more than its quarters do.
    const isFlat =
      span <= allowed ||
      [before, middle, after].every((probe) => strayOf(from, to, near(probe)) <= 0.9 * allowed);
    if (isFlat || depth === MAX_DEPTH) return void dense.push(to);
    halve(low, (low + high) / 2, before, middle, depth + 1);
    halve((low + high) / 2, high, after, end, depth + 1);
  };
  halve(0, 1, at(0.5), last, 0);
}

function toleranceOf(tolerance: number | Tolerance): Tolerance {
  if (typeof tolerance === 'function') return tolerance;
  needNumber(tolerance, 'tolerance', MIN_TOLERANCE);
  return () => tolerance;
}

/**
 * A path with points added until straight lines on a Mercator map stay within `tolerance` metres of its geodesics.
 * Longitudes run on across the antimeridian.
 */
export function densify(path: readonly LngLat[], tolerance: number | Tolerance = SMOOTH): LngLat[] {
  const allowed = toleranceOf(tolerance);
  const dense = needPath(path, 0).slice(0, 1);
  for (let i = 1; i < path.length; i++) {
    const from = dense[dense.length - 1];
    const to: LngLat = [unwrap(path[i][0], from[0]), path[i][1]];
    // A geodesic turns on the map by less than it changes longitude, which spares short legs the work.
    const [east, north] = [Math.abs(to[0] - from[0]) * DEGREE, Math.abs(to[1] - from[1]) * DEGREE];
    const span = EQUATORIAL_RADIUS * Math.hypot(east, north);
    if (east < 0.01 && (span * east) / 4 <= allowed(from, span)) dense.push(to);
    else {
      const leg = segment(from, to);
      follow(dense, (share) => advance(leg, share * leg.length).position, to, leg.length, allowed);
    }
  }
  return dense;
}

/** The same for a circle or an arc, from its start to its end. */
export function densifyArc(curve: Circle | Arc, tolerance: number | Tolerance = SMOOTH): LngLat[] {
  const [arc, allowed] = [arcOf(curve, 2.1 * MAX_RADIUS), toleranceOf(tolerance)];
  const pieces = Math.ceil(Math.abs(arc.sweep) / MAX_PIECE_DEGREES);
  const step = Math.abs(arc.sweep) / pieces;
  const dense = [poseOnArc(arc, 0).position];
  for (let piece = 0; piece < pieces; piece++) {
    const at = (share: number): LngLat => poseOnArc(arc, (piece + share) * step).position;
    follow(dense, at, at(1), arc.radius * step * DEGREE, allowed);
  }
  return dense;
}
