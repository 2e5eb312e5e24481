import { distance, midpoint, type Point } from '../../geometry/point.js';
import { isWithin } from '../../geometry/numbers.js';
import { LINE, MARK } from './tuning.js';

// All points here are along and across a dimension line.

export type Stroke = [Point, Point];

/** What ends a dimension. A `cross` is an extension line with nothing on it. */
export interface Mark {
  kind: 'tick' | 'dot' | 'arrow' | 'cross';
  along: number;
  /** Its length, or its diameter. */
  extent: number;
  /** For an arrow: 1 where it points up the axis, and -1 where down. */
  heading?: number;
}

const degreesOf = ([a, b]: Stroke): number =>
  (Math.atan2(Math.abs(b[1] - a[1]), Math.abs(b[0] - a[0])) * 180) / Math.PI;

export const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= MARK.unlike * Math.max(a, b);

/** The strokes that start on the line, turned to do so. */
const startingOnLine = (strokes: readonly Stroke[], slack: number): Stroke[] =>
  strokes
    .map(([a, b]): Stroke => (Math.abs(a[1]) < Math.abs(b[1]) ? [a, b] : [b, a]))
    .filter(([start, end]) => Math.abs(start[1]) <= Math.min(2 * slack, Math.abs(end[1]) / 2));

/** A tick is one stroke, two halves from its middle, or an outline whose long sides are taken together. */
function ticksIn(strokes: readonly Stroke[], slack: number): Mark[] {
  const slanted = strokes.filter((stroke) => isWithin(degreesOf(stroke), MARK.tickAngle));
  const halves = startingOnLine(slanted, slack);
  const joined = halves.flatMap(([start, end]): Stroke[] => {
    const other =
      end[1] > 0 &&
      halves.find(([a, b]) => distance(a, start) <= slack && distance(midpoint(b, end), start) <= slack);
    return other ? [[end, other[1]]] : [];
  });
  const sides = [...slanted, ...joined]
    .map((stroke) => ({ middle: midpoint(...stroke), extent: distance(...stroke) }))
    .filter(({ middle, extent }) => Math.abs(middle[1]) < MARK.offCenter * extent);
  return sides.flatMap(({ middle, extent }): Mark[] => {
    const same = sides.filter(
      (side) => isAlike(side.extent, extent) && distance(side.middle, middle) < 2 * MARK.offCenter * extent,
    );
    const along = same.reduce((sum, side) => sum + side.middle[0], 0) / same.length;
    return [{ kind: 'tick', along, extent }];
  });
}

/** Two mirrored strokes that meet on the line. */
function arrowsIn(strokes: readonly Stroke[], slack: number): Mark[] {
  const sides = startingOnLine(
    strokes.filter((stroke) => isWithin(degreesOf(stroke), MARK.arrowAngle)),
    slack,
  );
  const isMirror = ([tip, barb]: Stroke, other: Stroke): boolean =>
    other[1][1] < 0 &&
    distance(tip, other[0]) <= 2 * slack &&
    distance([barb[0], -barb[1]], other[1]) < MARK.offCenter * distance(tip, barb);
  const arrows = sides.filter((side) => side[1][1] > 0 && sides.some((other) => isMirror(side, other)));
  // The notch in an arrow's back has the same barbs as its tip.
  const isNotch = ([tip, barb]: Stroke): boolean =>
    arrows.some(
      ([otherTip, otherBarb]) =>
        distance(barb, otherBarb) <= slack && distance(otherTip, barb) > distance(tip, barb) + slack,
    );
  return arrows
    .filter((arrow) => !isNotch(arrow))
    .map(([tip, barb]) => ({
      kind: 'arrow',
      along: tip[0],
      extent: distance(tip, barb),
      heading: Math.sign(tip[0] - barb[0]),
    }));
}

/** The radius of a circle around a place on the line, with chords on all four sides. */
function dotRadiusAt(along: number, strokes: readonly Stroke[], largest: number): number | undefined {
  const center: Point = [along, 0];
  const chords: { radius: number; quarter: number }[] = [];
  for (const [a, b] of strokes) {
    const radius = distance(a, center);
    // A hexagon's sides are as long as its radius.
    if (
      radius <= largest &&
      isAlike(radius, distance(b, center)) &&
      distance(a, b) < (1 + MARK.unlike) * radius
    )
      chords.push({ radius, quarter: +(a[0] + b[0] > 2 * along) + 2 * +(a[1] + b[1] > 0) });
  }
  chords.sort((a, b) => b.radius - a.radius);
  for (let i = 0; i + MARK.dotChords <= chords.length; i += MARK.dotChords / 2) {
    const same = chords.slice(i).filter(({ radius }) => isAlike(radius, chords[i].radius));
    if (same.length >= MARK.dotChords && new Set(same.map(({ quarter }) => quarter)).size === 4)
      return chords[i].radius;
  }
  return undefined;
}

/** A dot at each of some places that has one. Of places within one dot, the first counts. */
function dotsAt(places: readonly number[], strokes: readonly Stroke[], size: number): Mark[] {
  const largest = MARK.dotRadius * size;
  const cellOf = (along: number): number => Math.floor(along / largest);
  const cells = new Map<number, Stroke[]>();
  for (const stroke of strokes) {
    const cell = cellOf(stroke[0][0]);
    if (distance(...stroke) < largest) (cells.get(cell) ?? cells.set(cell, []).get(cell)!).push(stroke);
  }
  const dots: Mark[] = [];
  for (const along of new Set(places)) {
    if (dots.some((dot) => Math.abs(dot.along - along) < dot.extent)) continue;
    const near = [-1, 0, 1].flatMap((step) => cells.get(cellOf(along) + step) ?? []);
    const radius = near.length >= MARK.dotChords && dotRadiusAt(along, near, largest);
    if (radius) dots.push({ kind: 'dot', along, extent: 2 * radius });
  }
  return dots;
}

/** The square lines, and how far the shorter side of each passes the line. That is negative where it stops short. */
function crossingsIn(strokes: readonly Stroke[]): { along: number; overshoot: number; length: number }[] {
  return strokes
    .filter(([a, b]) => Math.abs(b[0] - a[0]) < LINE.angle * Math.abs(b[1] - a[1]))
    .map(([a, b]) => ({
      along: a[0] - (a[1] * (b[0] - a[0])) / (b[1] - a[1]),
      overshoot: Math.min(Math.max(a[1], b[1]), -Math.min(a[1], b[1])),
      length: distance(a, b),
    }));
}

/**
 * The marks on a line, in order.
 * @param strokes What is drawn near it.
 * @param joints Where its own pieces end.
 */
export function marksOn(strokes: readonly Stroke[], joints: readonly number[], size: number): Mark[] {
  const slack = LINE.offLine * size;
  const sides = strokes.filter((stroke) => isWithin(distance(...stroke) / size, MARK.length));
  const crossings = crossingsIn(strokes).filter(({ length }) => length >= MARK.extension * size);
  const extensions = crossings.filter(({ overshoot }) => overshoot >= -slack).map(({ along }) => along);
  const nearest = (places: readonly number[], { along, extent }: Mark): number | undefined =>
    places
      .filter((place) => Math.abs(place - along) <= Math.max(slack, MARK.offCenter * extent))
      .sort((a, b) => Math.abs(a - along) - Math.abs(b - along))[0];

  // A hatch has strokes like ticks, but no extension line or joint at each.
  const ticks = ticksIn(sides, slack).flatMap((tick) => {
    const along = nearest([...extensions, ...joints], tick);
    return along === undefined ? [] : { ...tick, along };
  });
  const arrows = arrowsIn(sides, slack).map((one) => ({
    ...one,
    along: nearest(extensions, one) ?? one.along,
  }));
  const dots = dotsAt([...crossings.map(({ along }) => along), ...joints], strokes, size);
  // A dot is often a fan of triangles, whose sides look like other marks.
  const isOutsideDots = ({ along, extent }: Mark): boolean =>
    !dots.some((dot) => Math.abs(dot.along - along) < dot.extent && extent < (1 + MARK.unlike) * dot.extent);
  const drawn = [...dots, ...[...ticks, ...arrows].filter(isOutsideDots)];
  const crosses = crossings
    .filter(({ overshoot }) => isWithin(overshoot / size, MARK.overshoot))
    .filter(({ along }) => joints.some((joint) => Math.abs(joint - along) <= slack))
    .map(({ along, overshoot }): Mark => ({ kind: 'cross', along, extent: overshoot }));
  return (drawn.length ? drawn : crosses)
    .sort((a, b) => a.along - b.along)
    .filter(
      (mark, i, all) =>
        !i ||
        mark.along - all[i - 1].along > slack ||
        mark.kind !== all[i - 1].kind ||
        mark.heading !== all[i - 1].heading ||
        !isAlike(mark.extent, all[i - 1].extent),
    );
}
