import type { Measured } from '../calibration/types.js';
import { stereographic } from '../geodesy/stereographic.js';
import { boundsOf, boxArea } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import { distance, rotate } from '../geometry/point.js';
import { planarArea } from '../geometry/polygon.js';
import { lengthThrough } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

/**
 * Shares of the rectangle around it that an outline fills. From `rectangle` on, its sides multiply to about its area.
 * Below `least`, as for a triangle or a winding path, they say nothing of it.
 */
const FILL = { rectangle: 0.97, least: 0.6 };
/** An outline whose sides run along or across its longest for less than this share of its perimeter is not square-built. */
const LEAST_SQUARE = 0.7;
/** Radians by which such a side may be off. */
const SQUARE_TOLERANCE = 0.09;

/** The size of an area, as a room's is given. */
export interface Sides {
  /** First the one that runs more nearly across the picture. */
  lengths: [Measured, Measured];
  /** Otherwise they are those of the rectangle around it. */
  isRectangle: boolean;
}

/** Along and across an area's longest side. Nothing for a shape that is not built of right angles. */
export function overallSidesOf(shape: Shape, surface: Surface): Sides | undefined {
  const { points } = shape;
  const positions = points.map(surface.toGround);
  const ring = positions.map(stereographic(positions[0]).toPlane);
  const edges = ring.map((from, index) => {
    const next = (index + 1) % ring.length;
    const to = ring[next];
    return { index, next, size: distance(from, to), angle: Math.atan2(to[1] - from[1], to[0] - from[0]) };
  });
  const longest = edges.reduce((best, edge) => (edge.size > best.size ? edge : best));
  const isSquare = (angle: number): boolean =>
    Math.abs(Math.sin(2 * (angle - longest.angle))) < 2 * SQUARE_TOLERANCE;
  const squareShare =
    sum(edges.map(({ size, angle }) => (isSquare(angle) ? size : 0))) / sum(edges.map(({ size }) => size));
  const box = boundsOf(ring.map((point) => rotate(point, -longest.angle)));
  const fill = planarArea(ring) / boxArea(box);
  if (!(fill >= FILL.least && squareShare >= LEAST_SQUARE)) return undefined;

  const { value, margin } = lengthThrough(shape, surface, [longest.index, longest.next]);
  const [along, across] = [box[2] - box[0], box[3] - box[1]].map((size): Measured => {
    const ratio = size / longest.size;
    return { value: value * ratio, margin: margin * Math.max(1, ratio) };
  });
  const [from, to] = [points[longest.index], points[longest.next]];
  const isLevel = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]);
  return { lengths: isLevel ? [along, across] : [across, along], isRectangle: fill >= FILL.rectangle };
}
