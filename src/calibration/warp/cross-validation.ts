import type { Point } from '../../geometry/point.js';
import { dot, quadratic } from '../linear.js';
import { toAxes } from '../models/mapping.js';
import type { Problem } from '../problem/problem.js';
import type { PinReference } from '../references/pin.js';
import { rowVariance } from '../references/reference.js';
import type { Fit } from '../solve/hypothesis.js';
import { sum } from '../../geometry/numbers.js';
import { AUTO_SPLINE } from '../tuning.js';
import { thinPlateSpline } from './smoother.js';

/** The square of a pin's miss, were the fit made without it. */
function squaredMissUnder(fit: Fit, pin: PinReference): number {
  const { variance } = fit.scatter.get(pin.group)!;
  const misses = pin.linearize(fit.mapping, fit.frame)?.map((row) => {
    const leverage = fit.outliers.has(pin)
      ? 0
      : quadratic(fit.covariance, row.gradient) / rowVariance(row, variance);
    return row.residual / (1 - leverage);
  });
  return misses ? dot(misses, misses) : Infinity;
}

/** Whether a spline through these pins predicts each from the others clearly better than the fit does. */
function splinePredictsBetter({ axes }: Problem, fit: Fit, pins: readonly PinReference[]): boolean {
  const spline = thinPlateSpline(pins.map(({ pixels }): Point => toAxes(axes, false, pixels[0])));
  if (!spline) return false;
  const targets = [0, 1].map((axis) => pins.map((pin) => pin.pointIn(fit.frame)[axis]));
  const ofSpline = pins.map((_, i) => {
    const weights = spline.leaveOut(i);
    return weights ? sum(targets.map((along) => dot(weights, along) ** 2)) : Infinity;
  });
  const ofFit = pins.map((pin) => squaredMissUnder(fit, pin));
  // Two neighbours with one mistake would vouch for each other, so most pins have to gain.
  const gaining = ofSpline.filter((miss, i) => miss < ofFit[i]).length;
  return (
    sum(ofSpline) < AUTO_SPLINE.errorShare ** 2 * sum(ofFit) &&
    gaining >= AUTO_SPLINE.gainingShare * pins.length
  );
}

/** The pins for a spline, where leaving each out in turn proves it better than the adjustment's fit. */
export function pinsForSpline(problem: Problem, fit: Fit): readonly PinReference[] | undefined {
  const { pins, references, forced, axes } = problem;
  const isPinsAlone = pins.length === references.length && !problem.camera && !fit.pose && !axes.lens;
  if (forced || !isPinsAlone || pins.length > AUTO_SPLINE.mostPins) return undefined;
  // What looks like an outlier to a rigid model may be where the picture bends most.
  const choices = fit.outliers.size ? [pins, pins.filter((pin) => !fit.outliers.has(pin))] : [pins];
  return choices.find(
    (some) => some.length >= AUTO_SPLINE.leastPins && splinePredictsBetter(problem, fit, some),
  );
}
