import { Z95 } from '../../../calibration/statistics.js';
import type { ReferenceResult } from '../../../calibration/types.js';
import { isTested } from '../../../calibration/verdict/passed.js';
import { surveyOf } from '../../../project/survey.js';
import { formatCoordinates } from '../../../units/coordinates.js';
import { formatLength } from '../../../units/format.js';
import type { WriteContext } from '../context.js';
import { explainCalibration, MARGINS, warningsOf } from '../plain-calibration.js';
import { STYLES, type Pages } from './pages.js';
import { table } from './table.js';

/** In metres: a smaller miss is nothing to tell a client. */
const MIN_MISS = 1e-4;

function referenceRows({ sheet, options: { units, locale } }: WriteContext): string[][] {
  const survey = surveyOf(sheet);
  const length = (meters: number, sigma = 0): string =>
    formatLength(meters, { units, locale, margin: Z95 * sigma });
  const rough = (meters: number): string => length(Number(Math.abs(meters).toPrecision(2)));
  const standing = (enabled: boolean, isChecked?: boolean, result?: ReferenceResult): string => {
    if (!enabled) return 'not used';
    const miss = result?.residual ?? 0;
    if (result?.outlier) return miss ? `left out: off by ${rough(miss)}` : 'left out';
    if (!isChecked) return 'not checked';
    return Math.abs(miss) > MIN_MISS ? `off by ${rough(miss)}` : 'agrees';
  };
  const distances = sheet.distances.map((line, index) => {
    const { calibration } = survey.depth ?? survey.attempt(survey.detailOf(line));
    const isChecked = calibration && isTested(calibration, { kind: 'distance', index });
    return [
      `Distance ${index + 1}${line.printed ? `, printed on the drawing as ${line.printed}` : ''}`,
      length(line.meters, line.accuracy),
      standing(line.enabled, isChecked, calibration?.distances[index]),
    ];
  });
  const rectangles = sheet.rectangles.map(({ width, height, accuracy, enabled }, index) => [
    `Rectangle ${index + 1}`,
    [width, height].map((side) => (side ? length(side, accuracy) : '?')).join(' × '),
    enabled ? '' : 'not used',
  ]);
  const { calibration } = survey;
  const pins = sheet.pins.map(({ lngLat, accuracy, enabled }, index) => [
    `Pin ${index + 1}`,
    formatCoordinates(lngLat) + (accuracy ? `, to about ${rough(accuracy)}` : ''),
    standing(enabled, calibration && isTested(calibration, { kind: 'pin', index }), calibration?.pins[index]),
  ]);
  return [...distances, ...rectangles, ...pins];
}

/** What the figures rest on, and how well each reference fits. */
export async function calibrationSection(pages: Pages, context: WriteContext): Promise<void> {
  await pages.heading('How it was measured');
  await pages.paragraph(explainCalibration(context.sheet).join(' '));
  for (const warning of warningsOf(context.sheet)) await pages.paragraph(warning, STYLES.warning);
  await pages.paragraph(MARGINS);
  const rows = referenceRows(context).map((texts) => ({ texts: ['', ...texts] }));
  if (!rows.length) return;
  await pages.heading('What the scale rests on');
  await table(pages, ['', 'Reference', 'Given as', 'Against the scale'], rows);
}
