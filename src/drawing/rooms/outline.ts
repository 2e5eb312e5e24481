import type { Point } from '../../geometry/point.js';
import {
  across,
  along,
  axisOf,
  boxOf,
  common,
  cosine,
  coveredLength,
  crossing,
  distance,
  distanceTo,
  endOf,
  offsetAt,
  pointAt,
  sidesOf,
  sine,
  sizeOf,
  spanOn,
  sum,
  type Axis,
  type BoxIndex,
} from './geometry.js';
import type { Line } from './ink.js';
import { areParallel } from './lines.js';
import { OUTLINES } from './tuning.js';

const runOn = (a: Axis, b: Axis): boolean => areParallel(a, b) && cosine(a, b) > 0;

/** Drops the vertices that lie within a tolerance of the line between their neighbours, the nearest first. */
export function simplify(ring: Point[], tolerance: number): Point[] {
  const points = [...ring];
  const heightOf = (i: number): number =>
    distanceTo(axisOf(points.at(i - 1)!, points[(i + 1) % points.length]), points[i]);
  while (points.length > 3) {
    const heights = points.map((_, i) => heightOf(i));
    const least = Math.min(...heights);
    if (least > tolerance) break;
    points.splice(heights.indexOf(least), 1);
  }
  return points;
}

/** Whether the sides between two of one wall are a window's recess, a frame or a scrap of something else. */
function isDetour(from: Axis, between: Axis[], to: Axis): boolean {
  const [main, other] = from.length > to.length ? [from, to.origin] : [to, endOf(from)];
  const width = along(from, to.origin) - from.length;
  if (!runOn(from, to) || Math.abs(across(main, other)) > OUTLINES.step || width < -OUTLINES.step)
    return false;
  const depths = between.map(({ origin }) => across(main, origin));
  const [recess, bump] = [-Math.min(0, ...depths), Math.max(0, ...depths)];
  if (bump > OUTLINES.bump && bump * width > OUTLINES.speck) return false;
  if (recess <= OUTLINES.bump) return width <= OUTLINES.widestRecess && bump < OUTLINES.deepestRecess;
  return (
    recess <= OUTLINES.deepestRecess && width <= OUTLINES.widestRecess && from.length + to.length > width / 2
  );
}

/** Two sides as one, without what lies between them. */
function acrossDetour(from: Axis, between: Axis[], to: Axis): Axis[] | undefined {
  if (!isDetour(from, between, to)) return undefined;
  const main = from.length > to.length ? from : to;
  const [start, end] = [from.origin, endOf(to)].map((point) => pointAt(main, along(main, point)));
  return [axisOf(start, end)];
}

/** Two sides carried on to their corner, where what lies between them is too small to be built. */
function acrossCorner(from: Axis, between: Axis[], to: Axis): Axis[] | undefined {
  if (Math.abs(sine(from, to)) < OUTLINES.leastTurn) return undefined;
  const corner = pointAt(from, crossing(from, to));
  const cut = [...between.map(({ origin }) => origin), to.origin];
  const size = Math.max(...cut.map((point) => distance(point, corner)));
  const area = sum(between.map((side) => Math.abs(across(side, corner)) * side.length)) / 2;
  const isSmall =
    size < Math.min(OUTLINES.deepestRecess, from.length, to.length) && area < OUTLINES.cornerSpeck;
  return isSmall ? [axisOf(from.origin, corner), axisOf(corner, endOf(to))] : undefined;
}

function withoutDetours(ring: Point[]): Axis[] {
  let sides = sidesOf(ring);
  for (let count = 1; count <= OUTLINES.detourSides; count++) {
    for (let i = 0; i < sides.length && sides.length - count >= 4; i++) {
      const at = (ahead: number): Axis => sides[(i + ahead) % sides.length];
      const [from, between, to] = [at(0), Array.from({ length: count }, (_, k) => at(k + 1)), at(count + 1)];
      const shorter = acrossDetour(from, between, to) ?? acrossCorner(from, between, to);
      if (!shorter) continue;
      sides = [...shorter, ...Array.from({ length: sides.length - count - 2 }, (_, k) => at(count + 2 + k))];
      [count, i] = [1, -1];
    }
  }
  return sides;
}

/** Puts a side on the drawn face of its wall. That is the innermost line, where plaster has one of its own. */
function onFace(side: Axis, lines: BoxIndex<Line>, tolerance: number): Axis {
  const near = lines.search(boxOf(side, OUTLINES.finish)).flatMap((line) => {
    if (line.isDashed || !areParallel(side, line)) return [];
    const span = common([0, side.length], spanOn(side, line));
    const offset = offsetAt(side, line, (span[0] + span[1]) / 2);
    return sizeOf(span) > 0 && offset > -OUTLINES.step && offset < OUTLINES.finish
      ? [{ line, span, offset }]
      : [];
  });
  const faces = near.map((one) => {
    const inLine = near.filter(({ offset }) => Math.abs(offset - one.offset) <= tolerance);
    const longest = inLine.reduce((a, b) => (sizeOf(b.span) > sizeOf(a.span) ? b : a));
    return {
      ...longest,
      covered: coveredLength(
        [0, side.length],
        inLine.map(({ span }) => span),
      ),
    };
  });
  const most = Math.max(...faces.map(({ covered }) => covered));
  const [face] = faces
    .filter(({ covered }) => covered >= OUTLINES.finishShare * most)
    .sort((a, b) => b.offset - a.offset);
  if (!face || face.covered < OUTLINES.leastDrawn * side.length) return side;
  // A short piece gives the position, but not the direction.
  const offsets = [0, side.length].map((t) =>
    sizeOf(face.span) > side.length / 3 ? offsetAt(side, face.line, t) : face.offset,
  );
  return axisOf(pointAt(side, 0, offsets[0]), pointAt(side, side.length, offsets[1]));
}

function cornersBetween(before: Axis, after: Axis): Point[] {
  const ends = [endOf(before), after.origin];
  if (Math.abs(sine(before, after)) < OUTLINES.leastTurn) return ends;
  const corner = pointAt(before, crossing(before, after));
  return ends.every((end) => distance(end, corner) < OUTLINES.deepestRecess) ? [corner] : ends;
}

/** A ring of few vertices on the drawn faces, from one that follows them roughly. The floor is on its inner side. */
export function straighten(ring: Point[], lines: BoxIndex<Line>, tolerance: number): Point[] {
  const all = withoutDetours(simplify(ring, OUTLINES.flat));
  const long = all.filter(({ length }) => length > OUTLINES.step);
  const sides = (long.length > 2 ? long : all).map((side) => onFace(side, lines, tolerance));
  return simplify(
    sides.flatMap((side, i) => cornersBetween(sides.at(i - 1)!, side)),
    tolerance,
  );
}
