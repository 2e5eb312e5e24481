import type { Project } from '../../project/types.js';
import type { FormatOptions } from '../../units/format.js';
import { finishedOf } from '../summary.js';
import { columnsOf, TITLES } from './columns.js';
import { cannot, type Writer } from './context.js';
import { explainCalibration, MARGINS, warningsOf } from './plain-calibration.js';
import { grandTotalOf, scheduleOf } from './schedule.js';
import { csvOf, delimited, numberCells, unitOf } from './spreadsheet.js';

type Options = Pick<FormatOptions, 'units' | 'locale'>;

/** Text such as the room numbers 1.10, 007 and 2-3, which a spreadsheet would turn into another number or a date. */
const LIKE_A_NUMBER = /^(?![1-9]\d{0,10}$)\d[\d .,:/%e-]*$/i;

function textCell(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return LIKE_A_NUMBER.test(line) ? `'${line}` : line;
}

function summaryRows(project: Project, options: Options, decimalMark: string): string[][] {
  const sheets = project.sheets.filter((sheet) => finishedOf(sheet).length);
  if (!sheets.length) throw cannot('There are no measurements to export yet.');
  const schedules = sheets.map((sheet) => scheduleOf(sheet, options));
  const rows = schedules.flatMap((schedule, i) => schedule.map((row) => ({ ...row, sheet: sheets[i].name })));
  if (sheets.length > 1) rows.push({ ...grandTotalOf(schedules), sheet: '' });
  const columns = columnsOf(rows).map((column) => ({ column, unit: unitOf(column, options.units) }));
  const header = columns.flatMap(({ column, unit }) => {
    const name = unit.name.replace('2', '²').replace('3', '³');
    return column === 'count' ? [TITLES.count] : [`${TITLES[column]} (${name})`, `${TITLES[column]} ±`];
  });
  return [
    ['Sheet', 'Group', 'Name', ...header, 'Notes'],
    ...rows.map(({ sheet, group, name, figures, remarks }) => [
      ...[sheet, group, name].map(textCell),
      ...columns.flatMap(({ column, unit }) =>
        numberCells(figures[column], unit, decimalMark).slice(0, column === 'count' ? 1 : 2),
      ),
      textCell(
        remarks
          .map((remark, i) => (i && !remarks[i - 1].endsWith('.') ? `; ${remark}` : ` ${remark}`))
          .join(''),
      ),
    ]),
    [],
    ...sheets.flatMap((sheet) => [
      [sheet.name, 'Scale', explainCalibration(sheet).join(' ')].map(textCell),
      ...warningsOf(sheet).map((warning) => [sheet.name, 'Warning', warning].map(textCell)),
    ]),
    ['', 'Margins', MARGINS],
  ];
}

/** The summary with tabs between its cells and the locale's decimal mark, for pasting into a spreadsheet. */
export function summaryText(project: Project, { units = project.units, locale }: Options = {}): string {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(0.5);
  const decimalMark = parts.find(({ type }) => type === 'decimal')!.value;
  return delimited(summaryRows(project, { units, locale }, decimalMark), '\t');
}

export const write: Writer = ({ project, options }) => [
  { ending: '.summary.csv', content: csvOf(summaryRows(project, options, '.')) },
];
