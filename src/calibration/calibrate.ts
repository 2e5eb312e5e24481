import { solveByAdjustment } from './adjusted.js';
import { FittedCalibration } from './fitted-calibration.js';
import { isWarp } from './models/models.js';
import type { Solution } from './solution.js';
import { solveByGeoreference, solveByStatedScale } from './stated.js';
import type { Calibration, CalibrationInput } from './types.js';
import { validate } from './validate.js';
import { solveByWarp } from './warp/solve.js';

function solve(input: CalibrationInput): Solution {
  if (input.georeference) return solveByGeoreference(input);
  if (isWarp(input.model)) return solveByWarp(input, input.model);
  return input.scale ? solveByStatedScale(input) : solveByAdjustment(input);
}

/** `calibrate`, with what drawing needs beyond the public result. */
export function fitCalibration(input: CalibrationInput): FittedCalibration {
  validate(input);
  return new FittedCalibration(input, solve(input));
}

/**
 * Fits an image to its references, in one weighted adjustment. Deterministic.
 * @throws CalibrationError where the references cannot give a scale.
 */
export const calibrate: (input: CalibrationInput) => Calibration = fitCalibration;
