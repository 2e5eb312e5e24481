import { tryCalibration } from '../calibration/errors.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { Point } from '../geometry/point.js';
import type { Survey } from './survey.js';
import type { Space } from './types.js';

/** The ground around a point as a plane, in which right angles and circles are true, on a tilted photo too. */
export interface LocalPlane {
  /** It counts in metres, and not in the pixels of a picture without a scale. */
  isMetric: boolean;
  /** The origin is the point itself. The first axis runs across the picture, or east on the map. */
  toPlane(point: Point): Point;
  /** @throws CalibrationError beyond a photo's horizon. */
  fromPlane(point: Point): Point;
}

function groundPlane(survey: Survey, space: Space, origin: Point): LocalPlane | undefined {
  const surface = survey.surfaceOf({ space, points: [origin] });
  if (typeof surface === 'string') return undefined;
  const { toPlane, toLngLat } = stereographic(surface.toGround(origin));
  const [east, north] = space === 'world' ? [1, 0] : toPlane(surface.toGround([origin[0] + 1, origin[1]]));
  const [cos, sin] = [east, north].map((part) => part / Math.hypot(east, north));
  const scale = surface.factor ?? 1;
  return {
    isMetric: true,
    toPlane(point) {
      const [x, y] = toPlane(surface.toGround(point));
      return [scale * (cos * x + sin * y), scale * (cos * y - sin * x)];
    },
    fromPlane([x, y]) {
      const [lng, lat] = toLngLat([(cos * x - sin * y) / scale, (sin * x + cos * y) / scale]);
      return surface.fromGround([unwrap(lng), lat]);
    },
  };
}

export const planeAt = (survey: Survey, space: Space, origin: Point): LocalPlane =>
  tryCalibration(() => groundPlane(survey, space, origin)) ?? {
    isMetric: false,
    toPlane: ([x, y]) => [x - origin[0], origin[1] - y],
    fromPlane: ([x, y]) => [origin[0] + x, origin[1] - y],
  };
