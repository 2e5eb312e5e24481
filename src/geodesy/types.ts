/** A position on WGS84, in degrees. */
export type LngLat = [lng: number, lat: number];

/** A point in some plane; the function that takes it says which. */
export type Point = [x: number, y: number];

/** A map projection whose plane is in metres east and north of its origin. */
export interface Projection {
  toPlane(position: LngLat): Point;
  toLngLat(point: Point): LngLat;
  /** Ground metres per plane metre at a point, along x and along y. */
  scaleAt(x: number, y: number): Point;
}
