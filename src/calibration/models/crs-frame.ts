import { calibrationMessage } from '../../messages/en/calibration.js';
import { DEGREE, MEAN_RADIUS, unwrap } from '../../geodesy/ellipsoid.js';
import { distance as geodesicDistance } from '../../geodesy/inverse.js';
import { isPosition } from '../../geodesy/checks.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import { CalibrationError } from '../errors.js';
import { projectedFrame, type Frame } from './frame.js';
import type { CoordinateSystem } from '../types.js';

/** The step for measuring the local scale, in metres: well above round-off, and too short to feel curvature. */
const STEP = 5;

export interface CrsFrame extends Frame {
  /** From the system's own coordinates to the frame's. */
  fromCrs(point: Point): Point;
}

/** What a conversion gives, or a coded error outside the system's domain. */
export function insideDomain(
  crs: CoordinateSystem,
  convert: () => Point,
  isValid = (point: Point): boolean => point.every(Number.isFinite),
): Point {
  try {
    const point = convert();
    if (isValid(point)) return point;
  } catch {
    // Libraries differ in whether they throw or give NaN.
  }
  throw new CalibrationError('beyond-horizon', calibrationMessage('fit.outsideCrs', { crs: crs.name }));
}

/** A coordinate system's plane, moved to `origin` and scaled to about metres there. */
export function crsFrame(crs: CoordinateSystem, origin: LngLat): CrsFrame {
  // A system in degrees runs on across the antimeridian.
  const project = ([lng, lat]: LngLat): Point =>
    insideDomain(crs, () => crs.toPlane([unwrap(lng, origin[0]), lat]));
  const zero = project(origin);
  const towardsEquator: LngLat = [
    origin[0],
    origin[1] + (origin[1] > 0 ? -STEP : STEP) / MEAN_RADIUS / DEGREE,
  ];
  const meters = geodesicDistance(origin, towardsEquator) / distance(zero, project(towardsEquator));
  const fromCrs = ([x, y]: Point): Point => [(x - zero[0]) * meters, (y - zero[1]) * meters];
  const toLngLat = ([x, y]: Point): LngLat => {
    const [lng, lat] = insideDomain(
      crs,
      () => crs.toLngLat([zero[0] + x / meters, zero[1] + y / meters]),
      isPosition,
    );
    return [unwrap(lng), lat];
  };
  const scaleAt = (x: number, y: number): Point => {
    const here = toLngLat([x, y]);
    // The steps lead towards the origin, which is surely inside the domain.
    const [dx, dy] = [x > 0 ? -STEP : STEP, y > 0 ? -STEP : STEP];
    return [
      geodesicDistance(here, toLngLat([x + dx, y])) / STEP,
      geodesicDistance(here, toLngLat([x, y + dy])) / STEP,
    ];
  };
  return { ...projectedFrame('crs', { toPlane: (at) => fromCrs(project(at)), toLngLat, scaleAt }), fromCrs };
}
