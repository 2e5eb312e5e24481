import {
  DEGREE,
  ECCENTRICITY_SQUARED,
  EQUATORIAL_RADIUS,
  fromCartesian,
  toCartesian,
  type Vector,
} from './ellipsoid.js';
import type { LngLat, Projection } from './types.js';
import type { Point } from '../geometry/point.js';

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The dot product in which the ellipsoid is a sphere. */
const roundDot = (a: Vector, b: Vector): number =>
  a[0] * b[0] + a[1] * b[1] + (a[2] * b[2]) / (1 - ECCENTRICITY_SQUARED);

/**
 * Projects onto the tangent plane at `origin`, from the point where its normal leaves the ellipsoid again.
 * It keeps shapes as printed maps do, has a closed form both ways, and knows no pole or antimeridian.
 */
export function stereographic(origin: LngLat): Projection {
  const [sinLng, cosLng] = [Math.sin(origin[0] * DEGREE), Math.cos(origin[0] * DEGREE)];
  const [sinLat, cosLat] = [Math.sin(origin[1] * DEGREE), Math.cos(origin[1] * DEGREE)];
  const east: Vector = [-sinLng, cosLng, 0];
  const north: Vector = [-sinLat * cosLng, -sinLat * sinLng, cosLat];
  const up: Vector = [cosLat * cosLng, cosLat * sinLng, sinLat];
  const touch = toCartesian(origin);
  const depth = (2 * roundDot(touch, up)) / roundDot(up, up);
  const eye: Vector = [touch[0] - depth * up[0], touch[1] - depth * up[1], touch[2] - depth * up[2]];

  return {
    toPlane(position: LngLat): Point {
      const [x, y, z] = toCartesian(position);
      const offset: Vector = [x - touch[0], y - touch[1], z - touch[2]];
      // The floor keeps the antipode finite.
      const magnify = depth / Math.max(depth + dot(offset, up), 1);
      return [magnify * dot(offset, east), magnify * dot(offset, north)];
    },
    toLngLat([x, y]: Point): LngLat {
      const ray: Vector = [
        depth * up[0] + x * east[0] + y * north[0],
        depth * up[1] + x * east[1] + y * north[1],
        depth * up[2] + y * north[2],
      ];
      const reach = (-2 * roundDot(eye, ray)) / roundDot(ray, ray);
      return fromCartesian([eye[0] + reach * ray[0], eye[1] + reach * ray[1], eye[2] + reach * ray[2]]);
    },
    scaleAt(x: number, y: number): Point {
      const scale = 1 / (1 + (x * x + y * y) / (4 * EQUATORIAL_RADIUS ** 2));
      return [scale, scale];
    },
  };
}
