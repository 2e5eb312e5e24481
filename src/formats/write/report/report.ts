import { paceWithin } from '../../../pacer.js';
import { finishedOf } from '../../../project/record.js';
import { groupsOf } from '../../../project/groups.js';
import type { Sheet } from '../../../project/types.js';
import { graphicsOf, stageOf, type WriteContext, type Writer } from '../context.js';
import { viewsOf } from '../markup/view.js';
import { PdfFile } from '../pdf/file.js';
import { paperSizeOf } from '../pdf/paper.js';
import { calibrationSection } from './calibration.js';
import { drawingPage } from './drawing.js';
import { projectTables, sheetTables, type RowNumbers, type SheetTotals } from './figures.js';
import { Pages } from './pages.js';

/** Numbers in the order of the tables. */
const rowNumbersOf = (sheet: Sheet): RowNumbers =>
  new Map(
    [...groupsOf(finishedOf(sheet)).values()]
      .flat()
      .map((shape, i) => [shape, `${i + 1}${shape.doubtful ? '?' : ''}`]),
  );

async function sheetPages(
  pages: Pages,
  context: WriteContext,
  title: string,
  date: string,
): Promise<SheetTotals> {
  const { sheet, pace } = context;
  const numbers = rowNumbersOf(sheet);
  const subtitle = [sheet.name !== title && sheet.name, date].filter(Boolean).join(' · ');
  const start = (isLandscape = false): void => pages.titlePage(title, subtitle, isLandscape);
  const views = await viewsOf(sheet, paceWithin(pace, 0, 0.1));
  for (const [i, view] of views.entries()) {
    const stage = stageOf(context, 0.1 + (0.5 * i) / views.length, 0.1 + (0.5 * (i + 1)) / views.length);
    await drawingPage(pages, stage, view, numbers, start);
  }
  if (!views.length) start();
  const totals = await sheetTables(pages, stageOf(context, 0.6, 0.95), numbers);
  await calibrationSection(pages, stageOf(context, 0.95, 1));
  return totals;
}

/** Every sheet with measurements: its drawing, its figures, and what they rest on. */
export const write: Writer = async (whole) => {
  const { project, options, i18n, pace } = whole;
  const file = await PdfFile.create(graphicsOf(whole));
  const pages = new Pages(file, paperSizeOf(options));
  const measured = project.sheets.filter((sheet) => finishedOf(sheet).length);
  const sheets = measured.length ? measured : [whole.sheet];
  const titleOf = (name: string): string =>
    [project.name, name].find((text) => text?.trim()) ?? i18n.t('measurements.title');
  const date = new Date().toLocaleDateString(options.locale, { dateStyle: 'long' });
  const totals: SheetTotals[] = [];
  for (const [i, sheet] of sheets.entries()) {
    const context = stageOf({ ...whole, sheet }, (0.9 * i) / sheets.length, (0.9 * (i + 1)) / sheets.length);
    totals.push(await sheetPages(pages, context, titleOf(sheet.name), date));
  }
  await projectTables(pages, whole, totals);
  const title = titleOf(sheets.length > 1 ? '' : sheets[0].name);
  const footerOf = (number: number, count: number): string =>
    i18n.t('report.footer', { date, number, count });
  await pages.finish(title, footerOf, paceWithin(pace, 0.9, 0.95));
  return [{ ending: '.report.pdf', content: await file.save(title, paceWithin(pace, 0.95, 1)) }];
};
