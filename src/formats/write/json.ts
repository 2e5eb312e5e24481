import { describeCalibration } from '../../i18n/describe-calibration.js';
import { recordJson } from '../record-json.js';
import type { Writer } from './context.js';
import { mapRecords, measuredSheets } from './records.js';

export const write: Writer = async (context) => {
  const entries = await mapRecords(context, (record, sheet) => {
    const { space, points, holes } = record.shape;
    return { sheet, data: { ...recordJson(record), space, points, holes } };
  });
  const sheets = measuredSheets(context.project).map((sheet) => ({
    name: sheet.name,
    calibration: describeCalibration(context.i18n, sheet),
    measurements: entries.filter((entry) => entry.sheet === sheet).map(({ data }) => data),
  }));
  return [{ ending: '.results.json', content: `${JSON.stringify({ sheets }, null, 2)}\n` }];
};
