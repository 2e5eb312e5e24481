import simplify from 'simplify-js';
import { Axis } from '../../geometry/axis.js';
import { boundsOf } from '../../geometry/box.js';
import { mean, median, sum } from '../../geometry/numbers.js';
import { distance, midpoint, type Point } from '../../geometry/point.js';

// Turns the wavering edge of a floor into few straight sides. Lengths are in cells.

/** How far the model's edge wavers along a straight wall. A curve's chords stray as far from it. */
const WAVER = 1.5;
/** A shorter piece of the edge is a rounded corner, a step or the end of a wall. Its neighbours define it better. */
const MIN_LENGTH = 7;
/** The flood cuts the corners of a turned room off, so a piece that is aslant to the room has to be longer. */
const MIN_SLANTING_LENGTH = 12;
/** Pieces that are out of line by less are one side, as where a door is closed a little beside its wall's face. */
const MIN_STEP = 2.5;
/** The model rounds a corner off by no more than this. */
const CORNER_REACH = 16;

/** The widest and the deepest recess of a door or a window. A larger one is a bay. */
export const RECESS = { width: 120, depth: 16 };

/** The most pieces in a recess: two reveals with a step in each, and a back that wavers. */
const MAX_DETOUR = 8;

/** It runs from its axis's origin, with the floor at negative `across`. */
export interface Side {
  axis: Axis;
  length: number;
}

/** A side, and the points of the edge that it stands for. */
interface Piece extends Side {
  points: Point[];
  /** It runs at the main angle, or square to it. */
  isSquare: boolean;
}

const endOf = ({ axis, length }: Side): Point => axis.toPicture(length);

/** The angle of the line that fits some points best, up to half a turn. */
function angleOf(points: readonly Point[]): number {
  const [x0, y0] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  const covariance = sum(points.map(([x, y]) => (x - x0) * (y - y0)));
  return Math.atan2(2 * covariance, sum(points.map(([x, y]) => (x - x0) ** 2 - (y - y0) ** 2))) / 2;
}

/** The direction that most of some sides follow or are square to, as an angle up to a quarter turn. */
function mainAngleOf(sides: readonly Side[]): number {
  const votes = sides.map(({ axis, length }) => ({
    angle: 4 * Math.atan2(axis.direction[1], axis.direction[0]),
    length,
  }));
  const agreeing = (angle: number): typeof votes =>
    votes.filter((vote) => Math.cos(vote.angle - angle) > 0.98);
  const support = votes.map(({ angle }) => sum(agreeing(angle).map(({ length }) => length)));
  const winners = agreeing(votes[support.indexOf(Math.max(...support))].angle);
  const [sin, cos] = [Math.sin, Math.cos].map((of) =>
    sum(winners.map(({ angle, length }) => length ** 3 * of(angle))),
  );
  return Math.atan2(sin, cos) / 4;
}

/** The median distance of some points from the best line at an angle. */
function scatterOf(points: readonly Point[], angle: number): number {
  const offsets = points.map(([x, y]) => x * Math.sin(angle) - y * Math.cos(angle));
  const middle = median(offsets);
  return median(offsets.map((offset) => Math.abs(offset - middle)));
}

/**
 * A piece is turned to the main angle, or square to it, where that moves its ends by less than a step, or where most of
 * it runs that way and only a door bulges.
 */
function pieceOf(points: Point[], mainAngle?: number): Piece {
  const [first, last] = [points[0], points.at(-1)!];
  const trim = Math.min(MIN_LENGTH, points.length >> 2);
  const middle = points.slice(trim, points.length - trim);
  let angle = angleOf(middle);
  let isSquare = false;
  if (mainAngle !== undefined) {
    const square = mainAngle + (Math.round((angle - mainAngle) / (Math.PI / 2)) * Math.PI) / 2;
    const shift = (Math.abs(angle - square) * distance(first, last)) / 2;
    isSquare = shift < MIN_STEP || scatterOf(middle, square) < WAVER / 2;
    if (isSquare) angle = square;
  }
  const sign =
    Math.sign(Math.cos(angle) * (last[0] - first[0]) + Math.sin(angle) * (last[1] - first[1])) || 1;
  const rough = new Axis(first, [sign * Math.cos(angle), sign * Math.sin(angle)]);
  const origin = rough.toPicture(0, median(middle.map((point) => rough.across(point))));
  return { points, isSquare, axis: new Axis(origin, rough.direction), length: rough.along(last) };
}

/** Whether the shorter of two sides that follow each other lies on the line of the longer. */
function isInLine(one: Side, next: Side): boolean {
  const [longer, shorter] = one.length > next.length ? [one, next] : [next, one];
  const isOnward =
    one.axis.along(endOf(next)) > one.length && one.axis.along(next.axis.origin) > one.length - MIN_STEP;
  return (
    isOnward &&
    [shorter.axis.origin, endOf(shorter)].every((end) => Math.abs(longer.axis.across(end)) < MIN_STEP)
  );
}

/** Whether the pieces between two that are in line only follow a door, a window or the stub of a faint wall. */
function isDetour(
  one: Side,
  between: readonly Side[],
  next: Side,
  wallLengthOf: (sides: readonly Side[]) => number,
): boolean {
  if (!between.length) return one.axis.along(next.axis.origin) - one.length < RECESS.width;
  const isWall = (sides: readonly Side[]): boolean =>
    wallLengthOf(sides) >= sum(sides.map(({ length }) => length)) / 2;
  const width = one.axis.along(next.axis.origin) - one.length;
  const depth = Math.max(
    ...between
      .flatMap((side) => [side.axis.origin, endOf(side)])
      .map((end) => Math.abs(one.axis.across(end))),
  );
  if (depth >= RECESS.depth) return width < RECESS.depth && !isWall(between);
  // The reveals of a recess are walls in any case, so only its back tells.
  return (
    width < RECESS.width &&
    !isWall(between.filter(({ axis }) => one.axis.sineTo(axis.direction) < Math.SQRT1_2))
  );
}

/**
 * The straight sides of a closed edge, without its corners.
 * @param wallLengthOf How much of some sides is surely a wall, and no door or window.
 */
export function sidesOf(edge: readonly Point[], wallLengthOf: (sides: readonly Side[]) => number): Side[] {
  // The simplifier keeps the first point, so that should be a corner. The farthest from any point is one.
  const reaches = edge.map((point) => distance(point, edge[0]));
  const start = reaches.indexOf(reaches.reduce((a, b) => Math.max(a, b)));
  const ring = [...edge.slice(start), ...edge.slice(0, start + 1)];
  const vertices = ring.map(([x, y], index) => ({ x, y, index }));
  const breaks = (simplify(vertices, WAVER, true) as typeof vertices).map(({ index }) => index);
  const rough = breaks.slice(1).map((to, i) => pieceOf(ring.slice(breaks[i], to + 1)));
  const mainAngle = mainAngleOf(rough);
  const pieces = rough
    .map(({ points }) => pieceOf(points, mainAngle))
    .filter(({ length, isSquare }) => length >= (isSquare ? MIN_LENGTH : MIN_SLANTING_LENGTH));
  const merged = (list: Piece[]): Piece[] => {
    for (let skipped = 0; skipped <= Math.min(MAX_DETOUR, list.length - 4); skipped++)
      for (let i = 0; i < list.length; i++) {
        const [one, ...others] = [...list.slice(i), ...list.slice(0, i)];
        const next = others[skipped];
        if (!isInLine(one, next) || !isDetour(one, others.slice(0, skipped), next, wallLengthOf)) continue;
        return merged([pieceOf([...one.points, ...next.points], mainAngle), ...others.slice(skipped + 1)]);
      }
    return list;
  };
  return merged(pieces);
}

/** Where one side turns into the next: at their crossing if that is near, and else by a short side between them. */
function cornersBetween(one: Side, next: Side): Point[] {
  const [end, start] = [endOf(one), next.axis.origin];
  const [before, after] = [one.axis.across(start), one.axis.across(next.axis.toPicture(1))];
  const along = before / (before - after);
  const crossing = next.axis.toPicture(along);
  const middle = midpoint(end, start);
  const keepsBoth = along < next.length / 2 && one.axis.along(crossing) > one.length / 2;
  if (keepsBoth && distance(crossing, middle) < CORNER_REACH) return [crossing];
  const corners = [one, next].map(({ axis }) => axis.toPicture(axis.along(middle)));
  if (distance(corners[0], corners[1]) < WAVER / 10) return [];
  return distance(end, start) < 2 * CORNER_REACH ? corners : [end, start];
}

export const ringOf = (sides: readonly Side[]): Point[] =>
  sides.flatMap((side, i) => cornersBetween(sides.at(i - 1)!, side));

export const sidesOfRing = (ring: readonly Point[]): Side[] =>
  ring.map((to, i) => ({ axis: Axis.through(ring.at(i - 1)!, to), length: distance(ring.at(i - 1)!, to) }));

/** How far a ring reaches along its main direction and square to it, the shorter first. */
export function extentOf(ring: readonly Point[]): number[] {
  const angle = mainAngleOf(sidesOfRing(ring));
  const axis = new Axis([0, 0], [Math.cos(angle), Math.sin(angle)]);
  const [left, top, right, bottom] = boundsOf(ring.map((point) => axis.toLocal(point)));
  return [right - left, bottom - top].sort((a, b) => a - b);
}

/** Points along a side, one to a cell at most. */
export function pointsAlong({ axis, length }: Side, maxCount: number, across = 0): Point[] {
  const count = Math.min(maxCount, Math.ceil(length));
  const points: Point[] = [];
  for (let i = 0.5; i < count; i++) points.push(axis.toPicture((i * length) / count, across));
  return points;
}
