export { calibrate } from './calibration/calibrate.js';
export { CalibrationError, type CalibrationErrorCode } from './calibration/errors.js';
export type {
  Calibration,
  CalibrationInput,
  CalibrationWarning,
  Distance,
  ImageKind,
  Measured,
  MeasureOptions,
  ModelName,
  Pin,
  Pixel,
  ReferenceId,
  ReferenceResult,
  WarningCode,
} from './calibration/types.js';
export type { LngLat } from './geodesy/types.js';
export { parseCoordinates } from './units/coordinates.js';
export { UnitError, type UnitErrorCode } from './units/errors.js';
export { formatArea, formatLength, type FormatOptions } from './units/format.js';
export { parseLength, type ParseLengthOptions } from './units/parse-length.js';
export type { AreaUnit, LengthUnit, Units } from './units/units.js';
