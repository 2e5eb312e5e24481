import { gdalPixelsOf } from '../gdal-pixels.js';
import type { Content, InputFile, ReadContext } from './context.js';
import { georeferenced, sidecarCrs } from './positions.js';

/** A world file's six numbers place the centre of the first pixel, where a georeference starts from its corner. */
export function worldFileAffine([a, d, b, e, c, f]: readonly number[]): number[] {
  return [c - (a + b) / 2, a, b, f - (d + e) / 2, d, e];
}

export function readWorldFile(numbers: readonly number[], file: InputFile, context: ReadContext): Content {
  const stored = worldFileAffine(numbers);
  const crs = sidecarCrs(file, context);
  return {
    async addTo(sheet) {
      const { dpi, affineOfOurs } = await gdalPixelsOf(sheet.image);
      if (dpi) context.note('read.worldFileDpi', { dpi: Math.round(dpi) });
      return georeferenced(sheet, affineOfOurs(stored), crs, context);
    },
  };
}
