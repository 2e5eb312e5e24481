import { clamp } from '../geometry/numbers.js';
import { routeMessage } from '../messages/en/routes.js';
import { GeodesyError, needNumber, needPath } from './checks.js';
import { pointAlong } from './curve.js';
import { compass, Geodesic } from './ellipsoid.js';
import { distance, inverse } from './inverse.js';
import { footOnLine, SAME_PLACE } from './line.js';
import type { Foot, LngLat, Pose, Segment } from './types.js';

/** A leg of a path, with the metres before it. */
export interface Leg extends Segment {
  station: number;
  /** How it arrives at its last point. */
  end: Pose;
}

/** The legs of a path, skipping repeated points. */
export function legsOf(path: readonly LngLat[]): Leg[] {
  const legs: Leg[] = [];
  let [from, station] = [needPath(path, 2)[0], 0];
  for (const to of path) {
    const { s12: length, azi1, azi2 } = inverse(from, to, Geodesic.DISTANCE | Geodesic.AZIMUTH);
    if (length <= SAME_PLACE) continue;
    legs.push({
      position: from,
      azimuth: compass(azi1),
      length,
      station,
      end: { position: to, azimuth: compass(azi2) },
    });
    [from, station] = [to, station + length];
  }
  if (!legs.length) throw new GeodesyError('invalid-input', routeMessage('geodesy.noLength'));
  return legs;
}

export function pathLength(path: readonly LngLat[]): number {
  return needPath(path, 1).reduce((total, to, i) => total + (i && distance(path[i - 1], to)), 0);
}

/** The pose some metres along some legs. At a corner it faces along the leg that arrives there. */
export function alongLegs(legs: readonly Leg[], meters: number, offset = 0): Pose {
  const leg = legs.findLast(({ station }) => station < meters - SAME_PLACE) ?? legs[0];
  return pointAlong(leg, meters - leg.station, offset);
}

/** The point some metres along a path and `offset` to its right. Past its ends, the end legs run on. */
export function pointAlongPath(path: readonly LngLat[], meters: number, offset = 0): Pose {
  return alongLegs(legsOf(path), meters, offset);
}

export function nearestOnPath(path: readonly LngLat[], point: LngLat): Foot {
  return legsOf(path)
    .map((leg) => {
      const foot = footOnLine(leg, point);
      return { ...foot, along: leg.station + foot.along };
    })
    .reduce((best, foot) => (Math.abs(foot.across) < Math.abs(best.across) ? foot : best));
}

/** Whether a position is within `tolerance` metres of a path. */
export function isOnPath(path: readonly LngLat[], point: LngLat, tolerance = 0.001): boolean {
  return Math.abs(nearestOnPath(path, point).across) <= needNumber(tolerance, 'tolerance', 0);
}

/** The part of a path between two distances along it, which are clamped to its ends. It runs backwards if they do. */
export function slicePath(path: readonly LngLat[], from: number, to: number): LngLat[] {
  if (needNumber(from, 'start') > needNumber(to, 'end')) return slicePath(path, to, from).reverse();
  const legs = legsOf(path);
  const { station, length } = legs.at(-1)!;
  const [first, last] = [from, to].map((meters) => clamp(meters, 0, station + length));
  const corners = legs.filter((leg) => leg.station > first + SAME_PLACE && leg.station < last - SAME_PLACE);
  return [alongLegs(legs, first), ...corners, alongLegs(legs, last)].map(({ position }) => position);
}
