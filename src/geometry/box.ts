import type { Point } from './point.js';

/** An upright rectangle. Its top is its least y, as on a picture. */
export type Box = [left: number, top: number, right: number, bottom: number];

export interface Size {
  width: number;
  height: number;
}

export function boundsOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    top = Math.min(top, point[1]);
    right = Math.max(right, point[0]);
    bottom = Math.max(bottom, point[1]);
  }
  return [left, top, right, bottom];
}

export const boxArea = ([left, top, right, bottom]: Box): number => (right - left) * (bottom - top);

export const longSideOf = ([left, top, right, bottom]: Box): number => Math.max(right - left, bottom - top);

/** A point on its edge counts as inside. */
export const boxContainsPoint = (box: Box, [x, y]: Point): boolean =>
  x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];

/** Boxes that only touch do not overlap. */
export const boxesOverlap = (a: Box, b: Box): boolean =>
  a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Grown by a margin on every side. */
export const padBox = ([left, top, right, bottom]: Box, margin: number): Box => [
  left - margin,
  top - margin,
  right + margin,
  bottom + margin,
];

export const boxAround = ([x, y]: Point, { width, height }: Size): Box => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

export const boxCenter = ([left, top, right, bottom]: Box): Point => [(left + right) / 2, (top + bottom) / 2];

/** The corners of a box, clockwise on a picture from its top left. */
export const rectangle = (left: number, top: number, right: number, bottom: number): Point[] => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];
