import { tryCalibration } from '../calibration/errors.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { RADIUS_68, RADIUS_95 } from '../geometry/statistics.js';
import { UNDERSTATEMENT } from '../measure/track.js';
import { ringsOf, USUAL_SIGMA } from './points.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

/** Metres, as a 68 % radius, assumed for a map that states no accuracy. OpenStreetMap's buildings are about this good. */
export const USUAL_MAP_ACCURACY = 2;

/** Where something is on Earth. */
export interface Position {
  lngLat: LngLat;
  /** In metres: the radius that holds the true position 19 times in 20. */
  margin: number;
}

/** Of a shape's first point. Nothing where the picture is not placed, or the point is in a detail or in space. */
export function positionOfPoint(
  survey: Survey,
  { space, points, accuracies }: Pick<Measurement, 'space' | 'points' | 'accuracies'>,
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

/**
 * Of any point of a shape, counted through its outline and then its holes. On the map a corner's own sigma leaves out
 * what all corners share: the error of that map, or the whole of a device's.
 */
export function positionOfCorner(survey: Survey, shape: Measurement, index: number): Position | undefined {
  const { type, space, track, accuracies } = shape;
  let sigma = accuracies?.[index] ?? USUAL_SIGMA[space];
  if (space === 'world' && type !== 'point' && sigma)
    sigma = track ? sigma * Math.sqrt(UNDERSTATEMENT) : Math.hypot(sigma, USUAL_MAP_ACCURACY / RADIUS_68);
  return positionOfPoint(survey, { space, points: [ringsOf(shape).flat()[index]], accuracies: [sigma] });
}
