import { explainCalibration } from '../../../i18n/describe-calibration.js';
import { paceWithin } from '../../../pacer.js';
import { finishedOf } from '../../../project/record.js';
import { graphicsOf, stageOf, type WriteContext, type Writer } from '../context.js';
import { viewsOf } from '../markup/view.js';
import { PdfFile } from '../pdf/file.js';
import { paperSizeOf } from '../pdf/paper.js';
import { writeAppendix } from './appendix.js';
import { writeDrawing } from './drawing.js';
import { Pages } from './pages.js';
import { writePhotos } from './photos.js';
import { reportedSheetOf, type ReportedSheet } from './sections.js';
import { rowNumbersOf, writeSheetTables } from './sheet-tables.js';
import { writeSummary } from './summary.js';
import { textsBySheet } from './texts-by-sheet.js';

/** `isAlone` lets the report's only sheet begin below the totals, where its drawing fits there. */
async function writeSheet(
  pages: Pages,
  context: WriteContext,
  reported: ReportedSheet,
  isAlone: boolean,
): Promise<void> {
  const { sheet, pace } = context;
  const numbers = rowNumbersOf(reported);
  const views = await viewsOf(sheet, paceWithin(pace, 0, 0.1));
  for (const [i, view] of views.entries()) {
    const stage = stageOf(context, 0.1 + (0.5 * i) / views.length, 0.1 + (0.5 * (i + 1)) / views.length);
    await writeDrawing(pages, stage, view, numbers, isAlone && !i);
  }
  await writeSheetTables(pages, stageOf(context, 0.6, 1), reported, numbers);
  await writePhotos(pages, context, numbers);
}

function writeMethod(pages: Pages, { i18n }: WriteContext, sheets: readonly ReportedSheet[]): void {
  pages.heading(i18n.t('report.method'));
  const texts = textsBySheet(i18n, sheets, (sheet) => [explainCalibration(i18n, sheet).join(' ')]);
  for (const text of [...texts, i18n.t('basis.margins')]) pages.paragraph(text);
}

/** The totals; each measured sheet's drawing and figures; what they rest on; and on request each reference. */
export const write: Writer = async (context) => {
  const { project, options, i18n, pace } = context;
  const {
    from = project.report?.from,
    to = project.report?.to,
    appendix = project.report?.appendix,
  } = options.report ?? {};
  const measured = project.sheets.filter((sheet) => finishedOf(sheet).length);
  const sheets: ReportedSheet[] = [];
  for (const sheet of measured.length ? measured : [context.sheet])
    sheets.push(await reportedSheetOf(sheet, () => pace()));
  const isOneSheet = sheets.length === 1;
  const title =
    [project.name, isOneSheet ? sheets[0].sheet.name : ''].find((text) => text?.trim()) ??
    i18n.t('measurements.title');
  const date = new Date().toLocaleDateString(options.locale, { dateStyle: 'long' });

  const file = await PdfFile.create(graphicsOf(context));
  const pages = new Pages(file, paperSizeOf(options));
  pages.titlePage(title, date);
  await writeSummary(pages, context, { from, to }, sheets);
  for (const [i, reported] of sheets.entries()) {
    const [start, end] = [i, i + 1].map((done) => (0.85 * done) / sheets.length);
    await writeSheet(pages, stageOf({ ...context, sheet: reported.sheet }, start, end), reported, isOneSheet);
  }
  writeMethod(pages, context, sheets);
  if (appendix) await writeAppendix(pages, stageOf(context, 0.85, 0.9), sheets);
  const footerOf = (number: number, count: number): string =>
    i18n.t('report.footer', { date, number, count });
  await pages.finish(title, footerOf, paceWithin(pace, 0.9, 0.95));
  return [{ ending: '.report.pdf', content: await file.save(title, paceWithin(pace, 0.95, 1)) }];
};
