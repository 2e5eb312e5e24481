import type { ReferenceResult } from '../../calibration/types.js';
import { perimeter } from '../../measure/figures.js';
import { SHAPE_KINDS } from '../../measure/shape.js';
import { surveyOf } from '../../project/survey.js';
import { groupsOf, totalsOf } from '../../project/totals.js';
import { formatCoordinates } from '../../units/coordinates.js';
import { formatLength } from '../../units/format.js';
import { describeOverlap } from '../describe-overlap.js';
import { reportProgress } from '../errors.js';
import { describeCalibration, describeDetails, finishedOf, printFigure, printReading } from '../summary.js';
import { graphicsOf, type WriteContext, type Writer } from './context.js';
import { markUp } from './markup.js';
import { LINE_WIDTH, Pages, type Cell } from './report-pages.js';

const PICTURE = { side: 2800, height: 400 };
const MARGINS =
  'Each margin holds the true value 19 times in 20. It covers the calibration and the clicks. ' +
  'It does not cover what is off the picture’s plane, an error that all references share, ' +
  'or a drawing that differs from what was built.';

/** Columns from the third on are figures. */
const cells = (shares: readonly number[], texts: readonly string[], bold = false): Cell[] =>
  texts.map((text, i) => ({ text, width: shares[i] * LINE_WIDTH, right: i > 1, bold }));

async function heading(pages: Pages, text: string): Promise<void> {
  pages.advance(12, 60);
  await pages.paragraph(text, { size: 12, bold: true });
}

async function measurementTable(pages: Pages, { sheet, options }: WriteContext): Promise<void> {
  const survey = surveyOf(sheet);
  const row = (texts: string[], bold?: boolean): Promise<void> =>
    pages.row(cells([0.38, 0.12, 0.27, 0.23], texts, bold));
  await heading(pages, 'Measurements');
  await row(['Name', 'Kind', 'Figure', 'Perimeter'], true);
  for (const [group, shapes] of groupsOf(finishedOf(sheet))) {
    for (const shape of shapes) {
      const { surface } = survey.read(shape);
      const rim =
        surface && SHAPE_KINDS[shape.type].dimension === 'area'
          ? printFigure('length', perimeter(shape, surface), options)
          : '';
      await row([
        [group, shape.name].filter(Boolean).join(' / '),
        shape.type,
        printReading(sheet, shape, options),
        rim,
      ]);
      for (const line of describeDetails(sheet, shape, options)) await pages.paragraph(line, { size: 8 });
    }
    for (const total of totalsOf(survey, shapes)) {
      const name = `Total${group && ` of ${group}`}${total.missing ? `, without ${total.missing} unmeasured` : ''}`;
      await row([name, total.dimension, printFigure(total.dimension, total, options)], true);
    }
    for (const line of describeOverlap(survey, shapes, options)) await pages.paragraph(line);
  }
}

async function referenceTable(
  pages: Pages,
  { sheet, options: { units, locale } }: WriteContext,
): Promise<void> {
  const { calibration, depth } = surveyOf(sheet);
  const row = (texts: string[], bold?: boolean): Promise<void> =>
    pages.row(cells([0.18, 0.34, 0.18, 0.3], texts, bold));
  const length = (meters: number): string => formatLength(meters, { units, locale });
  const rough = (meters: number): string => length(Number(Math.abs(meters).toPrecision(2)));
  const standing = (enabled: boolean, result?: ReferenceResult): string => {
    if (!enabled) return 'not used';
    const miss =
      calibration?.checked && Math.abs(result?.residual ?? 0) > 1e-7
        ? rough(result!.residual!)
        : 'not checked';
    return result?.outlier ? `left out: ${miss}` : miss;
  };
  if (sheet.pins.length + sheet.distances.length + sheet.rectangles.length)
    await row(['Reference', 'Given', 'Accuracy', 'Missed by'], true);
  for (const [i, { meters, accuracy, enabled }] of sheet.distances.entries())
    await row([
      `Distance ${i + 1}`,
      length(meters),
      accuracy ? rough(accuracy) : 'exact',
      standing(enabled, (depth ?? { calibration }).calibration?.distances[i]),
    ]);
  for (const [i, { width, height, accuracy, enabled }] of sheet.rectangles.entries())
    await row([
      `Rectangle ${i + 1}`,
      [width, height].map((side) => (side ? length(side) : '?')).join(' × '),
      accuracy ? rough(accuracy) : 'exact',
      enabled ? '' : 'not used',
    ]);
  for (const [i, { lngLat, accuracy, enabled }] of sheet.pins.entries())
    await row([
      `Pin ${i + 1}`,
      formatCoordinates(lngLat),
      accuracy ? rough(accuracy) : 'estimated',
      standing(enabled, calibration?.pins[i]),
    ]);
}

/** Every sheet with measurements: its picture, its figures, and what they rest on. */
export const write: Writer = async (whole) => {
  const pages = await Pages.create(graphicsOf(whole));
  const measured = whole.project.sheets.filter((sheet) => finishedOf(sheet).length);
  const sheets = measured.length ? measured : [whole.sheet];
  for (const [done, sheet] of sheets.entries()) {
    await reportProgress(whole.options, done / sheets.length);
    const context = { ...whole, sheet };
    pages.newPage();
    await pages.paragraph(sheet.name || 'Measurements', { size: 18, bold: true });
    if (sheet.image) await pages.picture(await markUp(context, PICTURE.side), PICTURE.height);
    if (measured.length) await measurementTable(pages, context);
    await heading(pages, 'Calibration');
    for (const line of describeCalibration(sheet)) await pages.paragraph(line);
    await referenceTable(pages, context);
    pages.advance(8);
    await pages.paragraph(MARGINS, { size: 8 });
  }
  pages.document.setTitle(sheets[0].name || 'Measurements');
  return [{ ending: '.report.pdf', content: await pages.document.save() }];
};
