import { Axis } from '../geometry/axis.js';
import { clamp } from '../geometry/numbers.js';
import { distance, type Point } from '../geometry/point.js';
import { sidesOf } from '../geometry/polygon-with-holes.js';
import { openingsOf } from '../measure/openings.js';
import type { Opening, OpeningKind, Stated } from '../measure/shape.js';
import { changed } from './edits.js';
import type { Measurement } from './types.js';

// Edits to an area's doors and windows.

/** As a share of an opening's width: how far it may lie off a side, and the least part of it that is worth keeping. */
const SLACK = 0.1;

export const withOpenings = (shape: Measurement, openings: Opening[]): Measurement =>
  changed(shape, { openings: openings.length ? openings : undefined });

/** The openings that count, where the outline now has them. */
export const shownOpenings = (shape: Measurement): Opening[] =>
  openingsOf(shape).map(({ opening, ends: [from, to] }) => ({ ...opening, from, to }));

/** The part of an opening that runs along a side. */
function partAlong(opening: Opening, side: [Point, Point]): Opening[] {
  const axis = Axis.through(...side);
  const [ends, slack] = [[opening.from, opening.to], SLACK * distance(opening.from, opening.to)];
  if (!ends.every((end) => Math.abs(axis.across(end)) < slack)) return [];
  const [start, end] = ends.map((point) => clamp(axis.along(point), 0, distance(...side)));
  return Math.abs(end - start) > slack
    ? [{ ...opening, from: axis.toPicture(start), to: axis.toPicture(end) }]
    : [];
}

export const liesOn = (opening: Opening, others: readonly Opening[]): boolean =>
  others.some(({ from, to }) => partAlong(opening, [from, to]).length);

/** What lies on a ring of some openings. Of two in one place, the first is kept. */
export function openingsOn(ring: readonly Point[], openings: readonly Opening[]): Opening[] {
  const [sides, kept] = [sidesOf(ring), [] as Opening[]];
  for (const opening of openings)
    for (const part of sides.flatMap((side) => partAlong(opening, side)))
      if (!liesOn(part, kept)) kept.push(part);
  return kept;
}

export const withOpeningsChecked = (shape: Measurement): Measurement =>
  shape.openings?.some(({ found }) => found)
    ? withOpenings(
        shape,
        shape.openings.map((opening) => changed(opening, { found: undefined })),
      )
    : shape;

/** Gives all of an area's doors, or all of its windows, one height. Without one, the usual height is assumed again. */
export const withOpeningHeight = (shape: Measurement, kind: OpeningKind, height?: Stated): Measurement =>
  shape.openings?.some((opening) => opening.kind === kind)
    ? withOpenings(
        shape,
        shape.openings.map((opening) => (opening.kind === kind ? changed(opening, { height }) : opening)),
      )
    : shape;
