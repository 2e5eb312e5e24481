import { clamp } from './numbers.js';

/** A point in some plane; the function that takes it says which. */
export type Point = [x: number, y: number];

/** In the plane's own unit. `Math.hypot` is several times slower. */
export const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

export const midpoint = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export const scaled = ([x, y]: Point, factor: number): Point => [x * factor, y * factor];

/** The mean of some points. */
export const middleOf = (points: readonly Point[]): Point =>
  points.reduce<Point>((sum, [x, y]) => [sum[0] + x / points.length, sum[1] + y / points.length], [0, 0]);

/** From a flat list of x, y, x, y and so on. An odd number at the end is left out. */
export const toPoints = (numbers: readonly number[]): Point[] =>
  Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);

/** About the origin, by an angle in radians: anticlockwise with y up, and so clockwise on a picture. */
export function rotate([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The point at a share of the way from one point to another. */
export const lerp = (from: Point, to: Point, share: number): Point => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

/** Twice the signed area of a triangle: positive where it runs anticlockwise, with y up. */
export const orient2d = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The nearest point of a segment, which may have no length. */
export function footOnSegment(point: Point, from: Point, to: Point): Point {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0;
  return lerp(from, to, clamp(share, 0, 1));
}

export const distanceToSegment = (point: Point, from: Point, to: Point): number =>
  distance(point, footOnSegment(point, from, to));
