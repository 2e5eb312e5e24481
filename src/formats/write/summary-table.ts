import { describeWarnings, explainCalibration } from '../../i18n/describe-calibration.js';
import { describeOpenings } from '../../i18n/describe-openings.js';
import type { I18n } from '../../i18n/i18n.js';
import { finishedOf, recordsOf, type FigureKind } from '../../project/record.js';
import { scheduleOf } from '../../project/schedule.js';
import { surveyOf } from '../../project/survey.js';
import { totalOfSheets, type Total } from '../../project/totals.js';
import type { Project, Sheet } from '../../project/types.js';
import { mapPaced, pacer } from '../../pacer.js';
import type { WriteContext, Writer } from './context.js';
import { measuredSheets } from './records.js';
import { columnsOf, rowsOf, totalRow, type Row } from './rows.js';
import { csvOf, delimited, joinRemarks, numberCells, unitOf, type Unit } from './spreadsheet.js';
import { withExportTexts, type ExportI18n } from './texts.js';

type Context = Pick<WriteContext, 'project' | 'i18n' | 'pace'>;

/** Text such as the room numbers 1.10, 007 and 2-3, which a spreadsheet would turn into another number or a date. */
const LIKE_A_NUMBER = /^(?![1-9]\d{0,10}$)\d[\d .,:/%e-]*$/i;

function textCell(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return LIKE_A_NUMBER.test(line) ? `'${line}` : line;
}

/** The titles of a figure's value and of its margin. A count has neither a unit nor a margin. */
function titlesOf(i18n: ExportI18n, kind: FigureKind, { name }: Unit): string[] {
  const title = i18n.figureName(kind);
  const unit = name === 'degrees' ? i18n.t('table.degrees') : name.replace('2', '²').replace('3', '³');
  return kind === 'count' ? [title] : [`${title} (${unit})`, `${title} ±`];
}

async function rowsOfSheets({ i18n, pace }: Context, sheets: Sheet[]): Promise<(Row & { sheet: string })[]> {
  const rows = [];
  const totals: Total[] = [];
  for (const [i, sheet] of sheets.entries()) {
    await pace(i / sheets.length);
    const schedule = await scheduleOf(surveyOf(sheet), finishedOf(sheet), pace);
    for (const row of await rowsOf(i18n, schedule, pace)) rows.push({ ...row, sheet: sheet.name });
    totals.push(schedule.total);
  }
  if (sheets.length > 1)
    rows.push({ ...totalRow(i18n, totalOfSheets(totals), i18n.t('table.totalOfSheets')), sheet: '' });
  return rows;
}

async function summaryCells(context: Context, decimalMark: string): Promise<string[][]> {
  const { project, i18n, pace } = context;
  const { t } = i18n;
  const sheets = measuredSheets(project);
  const rows = await rowsOfSheets(context, sheets);
  const columns = columnsOf(rows).map((kind) => ({ kind, unit: unitOf(kind, i18n.units) }));
  const titles = columns.flatMap(({ kind, unit }) => titlesOf(i18n, kind, unit));
  const cellsOf = ({ sheet, group, name, figures, remarks }: (typeof rows)[number]): string[] => [
    ...[sheet, group, name].map(textCell),
    ...columns.flatMap(({ kind, unit }) =>
      numberCells(figures[kind], unit, decimalMark).slice(0, kind === 'count' ? 1 : 2),
    ),
    textCell(joinRemarks(remarks)),
  ];
  return [
    [t('table.sheet'), t('measurement.group'), t('measurement.name'), ...titles, t('table.notes')],
    ...(await mapPaced(rows, () => pace(), cellsOf)),
    [],
    ...sheets.flatMap((sheet) => [
      [sheet.name, t('table.scale'), explainCalibration(i18n, sheet).join(' ')].map(textCell),
      ...describeWarnings(i18n, sheet).map((text) => [sheet.name, t('table.warning'), text].map(textCell)),
    ]),
    ...describeOpenings(
      i18n,
      sheets.flatMap(recordsOf).filter(({ sign }) => sign > 0),
    ).map((text) => ['', t('tool.openings'), text].map(textCell)),
    ['', t('table.margins'), t('basis.margins')],
  ];
}

/** The summary with tabs between its cells and the locale's decimal mark, for pasting into a spreadsheet. */
export async function summaryText(project: Project, i18n: I18n): Promise<string> {
  const pace = pacer();
  return delimited(
    await summaryCells({ project, i18n: withExportTexts(i18n), pace }, i18n.decimalMark),
    '\t',
    pace,
  );
}

export const write: Writer = async (context) => [
  { ending: '.summary.csv', content: await csvOf(await summaryCells(context, '.'), context.pace) },
];
