import { tryCalibration } from '../errors.js';
import { MARGIN_PER_ACCURACY, Z95 } from '../../geometry/statistics.js';
import { CHECK_POINT, FIX, RELIABILITY } from '../tuning.js';
import type { Calibration, CalibrationInput, Distance, Pin, Pixel, ReferenceId } from '../types.js';

/** `'too-rough'`: it agrees, but would also have agreed with an error of many margins. */
export type Outcome = 'confirms' | 'too-rough' | 'disagrees';

/** @param tolerated The largest miss that passes. @param harmful The least miss that would matter. */
const outcomeOf = (miss: number | null, tolerated: number, harmful: number): Outcome =>
  miss === null || Math.abs(miss) > tolerated ? 'disagrees' : tolerated > harmful ? 'too-rough' : 'confirms';

function testPin(calibration: Calibration, { pixel, accuracy }: Pin, miss: number | null): Outcome {
  const margin = calibration.positionMargin(pixel);
  const both = Math.hypot(margin, MARGIN_PER_ACCURACY * (accuracy ?? FIX.usualAccuracy));
  return outcomeOf(miss, CHECK_POINT.tolerance * both, RELIABILITY.margins * margin);
}

function testDistance(
  calibration: Calibration,
  image: CalibrationInput['image'],
  distance: Distance,
  miss: number | null,
): Outcome {
  const { from, to, meters, accuracy, pixelAccuracy } = distance;
  const both = Math.hypot(calibration.length([from, to], { pixelAccuracy }).margin, Z95 * (accuracy ?? 0));
  const middleHalf = [0.25, 0.75].map((share): Pixel => [share * image.width, image.height / 2]);
  const long = calibration.length(middleHalf, { pixelAccuracy });
  const harmfulShare = Math.max(CHECK_POINT.enoughShare, (RELIABILITY.margins * long.margin) / long.value);
  return outcomeOf(miss, CHECK_POINT.tolerance * both, harmfulShare * meters);
}

/** Tests references that took no part in a calibration against it. */
export function testCheckPoints(
  calibration: Calibration,
  { image, pins, distances }: Pick<CalibrationInput, 'image' | 'pins' | 'distances'>,
): Record<Outcome, ReferenceId[]> {
  const results: Record<Outcome, ReferenceId[]> = { confirms: [], 'too-rough': [], disagrees: [] };
  const note = (id: ReferenceId, test: () => Outcome): unknown =>
    results[tryCalibration(test) ?? 'disagrees'].push(id);
  pins?.forEach((pin, index) => {
    if (pin.enabled !== false)
      note({ kind: 'pin', index }, () => testPin(calibration, pin, calibration.pins[index].residual));
  });
  distances?.forEach((distance, index) => {
    if (distance.enabled === false) return;
    note({ kind: 'distance', index }, () =>
      testDistance(calibration, image, distance, calibration.distances[index].residual),
    );
  });
  return results;
}
