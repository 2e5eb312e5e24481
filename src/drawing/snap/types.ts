import type { Point } from '../../geometry/point.js';

export type SnapKind = 'corner' | 'end' | 'edge';

export interface Snap {
  point: Point;
  kind: SnapKind;
  /** One sigma in the picture's pixels. An edge has none, since the click decides where on it the point lies. */
  sigma?: number;
}

/** In the picture's pixels. */
export interface Reach {
  point: number;
  edge: number;
}

/** A straight piece of a drawing near the pointer. */
export interface Line {
  from: Point;
  to: Point;
  /** Whether each of its two ends is a point of the drawing. */
  hasEnd: [boolean, boolean];
  /** How boldly it is drawn. Only the ratio to that of other lines counts. */
  boldness: number;
}

/** What a drawing has around a pointer, in the picture's pixels. */
export interface Surroundings {
  pointer: Point;
  reach: Reach;
  lines: readonly Line[];
  /** One sigma of a point on them. */
  sigma: number;
  /** Lines that miss each other by less are taken to meet. */
  gap: number;
}
