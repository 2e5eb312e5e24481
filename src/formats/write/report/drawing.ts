import { printReading } from '../../summary.js';
import { graphicsOf, type WriteContext } from '../context.js';
import { LEGEND_HEIGHT, markUp, shortName } from '../markup/markup.js';
import type { View } from '../markup/view.js';
import { warningsOf } from '../plain-calibration.js';
import type { Keys } from './figures.js';
import { STYLES, type Pages } from './pages.js';

/** Canvas pixels to a point: 360 to the inch, which keeps a large sheet's small print, in 11 megapixels at most. */
const SHARPNESS = 5;
/** Points to a unit of the pen, for labels of 7 points, or of 5 where there are more than `MANY_LABELS`. */
const UNITS = { usual: 7 / 12, small: 5 / 12 };
const MANY_LABELS = 60;
/** In points: the room that is kept for the caption, and a guess at the title's. */
const [CAPTION_HEIGHT, TITLE_HEIGHT] = [28, 27];
/** The reader has to turn the page, so landscape must make the drawing at least this much larger. */
const LANDSCAPE_GAIN = 1.1;
const MAX_LISTED = 12;

/** Fills a page with a view. `start` opens that page and writes its title. */
export async function drawingPage(
  pages: Pages,
  context: WriteContext,
  view: View,
  keys: Keys,
  start: (isLandscape: boolean) => Promise<void>,
): Promise<void> {
  const { sheet, options } = context;
  const [left, top, right, bottom] = view.box;
  const unit = view.traces.length > MANY_LABELS ? UNITS.small : UNITS.usual;
  const below = LEGEND_HEIGHT * unit + CAPTION_HEIGHT;
  const fit = (width: number, height: number): number =>
    Math.min(width / (right - left), (height - below) / (bottom - top));
  const [upright, turned] = [false, true].map((isLandscape) => {
    const [width, height] = pages.sizeOf(isLandscape);
    return fit(width, height - TITLE_HEIGHT);
  });
  await start(turned > LANDSCAPE_GAIN * upright);

  const labels = view.traces.map((trace) => {
    const key = keys.get(trace.shape)!;
    const named = `${key}  ${shortName(trace.shape)}`.trim();
    return { ...trace, wordings: [[key], [named], [named, printReading(sheet, trace.shape, options)]] };
  });
  const scale = SHARPNESS * fit(pages.width, pages.room);
  const { canvas, labelled } = await markUp(context, view, {
    scale,
    unit: SHARPNESS * unit,
    hasStrip: true,
    labels,
  });
  const jpeg = await graphicsOf(context).encode(canvas, 'image/jpeg');
  await pages.picture(jpeg, canvas.canvas.width / SHARPNESS, canvas.canvas.height / SHARPNESS);

  const absent = [...keys].filter(
    ([shape]) => !labelled.has(shape) && (view.image ?? shape.space === 'world'),
  );
  const listed =
    absent.length > MAX_LISTED
      ? `${absent.length} measurements`
      : `number ${absent.map(([, key]) => key).join(', ')}`;
  // This page may be passed on alone.
  const isWarned = warningsOf(sheet).length > 0;
  const caption = [
    isWarned && 'The scale has a warning: see “How it was measured”.',
    labelled.size && 'The numbers refer to the tables.',
    [...labelled].some(({ doubtful }) => doubtful) && 'A dashed outline with a question mark may be wrong.',
    absent.length && `Outside this drawing, or too crowded to label: ${listed}.`,
  ];
  await pages.paragraph(
    caption.filter(Boolean).join(' '),
    isWarned ? { ...STYLES.small, color: STYLES.warning.color } : STYLES.small,
  );
}
