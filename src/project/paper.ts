import { parseScale } from '../units/parse-scale.js';
import { METERS } from '../units/units.js';
import { mediaTypeOf } from './files.js';
import type { SheetImage, SheetScale } from './types.js';

/** A PDF page's pixel is a point. */
export const POINT_METERS = 0.0254 / 72;
/** One sigma by which paper and a scanner change a drawing's size. */
const SCAN_ACCURACY = 0.003;

/** A vector drawing: nothing has tilted it, and its dimensions are exact. */
export const isDrawn = (image: SheetImage): boolean =>
  image.kind === 'plan' && (image.paper === 'drawn' || mediaTypeOf(image) === 'image/svg+xml');

/** Whether a picture's size on paper is known, so that a scale such as 1:100 is all that it needs. */
export const hasPaperSize = ({ paper, dpi, kind }: SheetImage): boolean =>
  !!paper || (!!dpi && kind === 'plan');

/** The scale of a picture that has a size on paper, and is drawn at 1 to `ratio`. */
export function paperScale(
  image: SheetImage,
  ratio: number,
  text = `1:${Number(ratio.toPrecision(6))}`,
): SheetScale {
  const { paper, dpi } = image;
  return {
    text,
    metersPerPixel: ratio * (dpi ? METERS.in / dpi : POINT_METERS),
    ...((paper ? paper === 'scanned' : !isDrawn(image)) && { accuracy: SCAN_ACCURACY }),
  };
}

export const statedScale = (image: SheetImage, text: string): SheetScale =>
  paperScale(image, parseScale(text), text.trim());
