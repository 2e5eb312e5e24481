/**
 * `geo-image-measure/core` calibrates and measures without a page, and reads and prints units.
 * @module core
 */

import type { Camera } from './calibration/types.js';
import { loadModule } from './load-module.js';

export { calibrate } from './calibration/calibrate.js';
export { CalibrationError, type CalibrationErrorCode } from './calibration/errors.js';
export type {
  Calibration,
  CalibrationInput,
  CalibrationWarning,
  Camera,
  Check,
  CoordinateSystem,
  Distance,
  Fault,
  ImageKind,
  Measured,
  MeasureOptions,
  ModelName,
  Pin,
  Pixel,
  NorthArrow,
  Pose,
  Rectangle,
  ReferenceId,
  ReferenceResult,
  StatedScale,
  StraightLine,
  WarningCode,
} from './calibration/types.js';
export type { LngLat } from './geodesy/types.js';
export { parseCoordinates } from './units/coordinates.js';
export { UnitError, type UnitErrorCode } from './units/errors.js';
export { formatArea, formatLength, type FormatOptions } from './units/format.js';
export { parseLength, type ParseLengthOptions } from './units/parse-length.js';
export type { AreaUnit, LengthUnit, Units } from './units/units.js';

/** Calibrates a camera from three or more of its photos of a checkerboard, as RGBA. It loads on first use. */
export async function calibrateCamera(
  photos: readonly Pick<ImageData, 'width' | 'height' | 'data'>[],
): Promise<{ camera: Camera; miss: number }> {
  return (await loadModule(() => import('./board/photos.js'))).calibrateFromPixels(photos);
}
