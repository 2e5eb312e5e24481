import { pacer } from '../../../pacer.js';
import { groupsOf } from '../../../project/totals.js';
import type { Sheet } from '../../../project/types.js';
import { finishedOf } from '../../summary.js';
import { graphicsOf, type WriteContext, type Writer } from '../context.js';
import { viewsOf } from '../markup/view.js';
import { calibrationSection } from './calibration.js';
import { drawingPage } from './drawing.js';
import { projectTables, sheetTables, type Keys } from './figures.js';
import { Pages } from './pages.js';
import { paperSizeOf } from './paper.js';

/** Numbers in the order of the tables. */
const keysOf = (sheet: Sheet): Keys =>
  new Map(
    [...groupsOf(finishedOf(sheet)).values()]
      .flat()
      .map((shape, i) => [shape, `${i + 1}${shape.doubtful ? '?' : ''}`]),
  );

async function sheetPages(pages: Pages, context: WriteContext, title: string, date: string): Promise<void> {
  const { sheet, options } = context;
  const keys = keysOf(sheet);
  const subtitle = [sheet.name !== title && sheet.name, date].filter(Boolean).join(' · ');
  const start = (isLandscape = false): Promise<void> => pages.titlePage(title, subtitle, isLandscape);
  const views = viewsOf(sheet);
  for (const view of views) await drawingPage(pages, context, view, keys, start);
  if (!views.length) await start();
  await sheetTables(pages, sheet, keys, options);
  await calibrationSection(pages, context);
}

/** Every sheet with measurements: its drawing, its figures, and what they rest on. */
export const write: Writer = async (whole) => {
  const { project, options } = whole;
  const pages = await Pages.create(graphicsOf(whole), paperSizeOf(options));
  const measured = project.sheets.filter((sheet) => finishedOf(sheet).length);
  const sheets = measured.length ? measured : [whole.sheet];
  const titleOf = (name: string): string =>
    [project.name, name].find((text) => text?.trim()) ?? 'Measurements';
  const date = new Date().toLocaleDateString(options.locale, { dateStyle: 'long' });
  const pace = pacer(options);
  for (const [i, sheet] of sheets.entries()) {
    await pace(i / sheets.length);
    await sheetPages(pages, { ...whole, sheet }, titleOf(sheet.name), date);
  }
  await projectTables(pages, sheets, options);
  const content = await pages.finish(titleOf(sheets.length > 1 ? '' : sheets[0].name), date);
  return [{ ending: '.report.pdf', content }];
};
