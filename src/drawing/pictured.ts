import { boxArea, boxContainsPoint } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { SheetImage } from '../project/types.js';
import type { Drawing } from './types.js';

/** A picture that covers this share of a page holds its content. Smaller ones are logos, symbols and textures. */
const MIN_SHARE = 0.05;
/** Pixels to a point, which is 300 dpi: few scans hold more. */
const FINEST_SCAN = 4;
/** The most pixels in a bitmap of a whole picture. iOS draws no larger canvas. */
const MAX_PIXELS = 16e6;

/** Whether what a sheet shows at a point may be pixels rather than vectors. */
export function isPictured(drawing: Drawing | undefined, point?: Point): boolean {
  if (!drawing) return true;
  const minArea = MIN_SHARE * drawing.width * drawing.height;
  return drawing.images.some((box) => boxArea(box) >= minArea && (!point || boxContainsPoint(box, point)));
}

/** The most pixels of a bitmap, for each of the picture's, that add detail. */
export const finestScaleOf = ({ paper }: Pick<SheetImage, 'paper'>): number => (paper ? FINEST_SCAN : 1);

/** The same for a bitmap of the whole picture. */
export const wholeScaleOf = (image: SheetImage, finest = finestScaleOf(image)): number =>
  Math.min(finest, Math.sqrt(MAX_PIXELS / (image.width * image.height)));
