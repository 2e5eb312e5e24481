import { boundsOf, boxArea, padBox, type Box } from '../../../geometry/box.js';
import { clamp } from '../../../geometry/numbers.js';
import { describeWarnings } from '../../../i18n/describe-calibration.js';
import { describeCaveat } from '../../../i18n/describe-measurement.js';
import { openingsOf } from '../../../measure/openings.js';
import { netMessage } from '../../../messages/en/net.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import { surveyOf } from '../../../project/survey.js';
import type { Measurement } from '../../../project/types.js';
import { shorten } from '../../../shorten.js';
import { stageOf, type WriteContext } from '../context.js';
import { FOOTER_HEIGHT, markUp, MAX_NAME_LENGTH } from '../markup/markup.js';
import type { View } from '../markup/view.js';
import { STYLES, type Pages } from './pages.js';
import type { RowNumbers } from './sheet-tables.js';

/** Canvas pixels to a point: 360 to the inch, which keeps a large sheet's small print, in 11 megapixels at most. */
const SHARPNESS = 5;
/** In points: the labels' text size, which is small where there are more than `MANY_LABELS`. */
const EMS = { usual: 7, small: 5 };
const MANY_LABELS = 60;
/** In points: the space that is kept for the caption, and a guess at the title's. */
const [CAPTION_HEIGHT, TITLE_HEIGHT] = [38, 22];
/** The reader has to turn the page, so landscape must make the drawing at least this much larger. */
const LANDSCAPE_GAIN = 1.1;
/** More measurements without a label are counted in the caption, rather than listed. */
const MAX_LISTED = 12;
/** The drawing shares the first page if it has few labels, and keeps this share of its size on a page of its own. */
const FIRST_PAGE = { mostLabels: 25, leastScale: 0.6 };
/** What surrounds the work, as a share of its longer side; and the least share of each side of the picture that is kept. */
const CROP = { padding: 0.12, leastShare: 0.25 };
/** A crop that kept more of the picture's area than this would gain little, and cut through its frame and title. */
const MOST_CROPPED_SHARE = 0.6;

/** The part of a picture that the measurements lie on, with enough around them to tell where that is. */
export function workBoxOf({ box, image, traces }: View): Box {
  if (!image || !traces.length) return box;
  const work = boundsOf(traces.flatMap(({ lines }) => lines.flat()));
  const padded = padBox(work, CROP.padding * Math.max(work[2] - work[0], work[3] - work[1]));
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const [low, high] = [box[axis], box[axis + 2]];
    const [from, to] = [padded[axis], padded[axis + 2]].map((end) => clamp(end, low, high));
    const half = Math.max(to - from, CROP.leastShare * (high - low)) / 2;
    const middle = clamp((from + to) / 2, low + half, high - half);
    return [Math.max(low, middle - half), Math.min(high, middle + half)];
  });
  const cropped: Box = [left, top, right, bottom];
  return boxArea(cropped) > MOST_CROPPED_SHARE * boxArea(box) ? box : cropped;
}

function writeCaption(
  pages: Pages,
  { sheet, i18n }: WriteContext,
  labelled: Set<Measurement>,
  unlabelled: string[],
): void {
  const { t } = i18n;
  // This page may be passed on alone, so it must not keep quiet about a warning.
  const isWarned = describeWarnings(i18n, sheet).length > 0;
  const sentences = [
    isWarned && t('report.scaleWarning'),
    labelled.size && t('report.numbers'),
    [...labelled].some(({ doubtful }) => doubtful) &&
      t('report.dashed', { caveat: describeCaveat(i18n, { code: 'doubtful' }) }),
    [...labelled].some((shape) => openingsOf(shape).length) && t(netMessage('walls.legend')),
    unlabelled.length > MAX_LISTED
      ? t('report.manyUnlabelled', { count: unlabelled.length })
      : unlabelled.length && t('report.unlabelled', { numbers: unlabelled }),
  ];
  pages.paragraph(
    sentences.filter(Boolean).join(' '),
    isWarned ? { ...STYLES.small, color: STYLES.warning.color } : STYLES.small,
  );
}

/** Fills a page with the work on a view, or with `mayShare` the rest of this page where that is enough. */
export async function writeDrawing(
  pages: Pages,
  context: WriteContext,
  whole: View,
  numbers: RowNumbers,
  mayShare: boolean,
): Promise<void> {
  const { sheet, i18n, pace } = context;
  const view = { ...whole, box: workBoxOf(whole) };
  const [left, top, right, bottom] = view.box;
  const em = view.traces.length > MANY_LABELS ? EMS.small : EMS.usual;
  const scaleToFit = (width: number, height: number): number =>
    Math.min(width / (right - left), (height - FOOTER_HEIGHT * em - CAPTION_HEIGHT) / (bottom - top));
  const [portrait, landscape] = [false, true].map((isLandscape) => {
    const [width, height] = pages.sizeOf(isLandscape);
    return scaleToFit(width, height - TITLE_HEIGHT);
  });
  const fitsHere =
    view.traces.length <= FIRST_PAGE.mostLabels &&
    scaleToFit(pages.width, pages.heightLeft - TITLE_HEIGHT) >=
      FIRST_PAGE.leastScale * Math.max(portrait, landscape);
  if (mayShare && fitsHere) pages.space(TITLE_HEIGHT);
  else pages.drawingPage(sheet.name, landscape > LANDSCAPE_GAIN * portrait);

  const requests = await mapPaced(view.traces, paceWithin(pace, 0, 0.1), ({ shape, lines }) => {
    const number = numbers.get(shape)!;
    const named = `${number}  ${shorten(shape.name, MAX_NAME_LENGTH)}`.trim();
    return {
      shape,
      lines,
      wordings: [[number], [named], [named, i18n.reading(shape, surveyOf(sheet).read(shape), 'plain')]],
    };
  });
  const scale = SHARPNESS * scaleToFit(pages.width, pages.heightLeft);
  const layout = { scale, em: SHARPNESS * em, hasFooter: true, requests };
  const { canvas, labelled } = await markUp(stageOf(context, 0.1, 1), view, layout);
  await pages.picture(canvas, SHARPNESS);
  const unlabelled = [...numbers].filter(
    ([shape]) => !labelled.has(shape) && (view.image ?? shape.space === 'world'),
  );
  writeCaption(
    pages,
    context,
    labelled,
    unlabelled.map(([, number]) => number),
  );
}
