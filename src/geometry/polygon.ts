import { boundsOf } from './box.js';
import { clamp, sum } from './numbers.js';
import { distance, lerp, orient2d, type Point } from './point.js';

/** The part of a polygon where a linear function is at least `min`. Turf cuts only by a box or another polygon. */
export function clipPolygon(
  polygon: readonly Point[],
  valueAt: (point: Point) => number,
  min: number,
): Point[] {
  const heights = polygon.map((point) => valueAt(point) - min);
  return polygon.flatMap((to, i): Point[] => {
    const [from, before, after] = [polygon.at(i - 1)!, heights.at(i - 1)!, heights[i]];
    const kept = after >= 0 ? [to] : [];
    if (before >= 0 === after >= 0) return kept;
    return [lerp(from, to, before / (before - after)), ...kept];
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
    if (pending++ < INDEXED_AFTER) return rings.map((ring) => ring.length && winding(ring, point));
    if (!bands) {
      const [, low, , high] = boundsOf(rings.flat());
      const count = Math.ceil(4 * Math.sqrt(rings.flat().length));
      bandOf = (y): number => clamp(Math.floor((count * (y - low)) / (high - low)) || 0, 0, count - 1);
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

/** Positive for a ring that runs anticlockwise, with y up. It counts from a corner, so a far origin costs no digits. */
export const signedArea = (ring: readonly Point[]): number =>
  sum(ring.map((point, i) => orient2d(ring[0], ring.at(i - 1)!, point))) / 2;

export const planarArea = (ring: readonly Point[]): number => Math.abs(signedArea(ring));

export const planarLength = (line: readonly Point[]): number =>
  sum(line.slice(1).map((point, i) => distance(line[i], point)));

/** Whether a ring turns the same way at every corner, each time by an `orient2d` of more than `tolerance`. */
export function isConvex(ring: readonly Point[], tolerance = 0): boolean {
  const bends = ring.map((corner, i) => orient2d(ring.at(i - 1)!, corner, ring[(i + 1) % ring.length]));
  return bends.every((bend) => bend > tolerance) || bends.every((bend) => bend < -tolerance);
}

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
