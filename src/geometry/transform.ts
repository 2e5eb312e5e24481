import type { Point } from './point.js';

/** An affine transform, as in PDF and SVG: x' = a x + c y + e, and y' = b x + d y + f. */
export type Transform = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Transform = [1, 0, 0, 1, 0, 0];

export const translation = (x: number, y: number): Transform => [1, 0, 0, 1, x, y];

export const apply = (m: Transform, x: number, y: number): Point => [
  m[0] * x + m[2] * y + m[4],
  m[1] * x + m[3] * y + m[5],
];

/** `inner` first, then `outer`. */
export const multiply = (outer: Transform, inner: ArrayLike<number>): Transform => [
  outer[0] * inner[0] + outer[2] * inner[1],
  outer[1] * inner[0] + outer[3] * inner[1],
  outer[0] * inner[2] + outer[2] * inner[3],
  outer[1] * inner[2] + outer[3] * inner[3],
  ...apply(outer, inner[4], inner[5]),
];

/** By how much it scales a length, on average. */
export const scaleOf = ([a, b, c, d]: Transform): number => Math.sqrt(Math.abs(a * d - b * c));
