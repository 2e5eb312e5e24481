// docs/method.md gives the method that this file runs.
import { withSourceOffsets } from './margin/pin-sources.js';
import { FittedCalibration } from './fitted-calibration.js';
import { estimatesOf } from './margin/estimates.js';
import { probesOf } from './margin/probes.js';
import { isWarp } from './models/models.js';
import { LOG_SCALE } from './models/parameters.js';
import { buildProblem, clickOf, type Problem } from './problem/problem.js';
import { weighFits } from './select/candidates.js';
import { selectFit } from './select/choose.js';
import { redundancy } from './select/layout.js';
import type { Solution, Solver } from './solution.js';
import type { Fit } from './solve/hypothesis.js';
import { searchFits } from './solve/search.js';
import { solveByGeoreference, solveByStatedScale } from './stated.js';
import type { Calibration, CalibrationInput } from './types.js';
import { validate } from './validate.js';
import { checksOf } from './verdict/reliability.js';
import { collectWarnings } from './verdict/warnings.js';
import { trySpline } from './warp/auto.js';
import { solveByWarp } from './warp/solve.js';

function scaleSourceOf({ oriented, lengths }: Problem, fit: Fit): Calibration['scaleSource'] {
  if (!lengths.length) return oriented ? 'pins' : 'pose';
  return oriented && !fit.freePinScale ? 'pins-and-distances' : 'distances';
}

/** Fits all references in one weighted adjustment. Each stage has a folder of its own. */
function adjustAll(input: CalibrationInput): Solution {
  const problem = buildProblem(input);
  const fits = searchFits(problem);
  const selection = selectFit(problem, weighFits(problem, fits));
  const estimates = estimatesOf(problem, selection);
  const { fit } = selection.chosen;
  const { spline, advice } = trySpline(input, problem, fit, estimates[0]);
  if (spline) return spline;
  const probes = probesOf(estimates, input.image, clickOf(input));
  const checks = checksOf(problem, fit, probes);
  const checked = redundancy(problem, fit) > 0 && checks.every((check) => check.checked);
  const heightFactor =
    fit.pose && Math.exp(fit.mapping.parameters[LOG_SCALE] - problem.poses[0].mapping.parameters[LOG_SCALE]);
  const warnings = collectWarnings({
    problem,
    ...selection,
    estimates,
    probes,
    checks,
    checked,
    heightFactor,
  });
  return {
    model: fit.prior.model.name,
    lens: problem.axes.lens ? 'given' : fit.lens ? 'estimated' : 'none',
    scaleSource: scaleSourceOf(problem, fit),
    checked,
    checks,
    heightFactor,
    pinScale: fit.mapping.pinScale,
    outliers: [...fit.outliers].map(({ id }) => id),
    estimates,
    // It comes first because the limit may be the cause of the other warnings.
    warnings: advice ? [advice, ...warnings] : warnings,
  };
}

/** Pins that fix the rotation do so better than an arrow can, and its error would then pass for a skewed picture. */
function solveByAdjustment(input: CalibrationInput): Solution {
  const solution = adjustAll({ ...input, north: undefined });
  const needsNorth = input.north && solution.warnings.some(({ code }) => code.startsWith('rotation-'));
  return needsNorth ? { ...adjustAll(input), hasNorth: true } : solution;
}

function solve(input: CalibrationInput): Solution {
  if (input.georeference) return solveByGeoreference(input);
  if (isWarp(input.model)) {
    // A spline through only three pins is an affine mapping.
    return solveByWarp(input, input.model) ?? solveByAdjustment({ ...input, model: 'affine' });
  }
  return input.scale ? solveByStatedScale(input, solveByAdjustment) : solveByAdjustment(input);
}

/**
 * `calibrate`, with what drawing needs beyond the public result.
 * @param adapt Wraps the solver, for pixels that it cannot take as they are.
 */
export function fitCalibration(
  input: CalibrationInput,
  adapt = (plain: Solver): Solver => plain,
): FittedCalibration {
  validate(input);
  return new FittedCalibration(
    input,
    adapt(solve)({ ...input, pins: input.pins && withSourceOffsets(input.pins) }),
  );
}

/**
 * Fits an image to its references, in one weighted adjustment. Deterministic.
 * @throws CalibrationError where the references cannot give a scale.
 */
export const calibrate = (input: CalibrationInput): Calibration => fitCalibration(input);
