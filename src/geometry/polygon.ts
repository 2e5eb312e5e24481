import { boundsOf } from './box.js';
import { orient2d, type Point } from './point.js';

/** The part of a polygon where a linear function is at least `least`. Turf cuts only by a box or another polygon. */
export function clipPolygon(
  polygon: readonly Point[],
  valueAt: (point: Point) => number,
  least: number,
): Point[] {
  const heights = polygon.map((point) => valueAt(point) - least);
  return polygon.flatMap((to, i): Point[] => {
    const [from, before, after] = [polygon.at(i - 1)!, heights.at(i - 1)!, heights[i]];
    const kept = after >= 0 ? [to] : [];
    if (before >= 0 === after >= 0) return kept;
    const t = before / (before - after);
    return [[from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])], ...kept];
  });
}

/** 1 where a side passes upwards to the right of a point, and -1 where downwards. */
function passing(from: Point, to: Point, point: Point): number {
  if (from[1] <= point[1]) return to[1] > point[1] && orient2d(from, to, point) > 0 ? 1 : 0;
  return to[1] <= point[1] && orient2d(from, to, point) < 0 ? -1 : 0;
}

/**
 * How often a ring winds around a point. Turf's point in polygon gives no count, which regions need, and leaves out
 * ground that a crossed outline encloses twice, which our areas include.
 */
export function winding(ring: readonly Point[], point: Point): number {
  let count = passing(ring[ring.length - 1], ring[0], point);
  for (let i = 1; i < ring.length; i++) count += passing(ring[i - 1], ring[i], point);
  return count;
}

/** After this many points it pays to sort the sides into horizontal bands. */
const INDEXED_AFTER = 30;

/** `winding` for each of some rings, for asking about many points. */
export function windingsOf(rings: readonly (readonly Point[])[]): (point: Point) => number[] {
  let pending = 0;
  let bands: { ring: number; from: Point; to: Point }[][] | undefined;
  let bandOf: (y: number) => number;
  return (point) => {
    if (pending++ < INDEXED_AFTER) return rings.map((ring) => winding(ring, point));
    if (!bands) {
      const [, low, , high] = boundsOf(rings.flat());
      const count = Math.ceil(4 * Math.sqrt(rings.flat().length));
      bandOf = (y): number =>
        Math.max(0, Math.min(count - 1, Math.floor((count * (y - low)) / (high - low)) || 0));
      bands = Array.from({ length: count }, () => []);
      rings.forEach((points, ring) =>
        points.forEach((to, i) => {
          const side = { ring, from: points.at(i - 1)!, to };
          const [one, other] = [bandOf(side.from[1]), bandOf(to[1])];
          for (let band = Math.min(one, other); band <= Math.max(one, other); band++) bands![band].push(side);
        }),
      );
    }
    const counts = rings.map(() => 0);
    for (const { ring, from, to } of bands[bandOf(point[1])]) counts[ring] += passing(from, to, point);
    return counts;
  };
}

/** Whether a ring encloses a point. Ground that a crossed ring encloses twice counts as inside. */
export const containsPoint = (ring: readonly Point[], point: Point): boolean => winding(ring, point) !== 0;

/** A ring with its first point repeated at its end. */
export const closed = (ring: readonly Point[]): Point[] => [...ring, ring[0]];

/** Positive for a ring that runs anticlockwise, with y up. */
export const signedArea = (ring: readonly Point[]): number =>
  ring.reduce((total, [x, y], i) => total + (ring.at(i - 1)![0] * y - x * ring.at(i - 1)![1]), 0) / 2;

/** The convex hull, by Andrew's monotone chain. Turf's would add 7 kB to every page. */
export function hullOf(points: readonly Point[]): Point[] {
  const half = (sorted: readonly Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && orient2d(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.reverse())];
}
