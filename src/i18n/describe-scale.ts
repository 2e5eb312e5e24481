import { tryCalibration } from '../calibration/errors.js';
import { POINT_METERS } from '../project/paper.js';
import { surveyOf } from '../project/survey.js';
import type { Sheet } from '../project/types.js';
import type { I18n } from './i18n.js';

/** A page whose scales across and down differ by more than this share has no one scale. */
const MAX_STRETCH = 0.004;

/** The scale that a PDF page's figures rest on, as `1:100` or `1/8" = 1'-0"`. Other pictures have no size on paper. */
export function describeScale(i18n: I18n, sheet: Sheet): string | undefined {
  const { image } = sheet;
  const { calibration } = surveyOf(sheet);
  if (!image?.paper || !calibration) return undefined;
  const [x, y] = [image.width / 2, image.height / 2];
  const ratioAlong = (dx: number, dy: number): [ratio: number, margin: number] => {
    const { value, margin } = calibration.length(
      [
        [x - dx, y - dy],
        [x + dx, y + dy],
      ],
      { pixelAccuracy: 0 },
    );
    const onPaper = 2 * (dx + dy) * POINT_METERS;
    return [value / onPaper, margin / onPaper];
  };
  return tryCalibration(() => {
    const [[across, margin], [down]] = [ratioAlong(x / 2, 0), ratioAlong(0, y / 2)];
    if (Math.abs(across / down - 1) > MAX_STRETCH) return undefined;
    return i18n.scale((across + down) / 2, margin);
  });
}
