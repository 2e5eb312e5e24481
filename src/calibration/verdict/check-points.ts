import { tryCalibration } from '../errors.js';
import type { Calibration, CalibrationInput, ReferenceId } from '../types.js';
import { MARGIN_PER_ACCURACY, Z95 } from '../statistics.js';
import { CHECK_POINT } from '../tuning.js';

export interface CheckPointResults {
  agreeing: ReferenceId[];
  disagreeing: ReferenceId[];
}

/** Tests references that took no part in a calibration against it. */
export function testCheckPoints(
  calibration: Calibration,
  { pins, distances }: Pick<CalibrationInput, 'pins' | 'distances'>,
): CheckPointResults {
  const results: CheckPointResults = { agreeing: [], disagreeing: [] };
  const note = (id: ReferenceId, miss: number | null, marginOf: () => number): void => {
    const agrees = miss !== null && Math.abs(miss) <= CHECK_POINT.tolerance * (tryCalibration(marginOf) ?? 0);
    results[agrees ? 'agreeing' : 'disagreeing'].push(id);
  };
  pins?.forEach(({ enabled, pixel, accuracy }, index) => {
    if (enabled === false) return;
    note({ kind: 'pin', index }, calibration.pins[index].residual, () =>
      Math.hypot(
        calibration.positionMargin(pixel),
        MARGIN_PER_ACCURACY * (accuracy ?? CHECK_POINT.unstatedAccuracy),
      ),
    );
  });
  distances?.forEach(({ enabled, from, to, accuracy, pixelAccuracy }, index) => {
    if (enabled === false) return;
    note({ kind: 'distance', index }, calibration.distances[index].residual, () =>
      Math.hypot(calibration.length([from, to], { pixelAccuracy }).margin, Z95 * (accuracy ?? 0)),
    );
  });
  return results;
}
