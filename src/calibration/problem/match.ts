import { Z95 } from '../../geometry/statistics.js';
import { kindOf } from '../models/models.js';
import { MATCH } from '../tuning.js';
import type { CalibrationInput, Pin } from '../types.js';

export const isFromAerial = ({ matched }: Pin): boolean => matched === 'aerial';

/** Roofs are nearer to a camera than the ground is, so a match that fits them makes the ground too small. */
export const mayFitRoofs = (input: CalibrationInput, pins: readonly Pin[]): boolean =>
  kindOf(input) === 'photo' && pins.some(isFromAerial);

/** One sigma of the scale that some pins share, before a drone's height is heard. Zero without a match. */
export function matchedScaleSigma(input: CalibrationInput, pins: readonly Pin[]): number {
  if (mayFitRoofs(input, pins)) return MATCH.roofMargin / Z95;
  return pins.some(({ matched }) => matched) ? MATCH[pins.some(isFromAerial) ? 'aerial' : 'plan'].scale : 0;
}
