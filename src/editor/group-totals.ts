import type { Measured } from '../calibration/types.js';
import { sum } from '../geometry/numbers.js';
import { addsUpAs, isComplete } from '../measure/shape.js';
import { groupsOfSheets, type MainTotal } from '../project/overview.js';
import type { Project } from '../project/types.js';

/** The sums of one group over all sheets. Where the group has no figure of a kind, that sum is null. */
export interface GroupTotal {
  /** Empty for the measurements that have no group. */
  group: string;
  /** In metres. */
  length: Measured | null;
  /** In square metres. Ground that two areas share counts twice. */
  area: Measured | null;
  /** The marks of its counts. */
  count: Measured | null;
  /** How many of its measurements are left out because they have no figure, as on a sheet without a scale. */
  missing: number;
  /** How many are included although their outline crosses itself, or was found automatically and may be wrong. */
  unsure: number;
}

/** The panel's totals, in the form that a page gets. A group in which nothing adds up has no entry. */
export function groupTotalsOf({ sheets }: Project): GroupTotal[] {
  return groupsOfSheets(sheets).flatMap(({ name, shapes, totals }) => {
    const members = shapes.filter((shape) => isComplete(shape) && addsUpAs(shape));
    const figureOf = (kind: MainTotal['kind']): Measured | null => {
      const total = totals.find((one) => one.kind === kind);
      return total ? { value: total.value, margin: total.margin } : null;
    };
    if (!members.length) return [];
    return {
      group: name,
      length: figureOf('length'),
      area: figureOf('area'),
      count: figureOf('count'),
      missing: members.length - sum(totals.map(({ count }) => count)),
      unsure: sum(totals.map(({ unsure }) => unsure)),
    };
  });
}
