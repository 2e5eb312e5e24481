import { weighFits } from './candidates.js';
import { choose } from './choose.js';
import { estimatesOf, polish } from './estimate.js';
import { FittedCalibration } from './fitted-calibration.js';
import { poseProblem } from './problem.js';
import { searchFits } from './search.js';
import type { Calibration, CalibrationInput } from './types.js';
import { validate } from './validate.js';

/** `calibrate`, with what drawing needs beyond the public result. */
export function fitCalibration(input: CalibrationInput): FittedCalibration {
  validate(input);
  const problem = poseProblem(input);
  const candidates = weighFits(problem, searchFits(problem));
  const chosen = choose(problem, candidates);
  const fit = polish(problem, chosen.fit);
  const estimates = estimatesOf(problem, candidates, chosen, fit);
  return new FittedCalibration(input, { problem, candidates, chosen, fit, estimates });
}

/**
 * Fits an image to its pins and known distances, in one weighted adjustment. Deterministic.
 * @throws CalibrationError where the references cannot give a scale.
 */
export const calibrate: (input: CalibrationInput) => Calibration = fitCalibration;
