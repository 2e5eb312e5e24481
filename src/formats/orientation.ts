import type { Pixel } from '../calibration/types.js';
import type { Size } from '../geometry/box.js';
import type { Transform } from '../geometry/transform.js';
import { hasShapeOf } from '../project/extent.js';
import type { SheetImage } from '../project/types.js';

// Decoders differ in which formats they turn. So each is given its file without the orientation, and its pixels are
// turned here. GDAL and QGIS ignore orientation, so their files count pixels as they are stored.

/** The upright size of a picture, and the EXIF orientation that makes it so. */
export type Oriented = Pick<SheetImage, 'width' | 'height' | 'orientation'>;

const isTransposed = (orientation = 1): boolean => orientation > 4;

/** Any value but 2 to 8 leaves the picture as it is stored. */
export function upright({ width, height }: Size, orientation = 1): Oriented {
  if (![2, 3, 4, 5, 6, 7, 8].includes(orientation)) return { width, height };
  return isTransposed(orientation)
    ? { width: height, height: width, orientation }
    : { width, height, orientation };
}

export const storedSize = ({ width, height, orientation }: Oriented): Size =>
  isTransposed(orientation) ? { width: height, height: width } : { width, height };

/**
 * How a sheet shows its file. Projects of versions 1 and 2 took a WebP, a TIFF and some PNGs as they are stored, and
 * name no orientation for them. Their measurements lie on that picture, so it stays as it was.
 */
export function shownAs(file: Oriented, format: string, sheet?: Oriented): Oriented {
  const stored = storedSize(file);
  return sheet && !sheet.orientation && /webp|tiff|png/.test(format) && hasShapeOf(stored, sheet)
    ? stored
    : file;
}

function flipped(image: Oriented | null, [x, y]: Pixel): Pixel {
  const { width = 0, height = 0, orientation = 1 } = image ?? {};
  return [
    [2, 3, 6, 7].includes(orientation) ? width - x : x,
    [3, 4, 7, 8].includes(orientation) ? height - y : y,
  ];
}

const transposed = (image: Oriented | null, [x, y]: Pixel): Pixel =>
  isTransposed(image?.orientation) ? [y, x] : [x, y];

export const toUpright = (image: Oriented | null, stored: Pixel): Pixel =>
  flipped(image, transposed(image, stored));
export const toStored = (image: Oriented | null, upright: Pixel): Pixel =>
  transposed(image, flipped(image, upright));

/** `toUpright`, for a canvas. */
export function uprightTransform(image: Oriented): Transform {
  const [[x, y], right, down] = [
    toUpright(image, [0, 0]),
    toUpright(image, [1, 0]),
    toUpright(image, [0, 1]),
  ];
  return [right[0] - x, right[1] - y, down[0] - x, down[1] - y, x, y];
}
