import { tryCalibration } from '../calibration/errors.js';
import { rectangle } from '../geometry/box.js';
import { midpoint, rotate, type Point } from '../geometry/point.js';
import { planeAt, type LocalPlane } from './local-plane.js';
import { squared } from './plane-shapes.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

// A rectangle of a typed size, such as a sofa. It can be moved and turned, and keeps that size at any scale.

const angleOf = ([x, y]: Point): number => Math.atan2(y, x);

const cornersOf = ([width, depth]: [number, number]): Point[] =>
  rectangle(-width / 2, -depth / 2, width / 2, depth / 2);

/** The ground around its middle, and the direction of its first side there. */
function poseOf(survey: Survey, { space, points }: Measurement): { plane: LocalPlane; angle: number } {
  const corner = planeAt(survey, space, points[0]);
  const plane = planeAt(survey, space, corner.fromPlane(midpoint([0, 0], corner.toPlane(points[2]))));
  const [[x0, y0], [x1, y1]] = points.map(plane.toPlane);
  return { plane, angle: angleOf([x1 - x0, y1 - y0]) };
}

/** The corners around a plane's origin, with the first side at an angle in radians. Nothing without a scale. */
export const cornersIn = (plane: LocalPlane, size: [number, number], angle = 0): Point[] | undefined =>
  plane.isMetric
    ? tryCalibration(() => cornersOf(size).map((corner) => plane.fromPlane(rotate(corner, angle))))
    : undefined;

function laidOut(
  survey: Survey,
  shape: Measurement,
  angleIn: (plane: LocalPlane, present: number) => number,
): Measurement {
  const points = tryCalibration(() => {
    const { plane, angle } = poseOf(survey, shape);
    return cornersIn(plane, shape.size!, angleIn(plane, angle));
  });
  return points ? { ...shape, points } : shape;
}

/** At its size, about its middle and turned by some radians. It stays as it is where there is no scale. */
export const turnedBy = (survey: Survey, shape: Measurement, radians: number): Measurement =>
  laidOut(survey, shape, (_, angle) => angle + radians);

/** The same, so that one corner points to a place. */
export const turnedTowards = (
  survey: Survey,
  shape: Measurement,
  corner: number,
  place: Point,
): Measurement =>
  laidOut(survey, shape, (plane) =>
    squared(angleOf(plane.toPlane(place)) - angleOf(cornersOf(shape.size!)[corner])),
  );
