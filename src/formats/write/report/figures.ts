import type { Measurement, Sheet } from '../../../project/types.js';
import type { FormatOptions } from '../../../units/format.js';
import { printFigure } from '../../summary.js';
import { columnsOf, DIMENSIONS, TITLES, type Column } from '../columns.js';
import { grandTotalOf, scheduleOf, sheetTotalOf, type Row } from '../schedule.js';
import { STYLES, type Pages } from './pages.js';
import { table, type TableRow } from './table.js';

/** What joins each measurement's row to its label on the drawing. */
export type Keys = Map<Measurement, string>;

interface Section {
  heading: string;
  columns: Column[];
  /** Only the measurements with this are listed. */
  needs?: 'height' | 'pitch';
  note?: string;
}

/** All columns together would be too wide for a page. */
const SECTIONS: Section[] = [
  { heading: 'Measurements', columns: ['length', 'area', 'perimeter', 'count', 'angle'] },
  {
    heading: 'Walls and volumes',
    columns: ['height', 'wallArea', 'volume'],
    needs: 'height',
    note: 'A wall area is the length or perimeter times the height. Doors and windows are not taken off.',
  },
  {
    heading: 'Slopes',
    columns: ['pitch', 'slopedLength', 'slopedArea'],
    needs: 'pitch',
    note: 'A sloped length runs straight up the slope.',
  },
];

function rowsIn({ needs }: Section, sheet: Sheet, options: FormatOptions): Row[] {
  if (!needs) return scheduleOf(sheet, options);
  const rows = scheduleOf(
    { ...sheet, measurements: sheet.measurements.filter((shape) => shape[needs]) },
    options,
  );
  // A measurement's own remarks are in the first table.
  return rows.map((row) => (row.kind === 'measurement' ? { ...row, remarks: [] } : row));
}

async function printSection(
  pages: Pages,
  section: Section,
  rows: readonly Row[],
  options: FormatOptions,
  keys?: Keys,
): Promise<void> {
  if (!rows.length) return;
  const columns = columnsOf(rows).filter((column) => section.columns.includes(column));
  const hasGroups = rows.some(({ group }) => group);
  const lines = rows.map(({ kind, name, group, figures, remarks, shapes }): TableRow => ({
    texts: [
      (kind === 'measurement' && keys?.get(shapes[0])) || '',
      name,
      ...columns.map((column) =>
        figures[column] ? printFigure(DIMENSIONS[column], figures[column], options) : '',
      ),
    ],
    remarks,
    isTotal: kind !== 'measurement',
    group: hasGroups && kind !== 'total' ? group || 'Not in a group' : undefined,
  }));
  await pages.heading(section.heading);
  if (section.note) await pages.paragraph(section.note, STYLES.small);
  await table(pages, [keys ? 'No.' : '', 'Name', ...columns.map((column) => TITLES[column])], lines);
}

export async function sheetTables(
  pages: Pages,
  sheet: Sheet,
  keys: Keys,
  options: FormatOptions,
): Promise<void> {
  for (const section of SECTIONS)
    await printSection(pages, section, rowsIn(section, sheet, options), options, keys);
}

/** Each sheet's total, and their sum, for the sections that two or more sheets have. */
export async function projectTables(
  pages: Pages,
  sheets: readonly Sheet[],
  options: FormatOptions,
): Promise<void> {
  for (const section of SECTIONS) {
    const parts = sheets
      .map((sheet) => ({ name: sheet.name, rows: rowsIn(section, sheet, options) }))
      .filter(({ rows }) => rows.length);
    if (parts.length < 2) continue;
    const rows = [
      ...parts.map(({ name, rows }): Row => ({ ...sheetTotalOf(rows), name, kind: 'measurement' })),
      grandTotalOf(parts.map((part) => part.rows)),
    ];
    await printSection(pages, { ...section, heading: `${section.heading} of all sheets` }, rows, options);
  }
}
