import type { Point } from '../geometry/point.js';

/** A position on WGS84, in degrees. */
export type LngLat = [lng: number, lat: number];

/** A map projection whose plane is in metres east and north of its origin. */
export interface Projection {
  toPlane(position: LngLat): Point;
  toLngLat(point: Point): LngLat;
  /** Ground metres per plane metre at a point, along x and along y. */
  scaleAt(x: number, y: number): Point;
}

/** A position with a direction, in degrees clockwise from north. */
export interface Pose {
  position: LngLat;
  azimuth: number;
}

/** A geodesic through a position. Without a length it runs on both ways; with `Infinity` it is a ray. */
export interface Line extends Pose {
  length?: number;
}

export type Segment = Required<Line>;

/** All positions at one geodesic distance from a centre. As a curve it runs clockwise from north. */
export interface Circle {
  center: LngLat;
  radius: number;
}

export interface Arc extends Circle {
  /** The azimuth from the centre to its start. */
  start: number;
  /** Degrees around the centre: clockwise where positive. */
  sweep: number;
}

export type Curve = Line | Circle | Arc;

/** The point of a curve that is nearest to another, with the curve's direction there. */
export interface Foot extends Pose {
  /** Metres from the curve's start: the along-track distance. */
  along: number;
  /** Metres to the other point, negative where that lies to the left: the cross-track distance. */
  across: number;
}
