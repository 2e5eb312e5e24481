import { belowHorizon } from '../errors.js';
import type { Calibration, CalibrationInput, ReferenceId } from '../types.js';
import { RADIUS_68, RADIUS_95, Z95 } from '../statistics.js';

/** One true value in twenty falls outside its margin, but hardly any outside one and a half. */
const LENIENCE = 1.5;
/** The 68 % radius of a pin that states none: about a phone's. */
const UNSTATED_RADIUS = 10;

export interface Verdicts {
  agreeing: ReferenceId[];
  disagreeing: ReferenceId[];
}

/** Tests references that took no part in a calibration against it. */
export function judge(
  calibration: Calibration,
  { pins, distances }: Pick<CalibrationInput, 'pins' | 'distances'>,
): Verdicts {
  const verdicts: Verdicts = { agreeing: [], disagreeing: [] };
  const note = (id: ReferenceId, miss: number | null, marginOf: () => number): void => {
    const agrees = miss !== null && Math.abs(miss) <= LENIENCE * (belowHorizon(marginOf) ?? 0);
    verdicts[agrees ? 'agreeing' : 'disagreeing'].push(id);
  };
  pins?.forEach(({ enabled, pixel, accuracy }, index) => {
    if (enabled === false) return;
    note({ kind: 'pin', index }, calibration.pins[index].residual, () =>
      Math.hypot(calibration.positionMargin(pixel), (RADIUS_95 * (accuracy ?? UNSTATED_RADIUS)) / RADIUS_68),
    );
  });
  distances?.forEach(({ enabled, from, to, accuracy, pixelAccuracy }, index) => {
    if (enabled === false) return;
    note({ kind: 'distance', index }, calibration.distances[index].residual, () =>
      Math.hypot(calibration.length([from, to], { pixelAccuracy }).margin, Z95 * (accuracy ?? 0)),
    );
  });
  return verdicts;
}
