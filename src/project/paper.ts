import { parseScale } from '../units/parse-scale.js';
import { mediaTypeOf } from './files.js';
import type { SheetImage, SheetScale } from './types.js';

/** A PDF page's pixel is a point. */
export const POINT_METERS = 0.0254 / 72;
/** One sigma by which paper and a scanner change a drawing's size. */
const SCAN_ACCURACY = 0.003;

/** A vector drawing: nothing has tilted it, and its dimensions are exact. */
export const isDrawn = (image: SheetImage): boolean =>
  image.kind === 'plan' && (image.paper === 'drawn' || mediaTypeOf(image) === 'image/svg+xml');

/** The scale of a PDF page that is drawn at 1 to `ratio`. */
export function paperScale(
  { paper }: SheetImage,
  ratio: number,
  text = `1:${Number(ratio.toPrecision(6))}`,
): SheetScale {
  return {
    text,
    metersPerPixel: ratio * POINT_METERS,
    ...(paper === 'scanned' && { accuracy: SCAN_ACCURACY }),
  };
}

export const statedScale = (image: SheetImage, text: string): SheetScale =>
  paperScale(image, parseScale(text), text.trim());
