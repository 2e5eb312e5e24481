import { calibrationMessage } from '../../messages/en/calibration.js';
import { spreadPins } from './spread.js';
import { AUTO_SPLINE } from '../tuning.js';
import { tryCalibration, warningOf } from '../errors.js';
import { probesOf, typicalMargin } from '../margin/probes.js';
import { clickOf, type Problem } from '../problem/problem.js';
import type { Estimate, Solution } from '../solution.js';
import type { Fit } from '../solve/hypothesis.js';
import { type CalibrationInput, type CalibrationWarning } from '../types.js';
import { notToScale, outlierWarning } from '../verdict/warnings.js';
import { pinsForSpline } from './cross-validation.js';
import { solveByWarp } from './solve.js';

/**
 * Tries a spline in place of an adjustment's fit, where the picture looks deformed. If the pins prove it better, it is
 * the solution. Too many pins are tested on a sample, and the spline is then only advised.
 */
export function trySpline(
  input: CalibrationInput,
  problem: Problem,
  fit: Fit,
  { deformation }: Estimate,
): { spline?: Solution; advice?: CalibrationWarning } {
  const { references, forced, camera, axes } = problem;
  const isPinsAlone = problem.pins.length === references.length && !camera && !fit.pose && !axes.lens;
  if (forced || problem.match || !isPinsAlone || !(deformation.ground > 0)) return {};
  const kept = pinsForSpline(problem, fit, spreadPins(problem.pins, AUTO_SPLINE.maxPins));
  if (!kept) return {};
  const keptIndices = new Set(kept.map(({ id }) => id.index));
  const pins = input.pins!.map((pin, index) => ({ ...pin, enabled: keptIndices.has(index) }));
  const isSample = problem.pins.length > AUTO_SPLINE.maxPins;
  const spline = tryCalibration(() => solveByWarp({ ...input, pins }, 'thin-plate-spline'));
  if (!spline || spline.warnings.some(({ code }) => code === 'folded')) return {};
  if (isSample)
    return {
      advice: warningOf(
        'too-many-pins',
        calibrationMessage('warp.notAutomatic', { count: AUTO_SPLINE.maxPins }),
      ),
    };
  const outliers = problem.pins.filter((pin) => !kept.includes(pin)).map(({ id }) => id);
  const margin = typicalMargin(probesOf(spline.estimates, input.image, clickOf(input)));
  const warnings = [...spline.warnings, ...outliers.map(outlierWarning), notToScale(margin)];
  return { spline: { ...spline, outliers, warnings } };
}
