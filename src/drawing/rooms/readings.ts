import type { Point } from '../../geodesy/types.js';
import {
  areaOf,
  boxAround,
  common,
  coveredLength,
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
import { READINGS } from './tuning.js';
import type { Strip } from './walls.js';

/** A possible room, and the evidence on it. */
export interface Reading {
  shape: Shape;
  area: number;
  region: Region;
  /** Its layer's place, from zero for the heaviest that encloses the point. */
  rank: number;
  /** The likeliest name first. */
  labels: Label[];
  /** The length of outline that follows no wall, door or window. */
  openLength: number;
  /** The mean weight of its walls. */
  weight: number;
  /** The middles of the doors in its outline. */
  doors: Point[];
}

/** The part of a side that a strip lies along. */
function spanAlong(side: Axis, strip: Strip): Span[] {
  if (!areParallel(side, strip)) return [];
  const span = common([0, side.length], spanOn(side, strip));
  const isBeside =
    Math.abs(offsetAt(side, strip, (span[0] + span[1]) / 2)) < strip.thickness / 2 + READINGS.beside;
  return sizeOf(span) > 0 && isBeside ? [span] : [];
}

export function readingOf(
  shape: Shape,
  region: Region,
  rank: number,
  dividers: Strip[],
  labels: BoxIndex<Label>,
): Reading {
  const sides = sidesOf(shape.outline);
  const lengthOf = (strip: Strip): number => sum(sides.flatMap((side) => spanAlong(side, strip)).map(sizeOf));
  const closed = [
    ...region.walls,
    ...dividers,
    ...region.openings.filter(({ kind }) => kind !== 'passage' && kind !== 'open'),
  ];
  const openOf = (side: Axis): number =>
    side.length < READINGS.shortSide
      ? 0
      : side.length -
        coveredLength(
          [0, side.length],
          closed.flatMap((strip) => spanAlong(side, strip)),
        );
  const lengths = region.walls.map(lengthOf);
  return {
    shape,
    area: areaOf(shape),
    region,
    rank,
    labels: labels
      .search(boxAround(shape.outline))
      .filter(({ at }) => holds(shape, at))
      .sort(
        (a, b) =>
          Number(b.isCertain) - Number(a.isCertain) || Number(!!b.name) - Number(!!a.name) || b.size - a.size,
      ),
    openLength: sum(sides.map(openOf)),
    weight: sum(region.walls.map(({ weight }, i) => weight * lengths[i])) / (sum(lengths) || 1),
    doors: region.openings
      .filter((opening) => opening.kind === 'door' && lengthOf(opening) > opening.length / 2)
      .map(middleOf),
  };
}

/** Whether a point lies inside, and away from the walls. */
export const isWellInside = ({ shape }: Reading, point: Point): boolean =>
  holds(shape, point) &&
  sidesOf(shape.outline).every((side) => distanceTo(side, point) > READINGS.wellInside);
