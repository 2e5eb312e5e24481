import type { Pixel } from '../calibration/types.js';
import { loadModule } from '../load-module.js';
import type { SheetImage } from '../project/types.js';
import { uprightAffine } from './affine.js';
import { toStored, toUpright } from './orientation.js';

/** How the files of GDAL and QGIS count a picture's pixels: as they are stored, or on a PDF as GDAL renders it. */
export interface GdalPixels {
  /** Only on a PDF. */
  dpi?: number;
  toOurs(pixel: Pixel): Pixel;
  fromOurs(pixel: Pixel): Pixel;
  /** An affine mapping of their pixels, as one of ours. */
  affineOfOurs(transform: readonly number[]): number[];
}

/** @param dpi The resolution of a PDF, where a file gives it. */
export async function gdalPixelsOf(image: SheetImage | null, dpi?: number): Promise<GdalPixels> {
  if (image?.paper) return (await loadModule(() => import('./read/pdf/gdal-grid.js'))).gdalGridOf(image, dpi);
  return {
    toOurs: (pixel) => toUpright(image, pixel),
    fromOurs: (pixel) => toStored(image, pixel),
    affineOfOurs: (transform) => uprightAffine(image, transform),
  };
}
