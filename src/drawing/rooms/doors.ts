import type { Point } from '../../geometry/point.js';
import { across, along, axisOf, boxOf, endOf, middleOf, pointAt, sine, type BoxIndex } from './geometry.js';
import type { Ink, Line } from './ink.js';
import { DOORS } from './tuning.js';
import type { Strip } from './walls.js';

/** Whether an arc is drawn about a hinge at one end of a gap, with a leaf of about that width. */
function hasSwing(gap: Strip, end: number, side: number, leaf: number, ink: Ink): boolean {
  const [hinge, inwards] = end ? [gap.length, -1] : [0, 1];
  const [near, far] = [DOORS.radii[0] * leaf, DOORS.radii[1] * leaf + DOORS.slack];
  const radii: number[][] = [];
  for (const angle of DOORS.angles) {
    const at = (radius: number): Point =>
      pointAt(
        gap,
        hinge + inwards * radius * Math.cos(angle),
        side * (gap.thickness / 2 + radius * Math.sin(angle)),
      );
    const found = ink.crossings(axisOf(at(near), at(far)), DOORS.tangent);
    radii.push(found.length > DOORS.mostCrossings ? [] : found);
    if (radii.filter(({ length }) => !length).length > DOORS.misses) return false;
  }
  // A true hinge is a little off the corner, so the radius may drift, but evenly.
  const isNear = (found: number[], radius: number): boolean =>
    found.some((other) => Math.abs(other - radius) < DOORS.roundness + ink.tolerance / 2);
  const fits = (i: number, j: number): boolean =>
    radii[i].some((first) =>
      radii[j].some((last) => {
        const step = (last - first) / (j - i);
        const missed = radii.filter((found, k) => !isNear(found, first + step * (k - i)));
        return Math.abs(step) * (radii.length - 1) < DOORS.drift && missed.length <= DOORS.misses;
      }),
    );
  return fits(0, radii.length - 1) || fits(1, radii.length - 2);
}

/** Whether a leaf is drawn ajar, which it often is with a short arc or none. */
function hasLeafAjar(gap: Strip, lines: BoxIndex<Line>): boolean {
  const isWithin = (value: number, [least, most]: number[]): boolean => value >= least && value <= most;
  const isAtJamb = (point: Point): boolean =>
    Math.abs(across(gap, point)) < gap.thickness / 2 + DOORS.hinge / 2 &&
    [0, gap.length].some((t) => Math.abs(along(gap, point) - t) < DOORS.hinge);
  const isOverGap = (point: Point): boolean =>
    isWithin(along(gap, point), [DOORS.hinge, gap.length - DOORS.hinge]);
  return lines
    .search(boxOf(gap, gap.thickness))
    .filter(
      (line) =>
        isWithin(line.length / gap.length, DOORS.leafShare) &&
        isWithin(Math.abs(sine(gap, line)), DOORS.ajar),
    )
    .some((line) => isOverGap(middleOf(line)) && [line.origin, endOf(line)].some(isAtJamb));
}

/** Whether a door of one or two leaves swings from a gap in a wall. */
export function hasDoor(gap: Strip, lines: BoxIndex<Line>, ink: Ink): boolean {
  const fits = (leaf: number): boolean => leaf >= DOORS.leaves[0] && leaf <= DOORS.leaves[1];
  if (fits(gap.length) && hasLeafAjar(gap, lines)) return true;
  return [1, -1].some(
    (side) =>
      (fits(gap.length) && [0, 1].some((end) => hasSwing(gap, end, side, gap.length, ink))) ||
      (fits(gap.length / 2) && [0, 1].every((end) => hasSwing(gap, end, side, gap.length / 2, ink))),
  );
}
