import type { Pixel } from '../calibration/types.js';
import type { SheetImage } from '../project/types.js';

// GDAL and QGIS ignore EXIF orientation, so their files count pixels as they are stored.

type Oriented = Pick<SheetImage, 'width' | 'height' | 'orientation'> | null;

function flipped(image: Oriented, [x, y]: Pixel): Pixel {
  const { width = 0, height = 0, orientation = 1 } = image ?? {};
  return [
    [2, 3, 6, 7].includes(orientation) ? width - x : x,
    [3, 4, 7, 8].includes(orientation) ? height - y : y,
  ];
}

const transposed = (image: Oriented, [x, y]: Pixel): Pixel =>
  (image?.orientation ?? 1) > 4 ? [y, x] : [x, y];

export const toUpright = (image: Oriented, stored: Pixel): Pixel => flipped(image, transposed(image, stored));
export const toStored = (image: Oriented, upright: Pixel): Pixel =>
  transposed(image, flipped(image, upright));
