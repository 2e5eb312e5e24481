import { enclosedArea, planeArea } from '../../geodesy/area.js';
import { distance } from '../../geodesy/inverse.js';
import { stereographic } from '../../geodesy/stereographic.js';
import type { Edge, Projection } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import type { Calibration } from '../types.js';

/** The plane that the image is fitted to, and how to measure in it. */
export interface Frame {
  name: Calibration['projection'];
  /** Absent where the image has a scale but no position. */
  projection?: Projection;
  scaleAt(x: number, y: number): Point;
  distance(from: Point, to: Point): number;
  area(points: readonly Point[], edges: readonly Edge[]): number;
}

export const FLAT_FRAME: Frame = {
  name: 'local',
  scaleAt: () => [1, 1],
  distance: (from, to) => Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2),
  area: (points, edges) => Math.abs(planeArea(points, edges)),
};

export function projectedFrame(name: Frame['name'], projection: Projection): Frame {
  return {
    name,
    projection,
    scaleAt: projection.scaleAt,
    distance: (from, to) => distance(projection.toLngLat(from), projection.toLngLat(to)),
    area: (points, edges) => enclosedArea(points.map(projection.toLngLat), edges),
  };
}

const NOWHERE = stereographic([0, 0]);

/** A frame's projection. One without stands in at 0°, 0°, north-up, so that geodesy works on it too. */
export function groundOf(frame: Frame): Projection {
  return frame.projection ?? NOWHERE;
}
