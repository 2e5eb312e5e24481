import { tryCalibration } from '../calibration/errors.js';
import { MARGIN_PER_ACCURACY, Z95 } from '../geometry/statistics.js';
import type { PinSource, Pixel } from '../calibration/types.js';
import { surveyOf } from './survey.js';
import type { Sheet } from './types.js';
import { scaleMargin } from './weakness.js';

/** Whether a sheet has a position, so that pins can be placed on it as on the map. */
export const isPlaced = (sheet: Sheet): boolean =>
  !!sheet.image &&
  !!(sheet.pins.length || sheet.georeference || sheet.pose) &&
  !!surveyOf(sheet).calibration?.georeferenced;

/** The error that a pin takes over when it is placed on a pixel of another sheet. */
export function sourceAt(sheet: Sheet, pixel: Pixel): PinSource | undefined {
  const { calibration } = surveyOf(sheet);
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return tryCalibration(() => ({
    id: `sheet ${sheet.id}`,
    accuracy: rounded(calibration!.positionMargin(pixel) / MARGIN_PER_ACCURACY),
    scaleAccuracy: rounded(scaleMargin(calibration!, pixel) / Z95),
  }));
}
