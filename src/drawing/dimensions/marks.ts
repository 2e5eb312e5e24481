import type { Point } from '../../geodesy/types.js';
import { distance, isWithin, midpoint } from './axis.js';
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

/** A thick tick is drawn as an outline, whose two long sides are taken together. */
function ticksIn(strokes: readonly Stroke[]): Mark[] {
  const sides = strokes
    .filter((stroke) => isWithin(degreesOf(stroke), MARK.tickAngle))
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
  const sides = strokes
    .filter((stroke) => isWithin(degreesOf(stroke), MARK.arrowAngle))
    .map(([a, b]): Stroke => (Math.abs(a[1]) < Math.abs(b[1]) ? [a, b] : [b, a]))
    .filter(([tip, barb]) => Math.abs(tip[1]) <= Math.min(2 * slack, Math.abs(barb[1]) / 2));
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

/** Chords of one circle on all four sides of a place. */
function dotAt(along: number, strokes: readonly Stroke[], size: number): Mark[] {
  const center: Point = [along, 0];
  const chords = strokes.flatMap(([a, b]) => {
    if (Math.abs(a[0] - along) > MARK.dotRadius * size) return [];
    const radius = distance(a, center);
    const [x, y] = midpoint(a, b);
    const isChord = isAlike(radius, distance(b, center)) && distance(a, b) < 1.2 * radius;
    return isChord && radius <= MARK.dotRadius * size ? { radius, quarter: +(x > along) + 2 * +(y > 0) } : [];
  });
  const rim = chords
    .sort((a, b) => a.radius - b.radius)
    .find(({ radius }) => {
      const same = chords.filter((chord) => isAlike(chord.radius, radius));
      return same.length > 5 && new Set(same.map(({ quarter }) => quarter)).size === 4;
    });
  return rim ? [{ kind: 'dot', along, extent: 2 * rim.radius }] : [];
}

/** Where square lines meet the line, and how far the shorter side of each passes it. */
function crossingsIn(strokes: readonly Stroke[], slack: number): { along: number; overshoot: number }[] {
  return strokes.flatMap(([a, b]) => {
    const overshoot = Math.min(Math.max(a[1], b[1]), -Math.min(a[1], b[1]));
    const rise = b[1] - a[1];
    if (overshoot < -slack || Math.abs(b[0] - a[0]) >= LINE.angle * Math.abs(rise)) return [];
    return { along: a[0] - (a[1] * (b[0] - a[0])) / rise, overshoot };
  });
}

/**
 * The marks on a line, in order.
 * @param strokes What is drawn near it.
 * @param joints Where its own pieces end.
 */
export function marksOn(strokes: readonly Stroke[], joints: readonly number[], size: number): Mark[] {
  const slack = LINE.offLine * size;
  const small = strokes.filter((stroke) => distance(...stroke) <= MARK.longest * size);
  const sides = small.filter((stroke) => distance(...stroke) >= MARK.shortest * size);
  const crossings = crossingsIn(strokes, slack);
  const extensions = crossingsIn(
    strokes.filter((stroke) => distance(...stroke) > MARK.dotRadius * size),
    slack,
  ).map(({ along }) => along);
  const nearest = (places: readonly number[], { along, extent }: Mark): number | undefined =>
    places
      .filter((place) => Math.abs(place - along) <= Math.max(slack, MARK.offCenter * extent))
      .sort((a, b) => Math.abs(a - along) - Math.abs(b - along))[0];

  // A hatch has strokes like ticks, but no extension line or joint at each.
  const ticks = ticksIn(sides).flatMap((tick) => {
    const along = nearest([...crossings.map((one) => one.along), ...joints], tick);
    return along === undefined ? [] : { ...tick, along };
  });
  const arrows = arrowsIn(sides, slack).map((one) => ({
    ...one,
    along: nearest(extensions, one) ?? one.along,
  }));
  const dots = [...new Set([...extensions, ...joints])].flatMap((along) => dotAt(along, small, size));
  const drawn = [...ticks, ...arrows, ...dots];
  const crosses = crossings
    .filter(({ overshoot }) => isWithin(overshoot, [MARK.shortest * size, MARK.overshoot * size]))
    .filter(({ along }) => joints.some((joint) => Math.abs(joint - along) <= slack))
    .map(({ along, overshoot }): Mark => ({ kind: 'cross', along, extent: overshoot }));
  return (drawn.length > 1 ? drawn : crosses).sort((a, b) => a.along - b.along);
}
