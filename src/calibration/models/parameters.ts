import type { Point } from '../../geometry/point.js';
import { zeros, type Matrix, type Vector } from '../../geometry/linear.js';

// Where each parameter sits in a mapping's vector.
export const EAST = 0;
export const NORTH = 1;
export const LOG_SCALE = 2;
export const ROTATION = 3;
export const STRETCH = 4;
export const SHEAR = 5;
export const TILT_X = 6;
export const TILT_Y = 7;
/** Log of how much larger the pins make the image than the distances do. Only pins see it. */
export const PIN_SCALE = 8;
/** Estimated radial distortion: its two terms and its centre's two coordinates. */
export const RADIAL = 9;
export const PARAMETERS = 13;

export const varianceOf = (covariance: Matrix, parameter: number): number =>
  covariance[parameter * PARAMETERS + parameter];

/** The parameters of a mapping that is not mirrored, from where it puts the axes' origin, its matrix and its tilt. */
export function parametersOf(place: Point, [a, b, c, d]: Vector, tilt: Point): Vector {
  // As complex numbers the matrix is z ↦ p z + q z̄: p is scale and rotation, q / p stretch and shear.
  const [px, py, qx, qy] = [(a + d) / 2, (c - b) / 2, (a - d) / 2, (c + b) / 2];
  const norm = px * px + py * py;
  const parameters = zeros(PARAMETERS);
  parameters[EAST] = place[0];
  parameters[NORTH] = place[1];
  parameters[LOG_SCALE] = Math.log(norm) / 2;
  parameters[ROTATION] = Math.atan2(py, px);
  parameters[STRETCH] = (qx * px + qy * py) / norm;
  parameters[SHEAR] = (qy * px - qx * py) / norm;
  parameters[TILT_X] = tilt[0];
  parameters[TILT_Y] = tilt[1];
  return parameters;
}
