import { describeCaveats } from '../../i18n/describe-measurement.js';
import { describeDetails } from '../../i18n/describe-details.js';
import type { Pace } from '../../pacer.js';
import {
  collectFigures,
  FIGURE_KINDS,
  type FigureKind,
  type Figures,
  type MeasurementRecord,
} from '../../project/record.js';
import type { Schedule } from '../../project/schedule.js';
import { asPartOf, type Total } from '../../project/totals.js';
import type { ExportI18n } from './texts.js';

/** A row of the summary or the report: one measurement, or a total. */
export interface Row {
  kind: 'measurement' | 'subtotal' | 'total';
  group: string;
  name: string;
  figures: Figures;
  remarks: string[];
  /** Those of the remarks that qualify its figures. */
  caveats: string[];
  /** Of a measurement's row. */
  record?: MeasurementRecord;
}

/** The kinds of figure that some rows have, in the tables' order. */
export const columnsOf = (rows: readonly { figures: Figures }[]): FigureKind[] =>
  FIGURE_KINDS.filter((kind) => rows.some(({ figures }) => figures[kind]));

/** A legend shows no more colours for one group. */
const MAX_SWATCHES = 4;

export const colorsOf = (records: readonly MeasurementRecord[]): string[] =>
  [...new Set(records.map(({ shape }) => shape.color))].slice(0, MAX_SWATCHES);

/** It has each figure that it gives to the total, so that a column of net figures adds up. */
function measurementRow(i18n: ExportI18n, record: MeasurementRecord, group: string, total: Total): Row {
  const { shape } = record;
  const figures = collectFigures(
    (kind) => record.signedFigureOf(kind) ?? (total.figures[kind] && record.shareOf(kind)),
  );
  const remarks = describeDetails(i18n, record);
  if (shape.type === 'pairs') remarks.unshift(i18n.t('table.pairsMean'));
  return {
    kind: 'measurement',
    group,
    name: i18n.name(shape),
    figures,
    remarks,
    caveats: describeCaveats(i18n, record),
    record,
  };
}

export function totalRow(i18n: ExportI18n, total: Total, name: string): Row {
  const caveats = describeCaveats(i18n, total);
  return { kind: 'total', group: '', name, figures: total.figures, remarks: caveats, caveats };
}

/** Each group's measurements and subtotal, and then the total. A total that would say nothing new is left out. */
export async function rowsOf(i18n: ExportI18n, { groups, total }: Schedule, pace: Pace): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, records, total: subtotal } of groups) {
    for (const record of records) {
      await pace();
      rows.push(measurementRow(i18n, record, name, total));
    }
    if (groups.length > 1 && subtotal.records.length)
      rows.push({
        ...totalRow(i18n, asPartOf(total, subtotal), i18n.t('table.subtotal')),
        kind: 'subtotal',
        group: name,
      });
  }
  if (rows.length > 1 && total.records.length) rows.push(totalRow(i18n, total, i18n.t('table.total')));
  return rows;
}
