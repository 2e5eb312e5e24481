import { enclosedArea } from '../../geodesy/area.js';
import { planeArea, type Edge } from '../../geometry/region.js';
import { distance as geodesicDistance } from '../../geodesy/inverse.js';
import { stereographic } from '../../geodesy/stereographic.js';
import type { Projection } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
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
  distance,
  area: (points, edges) => Math.abs(planeArea(points, edges)),
};

export function projectedFrame(name: Frame['name'], projection: Projection): Frame {
  return {
    name,
    projection,
    scaleAt: projection.scaleAt,
    distance: (from, to) => geodesicDistance(projection.toLngLat(from), projection.toLngLat(to)),
    area: (points, edges) => enclosedArea(points.map(projection.toLngLat), edges),
  };
}

const NULL_ISLAND = stereographic([0, 0]);

/** A frame's projection. A frame without one is placed north-up at 0°, 0°, so that geodesy works on it too. */
export function groundOf(frame: Frame): Projection {
  return frame.projection ?? NULL_ISLAND;
}
