import type { Point } from '../../geometry/point.js';
import { dot, quadratic } from '../../geometry/linear.js';
import { toAxes } from '../models/mapping.js';
import type { Problem } from '../problem/problem.js';
import type { PinReference } from '../references/pin.js';
import { rowVariance } from '../references/reference.js';
import type { Fit } from '../solve/hypothesis.js';
import { sum } from '../../geometry/numbers.js';
import { AUTO_SPLINE } from '../tuning.js';
import { missDistances } from './smoother.js';
import { thinPlateSpline } from './spline.js';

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
  const ofSpline = missDistances(spline, targets).map((miss = Infinity) => miss ** 2);
  const ofFit = pins.map((pin) => squaredMissUnder(fit, pin));
  // Two neighbours with one mistake would vouch for each other, so most pins have to gain.
  const gaining = ofSpline.filter((miss, i) => miss < ofFit[i]).length;
  return (
    sum(ofSpline) < AUTO_SPLINE.errorShare ** 2 * sum(ofFit) &&
    gaining >= AUTO_SPLINE.gainingShare * pins.length
  );
}

/** Those of some pins for which leaving each out in turn proves a spline better than the adjustment's fit. */
export function pinsForSpline(
  problem: Problem,
  fit: Fit,
  pins: readonly PinReference[],
): readonly PinReference[] | undefined {
  // What looks like an outlier to a rigid model may be where the picture bends most.
  const choices = fit.outliers.size ? [pins, pins.filter((pin) => !fit.outliers.has(pin))] : [pins];
  return choices.find(
    (some) => some.length >= AUTO_SPLINE.minPins && splinePredictsBetter(problem, fit, some),
  );
}
