import type { Measured } from '../calibration/types.js';
import { addCorrelated } from '../measure/total.js';
import { groupsOf } from '../project/groups.js';
import { recordsOf, type MeasurementRecord } from '../project/record.js';
import { sumOf } from '../project/totals.js';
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

export function groupTotalsOf({ sheets }: Project): GroupTotal[] {
  const recordsBySheet = sheets.map((sheet) => recordsOf(sheet).filter(({ isAdditive }) => isAdditive));
  const shapes = recordsBySheet.flat().map(({ shape }) => shape);
  return [...groupsOf(shapes)].map(([group, members]) => {
    const isMember = new Set(members);
    const parts = recordsBySheet.map((records) => records.filter(({ shape }) => isMember.has(shape)));
    const sum = (kind: 'length' | 'area' | 'count'): Measured | null => {
      const sums = parts.flatMap((records) => sumOf(records, kind) ?? []);
      return sums.length ? addCorrelated(sums) : null;
    };
    const countOf = (test: (record: MeasurementRecord) => unknown): number =>
      parts.flat().filter(test).length;
    return {
      group,
      length: sum('length'),
      area: sum('area'),
      count: sum('count'),
      missing: countOf(({ figure }) => !figure),
      unsure: countOf(({ figure, caveats }) => figure && caveats.length),
    };
  });
}
