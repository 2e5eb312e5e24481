import { Geodesic } from './ellipsoid.js';
import { distance } from './inverse.js';
import type { Edge } from './region.js';
import { stereographic } from './stereographic.js';
import type { LngLat, Point } from './types.js';

/** Below this size in metres GeographicLib's round-off, about 1e-4 m², exceeds the error of a tangent plane. */
const SMALL = 100;

/** Area inside directed edges that form closed loops in a plane; positive where they run anticlockwise, y up. */
export function planeArea(points: readonly Point[], edges: readonly Edge[]): number {
  const [x0, y0] = points[0];
  let twice = 0;
  for (const [from, to] of edges) {
    twice += (points[from][0] - x0) * (points[to][1] - y0) - (points[to][0] - x0) * (points[from][1] - y0);
  }
  return twice / 2;
}

/** Square metres inside directed geodesics that form closed loops. */
export function enclosedArea(positions: readonly LngLat[], edges: readonly Edge[]): number {
  const [anchor] = positions;
  if (positions.every((position) => distance(anchor, position) < SMALL)) {
    return Math.abs(planeArea(positions.map(stereographic(anchor).toPlane), edges));
  }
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
