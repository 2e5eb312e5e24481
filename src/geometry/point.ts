import { clamp } from './numbers.js';

/** A point in some plane; the function that takes it says which. */
export type Point = [x: number, y: number];

/** In the plane's own unit. `Math.hypot` is several times slower. */
export const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

export const midpoint = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export const scaled = ([x, y]: Point, factor: number): Point => [x * factor, y * factor];

/** The point at a share of the way from one point to another. */
export const lerp = (from: Point, to: Point, share: number): Point => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

/** Twice the signed area of a triangle: positive where it runs anticlockwise, with y up. */
export const orient2d = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** From a point to the nearest point of a segment, which may have no length. */
export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0;
  return distance(point, lerp(from, to, clamp(share, 0, 1)));
}
