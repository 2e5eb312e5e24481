import { planeArea, type Edge } from '../../geometry/region.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, scaled, type Point } from '../../geometry/point.js';
import { groundOf, type Frame } from '../models/frame.js';

/** A figure of some points in a frame's plane, good enough to compare fits, with its gradient by each point. */
export type Quantity = (
  points: readonly Point[],
  frame: Frame,
) => { value: number; gradient: readonly Point[] };

/** Minus zero makes the engine store the pair as floats from the start, which saves a conversion later. */
const zeroGradient = (): Point => [-0, -0];

export function lengthOf(edges: readonly Edge[]): Quantity {
  return (points, frame) => {
    const gradient = points.map(zeroGradient);
    let value = 0;
    for (const edge of edges) {
      const a = points[edge[0]];
      const b = points[edge[1]];
      const scale = frame.scaleAt((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
      const dx = scale[0] * (b[0] - a[0]);
      const dy = scale[1] * (b[1] - a[1]);
      const length = Math.sqrt(dx * dx + dy * dy);
      const gx = length ? (scale[0] * dx) / length : scale[0];
      const gy = length ? (scale[1] * dy) / length : 0;
      value += length;
      gradient[edge[1]][0] += gx;
      gradient[edge[1]][1] += gy;
      gradient[edge[0]][0] -= gx;
      gradient[edge[0]][1] -= gy;
    }
    return { value, gradient };
  };
}

export function areaOf(edges: readonly Edge[]): Quantity {
  return (points, frame) => {
    const center = (axis: number): number =>
      points.reduce((total, point) => total + point[axis], 0) / points.length;
    const scale = frame.scaleAt(center(0), center(1));
    const signed = planeArea(points, edges);
    const half = (scale[0] * scale[1] * (signed < 0 ? -1 : 1)) / 2;
    const gradient = points.map(zeroGradient);
    for (const edge of edges) {
      const a = points[edge[0]];
      const b = points[edge[1]];
      for (const end of edge) {
        gradient[end][0] += half * (b[1] - a[1]);
        gradient[end][1] -= half * (b[0] - a[0]);
      }
    }
    return { value: 2 * half * signed, gradient };
  };
}

/** Of the points of all its parts, one part after another. */
export function weightedSumOf(
  parts: readonly { weight: number; quantity: Quantity; pixels: readonly Point[] }[],
): Quantity {
  return (points, frame) => {
    const gradient: Point[] = [];
    let value = 0;
    for (const { weight, quantity, pixels } of parts) {
      const own = quantity(points.slice(gradient.length, gradient.length + pixels.length), frame);
      value += weight * own.value;
      for (const slope of own.gradient) gradient.push(scaled(slope, weight));
    }
    return { value, gradient };
  };
}

/** An angle in degrees of a few points, differentiated numerically. It is kept within half a turn of `near`. */
export function angleOf(degreesOf: (positions: LngLat[]) => number, near: number): Quantity {
  return (points, frame) => {
    const at = (moved: readonly Point[]): number =>
      unwrap(degreesOf(moved.map(groundOf(frame).toLngLat)), near);
    const value = at(points);
    const step = 1e-4 * distance(points[0], points[1]) + 1e-7;
    const gradient = points.map(([x, y], i): Point => {
      const slope = (moved: Point): number => (at(points.with(i, moved)) - value) / step;
      return [slope([x + step, y]), slope([x, y + step])];
    });
    return { value, gradient };
  };
}
