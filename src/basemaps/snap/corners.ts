import { DEGREE } from '../../geodesy/ellipsoid.js';
import { distance, lerp, type Point } from '../../geometry/point.js';
import { angleBetween, direction, isInBuffer, mayBeClipped, type TiledLine } from './tiled-lines.js';

/** An octagon's corners turn by 45°. A round wall is mapped with twelve sides or more, which turn by 30° or less. */
const MIN_CORNER_ANGLE = 38 * DEGREE;
/** Steps. Rounding makes a smooth wall zigzag, so a corner must also show over this length of wall on each side. */
const WALL_STEPS = 6;

/** The corners of a building's outline, without those that clipping or rounding made. */
export function cornersOf(line: TiledLine): Point[] {
  const isClosed = distance(line.points[0], line.points.at(-1)!) === 0;
  const points = isClosed ? line.points.slice(1) : line.points;
  if (points.length < 3) return [];
  const vertex = (index: number): Point | undefined =>
    isClosed ? points.at(index % points.length) : points[index];
  const along = (start: number, sign: 1 | -1): Point => {
    let [from, remaining] = [points[start], WALL_STEPS * line.step];
    for (let count = 1; count < points.length; count++) {
      const to = vertex(start + sign * count) ?? from;
      const length = distance(from, to);
      if (length >= remaining) return lerp(from, to, remaining / length);
      [from, remaining] = [to, remaining - length];
    }
    return from;
  };
  return points.filter((point, i) => {
    const [before, after] = [vertex(i - 1), vertex(i + 1)];
    if (!before || !after || isInBuffer(line, point)) return false;
    if (mayBeClipped(line, point, before) || mayBeClipped(line, point, after)) return false;
    return isCorner(before, point, after) && isCorner(along(i, -1), point, along(i, 1));
  });
}

const isCorner = (before: Point, point: Point, after: Point): boolean =>
  angleBetween(direction(before, point), direction(point, after)) >= MIN_CORNER_ANGLE;
