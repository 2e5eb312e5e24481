import { mapPaced, type Pace } from '../pacer.js';
import { findOverlap } from './overlap.js';
import { recordOf, type MeasurementRecord } from './record.js';
import type { Survey } from './survey.js';
import { groupsOf } from './groups.js';
import { totalOf, type Total } from './totals.js';
import type { Measurement } from './types.js';

/** Measurements of one sheet by group, with every total and all of its caveats. */
export interface Schedule {
  /** Those without a group come last, under the name ''. */
  groups: { name: string; records: MeasurementRecord[]; total: Total }[];
  total: Total;
}

async function totalWithOverlap(records: MeasurementRecord[], pace: Pace): Promise<Total> {
  const total = await totalOf(records, pace);
  const overlap = await findOverlap(records, pace);
  return overlap ? { ...total, caveats: [...total.caveats, { code: 'overlap', ...overlap }] } : total;
}

/** `pace` is given no shares, so the caller reports its own progress. */
export async function scheduleOf(
  survey: Survey,
  shapes: readonly Measurement[],
  pace: Pace,
): Promise<Schedule> {
  const groups: Schedule['groups'] = [];
  for (const [name, members] of groupsOf(shapes)) {
    const records = await mapPaced(
      members,
      () => pace(),
      (shape) => recordOf(survey, shape),
    );
    groups.push({ name, records, total: await totalWithOverlap(records, pace) });
  }
  const all = groups.flatMap(({ records }) => records);
  return { groups, total: groups.length === 1 ? groups[0].total : await totalWithOverlap(all, pace) };
}
