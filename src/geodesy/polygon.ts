import { enclosedArea } from './area.js';
import { needPath } from './checks.js';
import { densify } from './densify.js';
import { Geodesic, medianPosition, unwrap } from './ellipsoid.js';
import { inverse } from './inverse.js';
import { regionOf, type Region } from '../geometry/region.js';
import { stereographic } from './stereographic.js';
import type { LngLat } from './types.js';

/** Square metres of half the ellipsoid. */
const HEMISPHERE = 255_032_810_862_044;

/** Crossings are found in a plane, where geodesics are curves, so the edges are densified first. */
export function worldRegion(rings: readonly (readonly LngLat[])[]): Region {
  const dense = rings.map((ring) => densify([...needPath(ring, 3), ring[0]]).slice(0, -1));
  const { toPlane, toLngLat } = stereographic(medianPosition(rings[0]));
  const [outline, ...holes] = dense.map((ring) => ring.map(toPlane));
  const region = regionOf(outline, holes);
  const given = dense.flat();
  return { ...region, points: region.points.map((point, i) => given[i] ?? toLngLat(point)) };
}

/**
 * Square metres inside a ring of geodesics and outside its holes. Rings may run either way, and the inside is
 * the smaller side. The lobes of a crossed ring add up.
 */
export function area(ring: readonly LngLat[], holes: readonly (readonly LngLat[])[] = []): number {
  const { points, edges } = worldRegion([ring, ...holes]);
  return enclosedArea(points, edges);
}

/** The poles on the smaller side of a ring that does not cross itself. */
export function enclosedPoles(ring: readonly LngLat[]): ('north' | 'south')[] {
  let [eastward, toEquator] = [0, 0];
  needPath(ring, 3).forEach((to, i) => {
    const from = ring.at(i - 1)!;
    eastward += unwrap(to[0] - from[0]);
    toEquator += inverse(from, to, Geodesic.AREA).S12;
  });
  // A ring around the axis leaves less room on the side of the equator that it mostly keeps to.
  if (Math.abs(eastward) > 180) return [eastward * toEquator > 0 ? 'north' : 'south'];
  return Math.abs(toEquator) > HEMISPHERE ? ['north', 'south'] : [];
}
