import { tryCalibration } from '../calibration/errors.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { rectangle } from '../geometry/box.js';
import { orient2d, type Point } from '../geometry/point.js';
import { changed } from './edits.js';
import { planeAt, type LocalPlane } from './local-plane.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

/** The angle that each chord of an arc spans. Chords leave its length 0.003 % short, and a circle's area 0.01 %. */
const ARC_STEP = 1.5 * DEGREE;
/** A typed leg within this angle of an axis, or of a right angle to the leg before, is snapped to it. */
const SQUARE_WITHIN = 4 * DEGREE;

/** A rectangle with one corner at the plane's origin: from the opposite one, or from the next one and a point on the far side. */
export function rectangleIn(plane: LocalPlane, second: Point, third?: Point): Point[] {
  const [x, y] = plane.toPlane(second);
  if (!third) return rectangle(0, 0, x, y).map(plane.fromPlane);
  const depth = orient2d([0, 0], [x, y], plane.toPlane(third)) / (x * x + y * y);
  const [dx, dy] = [-depth * y, depth * x];
  return (
    [
      [0, 0],
      [x, y],
      [x + dx, y + dy],
      [dx, dy],
    ] satisfies Point[]
  ).map(plane.fromPlane);
}

/** The points between the ends of the circular arc from the plane's origin through one point to another. */
export function arcIn(plane: LocalPlane, through: Point, end: Point): Point[] {
  const [[ax, ay], [bx, by]] = [through, end].map(plane.toPlane);
  const twice = 2 * (ax * by - ay * bx);
  const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
  if (Math.abs(twice) < 1e-6 * Math.max(a, b)) return [];
  const [x, y] = [(a * by - b * ay) / twice, (b * ax - a * bx) / twice];
  const start = Math.atan2(-y, -x);
  const anticlockwise = (Math.atan2(by - y, bx - x) - start + 4 * Math.PI) % (2 * Math.PI);
  const sweep = twice > 0 ? anticlockwise : anticlockwise - 2 * Math.PI;
  const [count, radius] = [Math.ceil(Math.abs(sweep) / ARC_STEP), Math.hypot(x, y)];
  return Array.from({ length: count - 1 }, (_, i) => {
    const angle = start + (sweep * (i + 1)) / count;
    return plane.fromPlane([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
}

/** An angle in radians, or the nearest right angle to one of some axes where it is close to that. */
export const squared = (angle: number, axes: readonly number[] = [0]): number =>
  axes
    .map((axis) => axis + (Math.round((angle - axis) / (Math.PI / 2)) * Math.PI) / 2)
    .find((square) => Math.abs(square - angle) < SQUARE_WITHIN) ?? angle;

/** The point at some metres from the plane's origin towards another. `before` is the point that led to the origin. */
export function legIn(plane: LocalPlane, towards: Point, meters: number, before?: Point): Point {
  const angleOf = (point: Point): number => Math.atan2(...(plane.toPlane(point).toReversed() as Point));
  const angle = squared(angleOf(towards), [...(before ? [angleOf(before)] : []), 0]);
  return plane.fromPlane([meters * Math.cos(angle), meters * Math.sin(angle)]);
}

/** A shape with all of its points carried elsewhere: those of its outline, its holes and its openings. */
export const withPointsMapped = (shape: Measurement, map: (point: Point) => Point): Measurement =>
  changed(shape, {
    points: shape.points.map((point) => map(point)),
    holes: shape.holes?.map((hole) => hole.map((point) => map(point))),
    openings: shape.openings?.map((opening) => ({
      ...opening,
      from: map(opening.from),
      to: map(opening.to),
    })),
  });

/** A shape carried from one point to another, at its true size. Nothing where it would pass a photo's horizon. */
export function movedShape(
  survey: Survey,
  shape: Measurement,
  from: Point,
  to: Point,
): Measurement | undefined {
  const [here, there] = [from, to].map((origin) => planeAt(survey, shape.space, origin));
  if (here.isMetric !== there.isMetric) return undefined;
  return tryCalibration(() => withPointsMapped(shape, (point) => there.fromPlane(here.toPlane(point))));
}
