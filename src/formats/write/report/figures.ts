import type { MessageKey } from '../../../messages/en/index.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import { finishedOf, type FigureKind } from '../../../project/record.js';
import { scheduleOf } from '../../../project/schedule.js';
import { surveyOf } from '../../../project/survey.js';
import { totalOfSheets, type Total } from '../../../project/totals.js';
import type { Measurement } from '../../../project/types.js';
import { stageOf, type WriteContext } from '../context.js';
import { columnsOf, rowsOf, totalRow, type Row } from '../rows.js';
import { STYLES, type Pages } from './pages.js';
import { table } from './table.js';

/** The number that joins each measurement's row to its label on the drawing. */
export type RowNumbers = Map<Measurement, string>;

/** The totals of one sheet, for each section that lists any of its measurements. */
export interface SheetTotals {
  name: string;
  totals: Map<Section, Total>;
}

interface Section {
  heading: MessageKey;
  headingOfSheets: MessageKey;
  columns: FigureKind[];
  /** Only the measurements that have this are listed. */
  needs?: 'height' | 'pitch';
  note?: MessageKey;
}

/** All columns together would be too wide for a page. */
const SECTIONS: Section[] = [
  {
    heading: 'measurements.title',
    headingOfSheets: 'report.measurementsOfSheets',
    columns: ['length', 'area', 'perimeter', 'count', 'angle'],
  },
  {
    heading: 'report.walls',
    headingOfSheets: 'report.wallsOfSheets',
    columns: ['height', 'wallArea', 'volume'],
    needs: 'height',
    note: 'report.wallsNote',
  },
  {
    heading: 'report.slopes',
    headingOfSheets: 'report.slopesOfSheets',
    columns: ['pitch', 'slopedLength', 'slopedArea'],
    needs: 'pitch',
    note: 'report.slopesNote',
  },
];

async function printSection(
  pages: Pages,
  { i18n, pace }: WriteContext,
  section: Section,
  rows: readonly Row[],
  numbers?: RowNumbers,
): Promise<void> {
  const { t } = i18n;
  const columns = columnsOf(rows).filter((column) => section.columns.includes(column));
  const hasGroups = rows.some(({ group }) => group);
  const lines = await mapPaced(
    rows,
    paceWithin(pace, 0, 0.3),
    ({ kind, name, group, figures, remarks, record }) => ({
      texts: [
        (record && numbers?.get(record.shape)) ?? '',
        name,
        ...columns.map((column) => (figures[column] ? i18n.figure(column, figures[column]) : '')),
      ],
      // A measurement's own remarks are in the first table only.
      remarks: record && section.needs ? [] : remarks,
      isTotal: kind !== 'measurement',
      group: hasGroups && kind !== 'total' ? group || t('measurements.ungrouped') : undefined,
    }),
  );
  pages.heading(t(numbers ? section.heading : section.headingOfSheets));
  if (section.note) pages.paragraph(t(section.note), STYLES.small);
  const header = [
    numbers ? t('report.number') : '',
    t('measurement.name'),
    ...columns.map((kind) => i18n.figureName(kind)),
  ];
  await table(pages, header, lines, paceWithin(pace, 0.3, 1));
}

export async function sheetTables(
  pages: Pages,
  context: WriteContext,
  numbers: RowNumbers,
): Promise<SheetTotals> {
  const { sheet, i18n, pace } = context;
  const sections = SECTIONS.map((section) => ({
    section,
    shapes: finishedOf(sheet).filter((shape) => !section.needs || shape[section.needs]),
  })).filter(({ shapes }) => shapes.length);
  const totals = new Map<Section, Total>();
  for (const [i, { section, shapes }] of sections.entries()) {
    const schedule = await scheduleOf(surveyOf(sheet), shapes, pace);
    totals.set(section, schedule.total);
    const stage = stageOf(context, i / sections.length, (i + 1) / sections.length);
    await printSection(pages, stage, section, await rowsOf(i18n, schedule, pace), numbers);
  }
  return { name: sheet.name, totals };
}

/** Each sheet's total, and their sum, for the sections that two or more sheets have. */
export async function projectTables(
  pages: Pages,
  context: WriteContext,
  sheets: readonly SheetTotals[],
): Promise<void> {
  const { i18n, pace } = context;
  for (const section of SECTIONS) {
    const parts = sheets.filter(({ totals }) => totals.has(section));
    if (parts.length < 2) continue;
    const totals = parts.map((part) => part.totals.get(section)!);
    const rows = parts.map(({ name }, i): Row => ({
      ...totalRow(i18n, totals[i], name),
      kind: 'measurement',
    }));
    rows.push(totalRow(i18n, totalOfSheets(totals), i18n.t('table.totalOfSheets')));
    await printSection(pages, { ...context, pace: () => pace() }, section, rows);
  }
}
