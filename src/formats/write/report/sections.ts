import { describeAssumed, describeUnchecked, describeUnmarked } from '../../../i18n/describe-openings.js';
import type { MessageKey } from '../../../messages/en/index.js';
import { netMessage } from '../../../messages/en/net.js';
import type { Pace } from '../../../pacer.js';
import { finishedOf, type FigureKind, type MeasurementRecord } from '../../../project/record.js';
import { scheduleOf, type Schedule } from '../../../project/schedule.js';
import { surveyOf } from '../../../project/survey.js';
import type { Sheet } from '../../../project/types.js';
import type { ExportI18n, ExportKey } from '../texts.js';

/** One table's share of the figures. All of them together would be too wide for a page. */
export interface Section {
  heading: MessageKey | ExportKey;
  kinds: FigureKind[];
  /** Only the measurements that have this are listed. */
  needs?: 'height' | 'pitch';
  /** What stands above the table, given the measurements in its total. */
  notesOf(i18n: ExportI18n, records: readonly MeasurementRecord[]): string[];
}

export const MAIN_SECTION: Section = {
  heading: 'measurements.title',
  kinds: ['length', 'area', 'perimeter', 'netPerimeter', 'count', 'angle'],
  notesOf: (i18n, records) => [...describeUnchecked(i18n, records), ...describeUnmarked(i18n, records)],
};

function wallNotes(i18n: ExportI18n, records: readonly MeasurementRecord[]): string[] {
  const { t } = i18n;
  if (records.some(({ quantities }) => quantities.netWallArea))
    return [t(netMessage('walls.gross')), t(netMessage('walls.net')), ...describeAssumed(i18n, records)];
  const hasDeductions = records.some(({ sign, dimension }) => sign < 0 && dimension === 'length');
  return [t(hasDeductions ? netMessage('walls.gross') : 'report.wallsNote')];
}

export const SECTIONS: Section[] = [
  MAIN_SECTION,
  {
    heading: 'report.walls',
    kinds: ['height', 'wallArea', 'netWallArea', 'volume'],
    needs: 'height',
    notesOf: wallNotes,
  },
  {
    heading: 'report.slopes',
    kinds: ['pitch', 'slopedLength', 'slopedArea'],
    needs: 'pitch',
    notesOf: ({ t }) => [t('report.slopesNote')],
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
