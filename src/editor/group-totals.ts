import type { Measured } from '../calibration/types.js';
import { sum } from '../geometry/numbers.js';
import type { Quantities } from '../measure/quantities.js';
import { addsUpAs, isComplete } from '../measure/shape.js';
import { groupsOfSheets, quantityTotalsOf, type MainTotal } from '../project/overview.js';
import { recordsOf } from '../project/record.js';
import type { Project } from '../project/types.js';

/**
 * The sums of one group over all sheets, less its deductions. Where the group has no length, area or count, that sum is
 * null. It has the sums of other quantities only where a measurement has them.
 */
export interface GroupTotal extends Quantities {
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
  const records = new Map(sheets.flatMap(recordsOf).map((record) => [record.shape, record]));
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
      ...quantityTotalsOf(members.map((shape) => records.get(shape)!)),
      missing: members.length - sum(totals.map(({ count }) => count)),
      unsure: sum(totals.map(({ unsure }) => unsure)),
    };
  });
}
