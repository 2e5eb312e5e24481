import { axisOf, pointAt } from './geometry.js';
import type { Ink } from './ink.js';
import { DOORS } from './tuning.js';
import type { Strip } from './walls.js';

/** Whether an arc is drawn about a hinge at one end of a gap, with a leaf of about that width. */
function hasSwing(gap: Strip, end: number, side: number, leaf: number, ink: Ink): boolean {
  const [hinge, inwards] = end ? [gap.length, -1] : [0, 1];
  const [near, far] = [DOORS.radii[0] * leaf, DOORS.radii[1] * leaf + DOORS.slack];
  const radii: number[][] = [];
  for (const angle of DOORS.angles) {
    const at = (radius: number): [number, number] =>
      pointAt(
        gap,
        hinge + inwards * radius * Math.cos(angle),
        side * (gap.thickness / 2 + radius * Math.sin(angle)),
      );
    const found = ink.crossings(axisOf(at(near), at(far)));
    if (!found.length) return false;
    radii.push(found);
  }
  // A true hinge is a little off the corner, so the radius may drift, but evenly.
  const isNear = (found: number[], radius: number): boolean =>
    found.some((other) => Math.abs(other - radius) < DOORS.roundness + ink.tolerance / 2);
  return radii[0].some((first) =>
    radii
      .at(-1)!
      .some(
        (last) =>
          Math.abs(last - first) < DOORS.drift &&
          radii.every((found, i) => isNear(found, first + ((last - first) * i) / (radii.length - 1))),
      ),
  );
}

/** Whether a door of one or two leaves swings from a gap in a wall. */
export function hasDoor(gap: Strip, ink: Ink): boolean {
  const fits = (leaf: number): boolean => leaf >= DOORS.leaves[0] && leaf <= DOORS.leaves[1];
  return [1, -1].some(
    (side) =>
      (fits(gap.length) && [0, 1].some((end) => hasSwing(gap, end, side, gap.length, ink))) ||
      (fits(gap.length / 2) && [0, 1].every((end) => hasSwing(gap, end, side, gap.length / 2, ink))),
  );
}
