import { planeArea, type Edge } from '../geometry/region.js';
import { Geodesic, toCartesian } from './ellipsoid.js';
import { stereographic } from './stereographic.js';
import type { LngLat } from './types.js';

/** Below this size in metres GeographicLib's round-off, about 1e-4 m², exceeds the error of a tangent plane. */
const MAX_FLAT_SIZE = 100;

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
