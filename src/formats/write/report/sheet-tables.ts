import type { Measurement } from '../../../project/types.js';
import { stageOf, type WriteContext } from '../context.js';
import { colorsOf, rowsOf } from '../rows.js';
import { writeFigures, type FigureRow } from './figure-table.js';
import { STYLES, type Pages } from './pages.js';
import { MAIN_SECTION, type ReportedSheet } from './sections.js';

/** The number that joins each measurement's row to its label on the drawing. */
export type RowNumbers = Map<Measurement, string>;

/** Numbers in the order of the tables. */
export const rowNumbersOf = ({ schedules }: ReportedSheet): RowNumbers =>
  new Map(
    (schedules.get(MAIN_SECTION)?.groups ?? [])
      .flatMap(({ records }) => records)
      .map(({ shape }, i) => [shape, `${i + 1}${shape.doubtful ? '?' : ''}`]),
  );

/** Every measurement of a sheet, by group. */
export async function writeSheetTables(
  pages: Pages,
  context: WriteContext,
  { schedules }: ReportedSheet,
  numbers: RowNumbers,
): Promise<void> {
  const { i18n, pace } = context;
  const { t } = i18n;
  for (const [i, [section, schedule]] of [...schedules].entries()) {
    const hasGroups = schedule.groups.some(({ name }) => name);
    const headings = new Map(
      schedule.groups.map(({ name, records }) => [
        name,
        { name: name || t('measurements.ungrouped'), colors: colorsOf(records) },
      ]),
    );
    const rows = (await rowsOf(i18n, schedule, pace)).map(
      ({ kind, name, group, figures, remarks, caveats, record }): FigureRow => ({
        number: record && numbers.get(record.shape),
        name,
        figures,
        // A measurement's own remarks are in the first table only.
        ...(record && section.needs ? {} : { remarks, caveats }),
        isTotal: kind !== 'measurement',
        group: hasGroups && kind !== 'total' ? headings.get(group) : undefined,
      }),
    );
    pages.heading(t(section.heading));
    const notes = section.notesOf(i18n, schedule.total.records);
    if (notes.length) pages.paragraph(notes.join(' '), STYLES.small);
    await writeFigures(pages, stageOf(context, i / schedules.size, (i + 1) / schedules.size), {
      numberTitle: t('report.number'),
      nameTitle: t('measurement.name'),
      kinds: section.kinds,
      rows,
    });
  }
}
