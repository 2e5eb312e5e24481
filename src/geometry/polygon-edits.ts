import { Axis } from './axis.js';
import { boundsOf, boxCenter } from './box.js';
import { intersect, offset, subtract, unite } from './clipping.js';
import { sum } from './numbers.js';
import { distance, distanceToSegment, type Point } from './point.js';
import { polygonArea, polygonContains, sidesOf, type Polygon } from './polygon-with-holes.js';
import { signedArea } from './polygon.js';

/** As a share of the root of an area, which is 2 cm in a bedroom. Narrower strips and gaps are slips of the hand. */
const SLIVER = 0.005;
/** In the plane's unit: ten steps of the grid that clipping rounds to. */
const HAIR = 0.01;
/** The sine of an angle below which two sides count as one straight side. */
const STRAIGHT = 0.02;
/** Below this sine a neighbour is too flat to slide along, and a moved side gets a step at right angles. */
const MIN_SLIDING_SINE = 0.25;

const sliverOf = (polygon: Polygon): number => SLIVER * Math.sqrt(polygonArea(polygon));

/** Without the vertices that repeat another or lie in line with their neighbours. */
function tidyRing(ring: readonly Point[]): Point[] {
  const kept = [...ring];
  for (let i = kept.length - 1; i >= 0 && kept.length > 3; i--) {
    const [before, after] = [kept.at(i - 1)!, kept[(i + 1) % kept.length]];
    if (!(Math.abs(Axis.through(before, after).across(kept[i])) > HAIR)) kept.splice(i, 1);
  }
  return kept.length < ring.length ? tidyRing(kept) : kept;
}

const tidy = ({ outline, holes }: Polygon): Polygon => ({
  outline: tidyRing(outline),
  holes: holes.map(tidyRing),
});

const largestFirst = (polygons: readonly Polygon[]): Polygon[] =>
  polygons.map(tidy).sort((a, b) => polygonArea(b) - polygonArea(a));

const withGapsClosed = (polygons: readonly Polygon[], width: number): Polygon[] =>
  offset(offset(polygons, width / 2), -width / 2);

/** Where a line crosses a polygon's rings, as distances along it in rising order. */
function crossingsOf({ outline, holes }: Polygon, axis: Axis): number[] {
  return [outline, ...holes]
    .flatMap((ring) => sidesOf(ring.map((point) => axis.toLocal(point))))
    .filter(([from, to]) => from[1] > 0 !== to[1] > 0)
    .map(([from, to]) => from[0] + ((to[0] - from[0]) * from[1]) / (from[1] - to[1]))
    .sort((a, b) => a - b);
}

/** A point well inside, which the mean of an L-shaped room's corners is not. */
export function innerPoint(polygon: Polygon): Point {
  const axis = new Axis(boxCenter(boundsOf(polygon.outline)), [1, 0]);
  const crossings = crossingsOf(polygon, axis);
  let [from, to] = [0, 0];
  for (let i = 1; i < crossings.length; i += 2)
    if (crossings[i] - crossings[i - 1] > to - from) [from, to] = [crossings[i - 1], crossings[i]];
  return axis.toPicture((from + to) / 2);
}

/** The share of a polygon that others cover. */
export const coveredShare = (polygon: Polygon, others: readonly Polygon[]): number =>
  sum(intersect([polygon], others).map(polygonArea)) / polygonArea(polygon);

/** What is left of a polygon without others, the largest part first. Slivers are dropped. */
export function without(polygon: Polygon, others: readonly Polygon[]): Polygon[] {
  const half = sliverOf(polygon) / 2;
  return largestFirst(offset(offset(subtract([polygon], others), -half), half));
}

/** Two polygons as one, with the strip between them where it is at most `maxGap` wide. Nothing if they stay apart. */
export function join(a: Polygon, b: Polygon, maxGap: number): Polygon | undefined {
  const sliver = Math.min(sliverOf(a), sliverOf(b));
  const touchesBoth = (strip: Polygon): boolean =>
    [a, b].every((one) => intersect(offset([strip], sliver), [one]).length);
  // Closing gaps also fills each one's own niches, which have to stay.
  const own = [a, b].flatMap((one) => withGapsClosed([one], maxGap));
  const strips = subtract(withGapsClosed(unite([a, b]), maxGap), own).filter(touchesBoth);
  const parts = withGapsClosed(unite([a, b, ...strips]), sliver);
  return parts.length === 1 ? tidy(parts[0]) : undefined;
}

/** The parts on either side of a cut, the largest first. An end of the cut that lies inside runs on to the outline. */
export function divide(polygon: Polygon, from: Point, to: Point): Polygon[] {
  if (!distance(from, to)) return [polygon];
  const [axis, length, sliver] = [Axis.through(from, to), distance(from, to), sliverOf(polygon)];
  const crossings = crossingsOf({ ...polygon, holes: [] }, axis);
  const isWellInside = (point: Point): boolean =>
    polygonContains(polygon, point) &&
    sidesOf(polygon.outline).every((side) => distanceToSegment(point, ...side) > sliver);
  const start = (isWellInside(from) ? crossings.findLast((at) => at < 0)! : 0) - sliver;
  const end = (isWellInside(to) ? crossings.find((at) => at > length)! : length) + sliver;
  const side = HAIR / 4;
  const outline = [
    axis.toPicture(start, side),
    axis.toPicture(end, side),
    axis.toPicture(end, -side),
    axis.toPicture(start, -side),
  ];
  return without(polygon, [{ outline, holes: [] }]);
}

/**
 * A ring with the side that starts at an index moved to pass through a point. That side and its neighbours keep their
 * directions. Nothing where the ring would collapse or turn inside out.
 */
export function moveSide(ring: readonly Point[], index: number, through: Point): Point[] | undefined {
  const at = (i: number): Point => ring.at(i % ring.length)!;
  const axis = Axis.through(at(index), at(index + 1));
  const sineOf = (i: number): number => axis.sineTo(Axis.through(at(i), at(i + 1)).direction) || 0;
  let [first, last] = [index, index + 1];
  while (last - first < ring.length - 2 && sineOf(first - 1) < STRAIGHT) first--;
  while (last - first < ring.length - 2 && sineOf(last) < STRAIGHT) last++;
  const by = axis.across(through);
  const slid = (corner: Point, far: Point, sine: number): Point[] => {
    const [[x0, y0], [x1, y1]] = [axis.toLocal(corner), axis.toLocal(far)];
    return sine < MIN_SLIDING_SINE
      ? [corner, axis.toPicture(x0, by)]
      : [axis.toPicture(x0 + ((x1 - x0) * (by - y0)) / (y1 - y0), by)];
  };
  const [start, end] = [
    slid(at(first), at(first - 1), sineOf(first - 1)),
    slid(at(last), at(last + 1), sineOf(last)).reverse(),
  ];
  const rest = Array.from({ length: ring.length - (last - first) - 1 }, (_, i) => at(last + 1 + i));
  const moved = tidyRing([...start, ...end, ...rest]);
  const isReversed = axis.along(end[0]) < axis.along(start.at(-1)!);
  return !isReversed && signedArea(moved) / signedArea(ring) > SLIVER ? moved : undefined;
}
