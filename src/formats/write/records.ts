import { isComplete } from '../../measure/shape.js';
import { exportMessage } from '../../messages/en/exports.js';
import { mapPaced } from '../../pacer.js';
import { finishedOf, recordOf, type MeasurementRecord } from '../../project/record.js';
import { surveyOf } from '../../project/survey.js';
import type { Project, Sheet } from '../../project/types.js';
import { cannot, type WriteContext } from './context.js';

/** The sheets that have a finished measurement. Throws where there is none. */
export function measuredSheets(project: Project): Sheet[] {
  const sheets = project.sheets.filter(({ measurements }) => measurements.some(isComplete));
  if (!sheets.length) throw cannot(exportMessage('write.noMeasurements'));
  return sheets;
}

/** Makes something of each finished measurement of the project, without holding up the page. */
export function mapRecords<Result>(
  { project, pace }: WriteContext,
  make: (record: MeasurementRecord, sheet: Sheet, indexInSheet: number) => Result,
): Promise<Result[]> {
  const entries = measuredSheets(project).flatMap((sheet) =>
    finishedOf(sheet).map((shape, index) => ({ sheet, shape, index })),
  );
  return mapPaced(entries, pace, ({ sheet, shape, index }) =>
    make(recordOf(surveyOf(sheet), shape), sheet, index),
  );
}
