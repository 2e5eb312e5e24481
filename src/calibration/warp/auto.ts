import { tryCalibration } from '../errors.js';
import { probesOf, typicalMargin } from '../margin/probes.js';
import { clickOf, type Problem } from '../problem/problem.js';
import type { Estimate, Solution } from '../solution.js';
import type { Fit } from '../solve/hypothesis.js';
import type { CalibrationInput } from '../types.js';
import { notToScale, outlierWarning } from '../verdict/warnings.js';
import { pinsForSpline } from './cross-validation.js';
import { solveByWarp } from './solve.js';

/** A spline in place of an adjustment's fit, where the picture looks deformed and the pins prove the spline better. */
export function solveBySplineIfProved(
  input: CalibrationInput,
  problem: Problem,
  fit: Fit,
  { deformation }: Estimate,
): Solution | undefined {
  const kept = deformation.ground > 0 && pinsForSpline(problem, fit);
  if (!kept) return undefined;
  const outliers = problem.pins.filter((pin) => !kept.includes(pin)).map(({ id }) => id);
  const pins = input.pins!.map((pin, i) =>
    outliers.some(({ index }) => index === i) ? { ...pin, enabled: false } : pin,
  );
  const spline = tryCalibration(() => solveByWarp({ ...input, pins }, 'thin-plate-spline'));
  if (!spline || spline.warnings.some(({ code }) => code === 'folded')) return undefined;
  const margin = typicalMargin(probesOf(spline.estimates, input.image, clickOf(input)));
  return {
    ...spline,
    outliers,
    warnings: [...spline.warnings, ...outliers.map(outlierWarning), notToScale(margin)],
  };
}
