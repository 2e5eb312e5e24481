import { loadModule } from '../load-module.js';
import type { SheetImage } from '../project/types.js';
import { uprightAffine } from './affine.js';
import { toStored, toUpright } from './orientation.js';
import type { GdalPixels } from './read/pdf/gdal-grid.js';

/** @param dpi The resolution of a PDF, where a file gives it. */
export async function gdalPixelsOf(image: SheetImage | null, dpi?: number): Promise<GdalPixels> {
  if (image?.paper) return (await loadModule(() => import('./read/pdf/gdal-grid.js'))).gdalGridOf(image, dpi);
  return {
    toOurs: (pixel) => toUpright(image, pixel),
    fromOurs: (pixel) => toStored(image, pixel),
    affineOfOurs: (transform) => uprightAffine(image, transform),
  };
}
