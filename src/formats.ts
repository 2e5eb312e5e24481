/**
 * `geo-image-measure/formats` reads and writes files without a page.
 * @module formats
 */

import type { CoordinateSystem } from './calibration/types.js';
import { chosenCrs } from './crs/system.js';
import type { LngLat } from './geodesy/types.js';

export { FormatError, type FormatErrorCode, type Question } from './formats/format-error.js';
export type { InputFile, ReadOptions } from './formats/read/context.js';
export { readFiles, type Opened } from './formats/read/read.js';
export type { WriteOptions } from './formats/write/context.js';
export { writeFiles, type ExportFormat, type Written } from './formats/write/write.js';
export { parseProject, ProjectError, type ProjectErrorCode } from './project/parse.js';
export type { Measurement, Project, Sheet } from './project/types.js';

/** A coordinate system from an EPSG code, WKT or a PROJ string, with the datum shift that is best `near` a position. */
export async function loadCrs(text: string, near?: LngLat): Promise<CoordinateSystem> {
  const { name, accuracy, toPlane, toLngLat } = (await chosenCrs(text, near)).converter;
  return { name, accuracy, toPlane, toLngLat };
}
