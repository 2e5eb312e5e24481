import { Geodesic, toCartesian } from './ellipsoid.js';
import { stereographic } from './stereographic.js';
import type { Edge, LngLat } from './types.js';
import { orient2d, type Point } from '../geometry/point.js';

/** Below this size in metres GeographicLib's round-off, about 1e-4 m², exceeds the error of a tangent plane. */
const MAX_FLAT_SIZE = 100;

/** Area inside directed edges that form closed loops in a plane; positive where they run anticlockwise, y up. */
export function planeArea(points: readonly Point[], edges: readonly Edge[]): number {
  let twice = 0;
  for (const edge of edges) twice += orient2d(points[0], points[edge[0]], points[edge[1]]);
  return twice / 2;
}

/** Square metres inside directed geodesics that form closed loops. */
export function enclosedArea(positions: readonly LngLat[], edges: readonly Edge[]): number {
  const [anchor] = positions;
  const [x, y, z] = toCartesian(anchor);
  const isNear = (position: LngLat): boolean => {
    const other = toCartesian(position);
    return (other[0] - x) ** 2 + (other[1] - y) ** 2 + (other[2] - z) ** 2 < MAX_FLAT_SIZE ** 2;
  };
  if (positions.every(isNear))
    return Math.abs(planeArea(positions.map(stereographic(anchor).toPlane), edges));
  // Where edges do not join up, a detour over the anchor and back encloses nothing.
  const polygon = Geodesic.WGS84.Polygon(false);
  const visit = (index: number): void => polygon.AddPoint(positions[index][1], positions[index][0]);
  let at = 0;
  visit(0);
  for (const [from, to] of edges) {
    if (from !== at) [0, from].forEach(visit);
    visit((at = to));
  }
  return Math.abs(polygon.Compute(false, true).area!);
}
