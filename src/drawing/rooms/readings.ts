import type { Point } from '../../geometry/point.js';
import {
  areaOf,
  boxAround,
  common,
  coveredLength,
  distance,
  distanceTo,
  holds,
  middleOf,
  offsetAt,
  sidesOf,
  sizeOf,
  spanOn,
  sum,
  type Axis,
  type BoxIndex,
  type Shape,
  type Span,
} from './geometry.js';
import type { Label } from './labels.js';
import type { Region } from './layer.js';
import { areParallel } from './lines.js';
import type { Barriers } from './network.js';
import { isCertain, type Opening } from './openings.js';
import { DOORS, READINGS, WALLS } from './tuning.js';
import { isLong, type Strip, type Wall } from './walls.js';

/** A side of an outline, and what it follows. */
export interface Side extends Axis {
  /** The length that follows no wall, door or window. */
  open: number;
  /** The length that follows a plain partition, or a door in one. */
  partition: number;
  /** The length that follows what may as well be furniture. */
  unlikely: number;
  /** The mean weight of its walls. */
  weight: number;
  /** None of its walls is a mere outline. */
  isSolid: boolean;
}

/** A possible room, and the evidence on it. */
export interface Reading {
  shape: Shape;
  area: number;
  sides: Side[];
  /** Its layer's place, from zero for the heaviest that encloses the point. */
  rank: number;
  /** The likeliest name first. */
  labels: Label[];
  openLength: number;
  /** The mean weight of its walls. */
  weight: number;
  /** The weight of the heaviest wall nearby. */
  heaviest: number;
  /** The middles of the doors in its outline. */
  doors: Point[];
  /** The middles of the doors on its layer, wherever they are. */
  allDoors: Point[];
  /** It has a door, or some opening that could be one. */
  hasEntrance: boolean;
}

/** The part of a side that a strip lies along. */
function spanAlong(side: Axis, strip: Strip): Span[] {
  if (!areParallel(side, strip)) return [];
  const span = common([0, side.length], spanOn(side, strip));
  const isBeside =
    Math.abs(offsetAt(side, strip, (span[0] + span[1]) / 2)) < strip.thickness / 2 + READINGS.beside;
  return sizeOf(span) > 0 && isBeside ? [span] : [];
}

const lengthAlong = (side: Axis, strips: readonly Strip[]): number =>
  coveredLength(
    [0, side.length],
    strips.flatMap((strip) => spanAlong(side, strip)),
  );

const meanWeight = (parts: { weight: number; length: number }[]): number =>
  sum(parts.map(({ weight, length }) => weight * length)) / (sum(parts.map(({ length }) => length)) || 1);

/** A cupboard has these proportions, and a single line has none. */
const isUnlikely = (wall: Wall): boolean =>
  wall.fill !== 'solid' &&
  (wall.faces.length < 2 ||
    !isLong(wall) ||
    (wall.thickness > WALLS.thick && wall.length < READINGS.cupboardAspect * wall.thickness));

function sideOf(axis: Axis, barriers: Barriers, dividers: Strip[]): Side {
  const walls = barriers.walls.filter((wall) => spanAlong(axis, wall).length);
  const openings = barriers.openings.filter(
    (opening) => isCertain(opening) && spanAlong(axis, opening).length,
  );
  const closed = lengthAlong(axis, [...walls, ...openings, ...dividers]);
  const unlikely =
    closed -
    lengthAlong(axis, [
      ...walls.filter((wall) => !isUnlikely(wall)),
      ...openings.filter(({ kind }) => kind !== 'joint'),
      ...dividers,
    ]);
  return {
    ...axis,
    isSolid: walls.every(({ fill }) => fill === 'solid'),
    open: axis.length < READINGS.shortSide ? 0 : axis.length - closed,
    partition: lengthAlong(axis, [
      ...walls.filter((wall) => isLong(wall) && wall.faces.length && wall.thickness <= WALLS.thick),
      ...openings.filter(({ kind }) => kind === 'door'),
    ]),
    unlikely: unlikely > READINGS.mostly * axis.length ? unlikely : 0,
    weight: meanWeight(walls.map((wall) => ({ weight: wall.weight, length: lengthAlong(axis, [wall]) }))),
  };
}

const openingsIn = (sides: Axis[], { openings }: Barriers): Opening[] =>
  openings.filter(
    (opening) =>
      opening.kind !== 'joint' && sides.some((side) => lengthAlong(side, [opening]) > opening.length / 2),
  );

/** A column or a closet, as opposed to a table. */
function isBuilt(hole: Point[], barriers: Barriers, weight: number): boolean {
  const sides = sidesOf(hole);
  const heavy = barriers.walls.filter((wall) => wall.weight >= weight * WALLS.similarWeight);
  const hasDoor = openingsIn(sides, barriers).some(({ kind }) => kind === 'door');
  const walls = hasDoor ? heavy : heavy.filter(({ fill }) => fill);
  return sum(sides.map((side) => lengthAlong(side, walls))) > sum(sides.map(({ length }) => length)) / 2;
}

export function readingOf(
  { outline, holes }: Shape,
  barriers: Region,
  rank: number,
  dividers: Strip[],
  labels: BoxIndex<Label>,
): Reading {
  const sides = sidesOf(outline).map((axis) => sideOf(axis, barriers, dividers));
  const weight = meanWeight(sides.filter((side) => side.weight));
  const shape = { outline, holes: holes.filter((hole) => isBuilt(hole, barriers, weight)) };
  const openings = openingsIn(sides, barriers);
  const doors = openings.filter(({ kind }) => kind === 'door').map(middleOf);
  return {
    shape,
    area: areaOf(shape),
    sides,
    rank,
    labels: labels
      .search(boxAround(outline))
      .filter(({ at }) => holds(shape, at))
      .sort(
        (a, b) =>
          Number(b.isCertain) - Number(a.isCertain) ||
          Number(!!b.name) - Number(!!a.name) ||
          Number(!!b.area) - Number(!!a.area) ||
          b.size - a.size,
      ),
    openLength: sum(sides.map(({ open }) => open)),
    weight,
    heaviest: barriers.heaviest,
    // Each may have been found from both of its ends.
    doors: doors.filter((door, i) =>
      doors.slice(0, i).every((other) => distance(door, other) > DOORS.leaves[0]),
    ),
    allDoors: barriers.openings.filter(({ kind, to }) => kind === 'door' && isLong(to)).map(middleOf),
    hasEntrance:
      dividers.length > 0 ||
      openings.some(({ kind, length }) => kind !== 'window' || length <= DOORS.leaves[1]),
  };
}

/** Whether a point lies inside, and away from the walls. */
export const isWellInside = ({ shape, sides }: Reading, point: Point): boolean =>
  holds(shape, point) && sides.every((side) => distanceTo(side, point) > READINGS.wellInside);
