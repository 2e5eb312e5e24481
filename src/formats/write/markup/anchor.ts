import { isDots } from '../../../measure/shape.js';
import { boundsOf, boxCenter, boxContainsPoint, type Box } from '../../../geometry/box.js';
import { distance, distanceToSegment, midpoint, type Point } from '../../../geometry/point.js';
import { windingsOf } from '../../../geometry/polygon.js';
import { isArea, type Trace } from './view.js';

/** Points tried along each axis of an area. It is odd, so that the centre is one of them. */
const SAMPLES = 11;
/** Among points equally far from the edges, this weight on the distance from the centre picks the most central. */
const CENTRAL_WEIGHT = 0.01;
/** An outline with more sides is judged by a sample of about this many, which places a label just as well. */
const MAX_SIDES = 1000;

const segmentsOf = (line: readonly Point[]): [Point, Point][] => line.slice(1).map((to, i) => [line[i], to]);

/** A test of whether a point is inside the first ring and outside the others, which are its holes. */
export function insideOf(rings: readonly Point[][]): (point: Point) => boolean {
  const windings = windingsOf(rings);
  return (point) => windings(point).every((count, i) => !count === i > 0);
}

/** Points inside an area, those farthest from its edges first. */
function innerPoints(rings: readonly Point[][]): Point[] {
  const bounds = boundsOf(rings[0]);
  const [left, top, right, bottom] = bounds;
  const sides = rings.flatMap(segmentsOf).filter((_, i, all) => i % Math.ceil(all.length / MAX_SIDES) === 0);
  const shares = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES);
  return shares
    .flatMap((u) => shares.map((v): Point => [left + u * (right - left), top + v * (bottom - top)]))
    .filter(insideOf(rings))
    .map((point) => {
      const clearance = Math.min(...sides.map(([from, to]) => distanceToSegment(point, from, to)));
      return { point, score: clearance - CENTRAL_WEIGHT * distance(point, boxCenter(bounds)) };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ point }) => point);
}

/** The point that a shape's label belongs to: inside an area, or on a line. Nothing if it is all outside the box. */
export function anchorOf(trace: Trace, box: Box): Point | undefined {
  const { shape, lines } = trace;
  const isShown = (point: Point): boolean => boxContainsPoint(box, point);
  if (isDots(shape.type)) return lines[0].find(isShown);
  const inner = isArea(trace) ? innerPoints(lines).find(isShown) : undefined;
  if (inner) return inner;
  const longestFirst = segmentsOf(lines[0]).sort((a, b) => distance(...b) - distance(...a));
  return [...longestFirst.map((ends) => midpoint(...ends)), ...lines.flat()].find(isShown);
}
