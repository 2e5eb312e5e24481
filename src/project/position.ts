import { tryCalibration } from '../calibration/errors.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { RADIUS_95 } from '../geometry/statistics.js';
import { USUAL_SIGMA } from './points.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

/** Where something is on Earth. */
export interface Position {
  lngLat: LngLat;
  /** In metres: the radius that holds the true position 19 times in 20. */
  margin: number;
}

/** Of a shape's first point. Nothing where the picture is not placed, or the point is in a detail or in space. */
export function positionOfPoint(
  survey: Survey,
  { space, points, accuracies }: Measurement,
): Position | undefined {
  const [point] = points;
  const ownMargin = RADIUS_95 * (accuracies?.[0] ?? USUAL_SIGMA[space]);
  if (space === 'world') return { lngLat: [unwrap(point[0]), point[1]], margin: ownMargin };
  const { calibration } = survey;
  if (!calibration?.georeferenced || survey.depth || survey.detailAt(point)) return undefined;
  return tryCalibration(() => ({
    lngLat: calibration.toLngLat(point),
    margin: Math.hypot(calibration.positionMargin(point), ownMargin * calibration.metersPerPixel(point)),
  }));
}
