import type { Point } from './point.js';
import { containsPoint, signedArea } from './polygon.js';

/** One connected piece of the plane. Its rings are open, and may run either way round. */
export interface Polygon {
  outline: Point[];
  holes: Point[][];
}

export const polygonArea = ({ outline, holes }: Polygon): number =>
  holes.reduce((area, hole) => area - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));

export const polygonContains = ({ outline, holes }: Polygon, point: Point): boolean =>
  containsPoint(outline, point) && !holes.some((hole) => containsPoint(hole, point));

/** Each side of a ring, from the vertex with its index to the next. */
export const sidesOf = (ring: readonly Point[]): [Point, Point][] =>
  ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
