import { uprightAffine } from '../affine.js';
import type { Content, InputFile, Job } from './job.js';
import { georeferenced, sidecarCrs } from './positions.js';

/** Its six numbers place the centre of the first pixel, where a georeference starts from its corner. */
export function readWorldFile([a, d, b, e, c, f]: readonly number[], file: InputFile, job: Job): Content {
  const stored = [c - (a + b) / 2, a, b, f - (d + e) / 2, d, e];
  const crs = sidecarCrs(file, job);
  return { addTo: (sheet) => georeferenced(sheet, uprightAffine(sheet.image, stored), crs, job) };
}
