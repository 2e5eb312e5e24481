import type { MessageKey } from '../../../messages/en/index.js';
import type { Pace } from '../../../pacer.js';
import { finishedOf, type FigureKind } from '../../../project/record.js';
import { scheduleOf, type Schedule } from '../../../project/schedule.js';
import { surveyOf } from '../../../project/survey.js';
import type { Sheet } from '../../../project/types.js';

/** One table's share of the figures. All of them together would be too wide for a page. */
export interface Section {
  heading: MessageKey;
  kinds: FigureKind[];
  /** Only the measurements that have this are listed. */
  needs?: 'height' | 'pitch';
  note?: MessageKey;
}

export const MAIN_SECTION: Section = {
  heading: 'measurements.title',
  kinds: ['length', 'area', 'perimeter', 'count', 'angle'],
};

export const SECTIONS: Section[] = [
  MAIN_SECTION,
  {
    heading: 'report.walls',
    kinds: ['height', 'wallArea', 'volume'],
    needs: 'height',
    note: 'report.wallsNote',
  },
  {
    heading: 'report.slopes',
    kinds: ['pitch', 'slopedLength', 'slopedArea'],
    needs: 'pitch',
    note: 'report.slopesNote',
  },
];

/** A sheet with the schedule of each section that lists any of its measurements. */
export interface ReportedSheet {
  sheet: Sheet;
  schedules: Map<Section, Schedule>;
}

export async function reportedSheetOf(sheet: Sheet, pace: Pace): Promise<ReportedSheet> {
  const schedules = new Map<Section, Schedule>();
  for (const section of SECTIONS) {
    const shapes = finishedOf(sheet).filter((shape) => !section.needs || shape[section.needs]);
    if (shapes.length) schedules.set(section, await scheduleOf(surveyOf(sheet), shapes, pace));
  }
  return { sheet, schedules };
}
