import { Z95 } from '../../../geometry/statistics.js';
import type { ReferenceResult } from '../../../calibration/types.js';
import { isTested } from '../../../calibration/verdict/passed.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import { surveyOf } from '../../../project/survey.js';
import { formatCoordinates } from '../../../units/coordinates.js';
import { formatLength } from '../../../units/format.js';
import type { WriteContext } from '../context.js';
import type { Pages } from './pages.js';
import type { ReportedSheet } from './sections.js';
import { writeTable, type TableRow } from './table.js';

/** In metres: a smaller residual is not worth reporting. */
const MIN_RESIDUAL = 1e-4;

async function referenceRows({
  sheet,
  options: { units, locale },
  i18n: { t },
  pace,
}: WriteContext): Promise<string[][]> {
  const survey = surveyOf(sheet);
  const length = (meters: number, sigma = 0): string =>
    formatLength(meters, { units, locale, margin: Z95 * sigma });
  const rough = (meters: number): string => length(Number(Math.abs(meters).toPrecision(2)));
  const describeFit = (enabled: boolean, isChecked?: boolean, result?: ReferenceResult): string => {
    if (!enabled) return t('reference.off');
    const residual = Math.abs(result?.residual ?? 0);
    if (result?.outlier)
      return residual ? t('report.leftOutBy', { residual: rough(residual) }) : t('report.leftOut');
    if (!isChecked) return t('reference.unchecked');
    return residual > MIN_RESIDUAL
      ? t('reference.residual', { residual: rough(residual) })
      : t('report.agrees');
  };
  const distances = await mapPaced(sheet.distances, paceWithin(pace, 0, 0.5), (line, index) => {
    const { calibration } = survey.depth ?? survey.attempt(survey.detailOf(line));
    const isChecked = calibration && isTested(calibration, { kind: 'distance', index });
    const name = t('distance.name', { number: index + 1 });
    return [
      line.printed ? t('report.printedDistance', { name, printed: line.printed }) : name,
      length(line.meters, line.accuracy),
      describeFit(line.enabled, isChecked, calibration?.distances[index]),
    ];
  });
  const rectangles = sheet.rectangles.map(({ width, height, accuracy, enabled }, index) => [
    t('rectangle.name', { number: index + 1 }),
    [width, height].map((side) => (side ? length(side, accuracy) : '?')).join(' × '),
    enabled ? '' : t('reference.off'),
  ]);
  const { calibration } = survey;
  const pins = await mapPaced(
    sheet.pins,
    paceWithin(pace, 0.5, 1),
    ({ lngLat, accuracy, enabled }, index) => {
      const position = formatCoordinates(lngLat);
      return [
        t('pin.name', { number: index + 1 }),
        accuracy ? t('report.roughPosition', { position, accuracy: rough(accuracy) }) : position,
        describeFit(
          enabled,
          calibration && isTested(calibration, { kind: 'pin', index }),
          calibration?.pins[index],
        ),
      ];
    },
  );
  return [...distances, ...rectangles, ...pins];
}

/** Each sheet's references, and how well they fit. */
export async function writeAppendix(
  pages: Pages,
  context: WriteContext,
  sheets: readonly ReportedSheet[],
): Promise<void> {
  const { i18n, pace } = context;
  const { t } = i18n;
  const rows: TableRow[] = [];
  for (const { sheet } of sheets) {
    const group = sheets.length > 1 ? { name: sheet.name, colors: [] } : undefined;
    for (const [name, ...texts] of await referenceRows({ ...context, sheet, pace: () => pace() }))
      rows.push({ name, texts, group });
  }
  if (!rows.length) return;
  pages.heading(t('report.references'));
  const columns = [{ title: t('report.given') }, { title: t('report.fit') }];
  await writeTable(pages, { nameTitle: t('report.reference'), columns, rows }, pace);
}
