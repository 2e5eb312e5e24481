import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { closed, signedArea } from '../geometry/polygon.js';
import type { Region } from '../geometry/region.js';
import type { LngLat } from './types.js';
import { distance, type Point } from '../geometry/point.js';

/** Chains a region's edges into closed loops, each a list of indices of edges. */
export function loopsOf({ points, edges }: Region): number[][] {
  const leaving = new Map<number, number[]>();
  edges.forEach(([from], i) => leaving.set(from, [...(leaving.get(from) ?? []), i]));
  const open = new Set(edges.keys());
  const distanceTo = (point: number, edge: number): number => distance(points[point], points[edges[edge][0]]);
  const loops: number[][] = [];
  for (const first of open) {
    const loop: number[] = [];
    for (let edge = first; open.delete(edge);) {
      loop.push(edge);
      const end = edges[edge][1];
      // Where sides touch, one spot has several indices.
      edge =
        leaving.get(end)?.find((next) => next === first || open.has(next)) ??
        [...open].reduce(
          (best, next) => (distanceTo(end, next) < distanceTo(end, best) ? next : best),
          first,
        );
    }
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}

/** Unlike `containsPoint`, this counts a point on the ring as inside, because a hole may touch its outline. */
const encloses = (ring: readonly Point[], point: Point): boolean =>
  booleanPointInPolygon(point, { type: 'Polygon', coordinates: [closed(ring)] });

/** Sorts rings that have their inside on the left into outlines, largest first, each followed by its holes. */
export function polygonsOf(rings: readonly LngLat[][], toPlane: (position: LngLat) => Point): LngLat[][][] {
  const all = rings
    .filter((ring) => ring.length > 2)
    .map((ring) => {
      const flat = ring.map(toPlane);
      return { ring, flat, size: signedArea(flat) };
    })
    .sort((a, b) => b.size - a.size);
  const outlines = all
    .filter(({ size }) => size > 0)
    .map((outline) => ({ ...outline, holes: [] as LngLat[][] }));
  for (const hole of all.filter(({ size }) => size < 0))
    outlines
      .findLast(({ flat, size }) => size > -hole.size && encloses(flat, hole.flat[0]))
      ?.holes.push(hole.ring);
  return outlines.map(({ ring, holes }) => [ring, ...holes]);
}
