import type { Point } from '../../geometry/point.js';
import { multiply, plusOuter, zeros, type Matrix, type Vector } from '../../geometry/linear.js';
import { EAST, NORTH, PARAMETERS } from '../models/parameters.js';
import type { PinReference } from '../references/pin.js';
import type { Row } from '../references/reference.js';
import { sum } from '../../geometry/numbers.js';
import { FIX } from '../tuning.js';

/** A pin that a device's fix placed, as it stands in an adjustment. */
export interface TimedPin {
  time: number;
  rows: readonly Row[];
  weights: Vector;
}

/** How the parameters move with one sigma of a fix's error. */
interface Influence {
  time: number;
  shift: Vector;
}

/** The variance that the device stated, in the frame's units. A row holds the fix's own part and its drift. */
const statedVarianceOf = ({ rows }: TimedPin): number => rows[0].statedVariance / (FIX.own + FIX.drift);

function influenceOf(
  { time, rows, weights }: TimedPin,
  covariance: Matrix,
  axis: number,
  variance: number,
): Influence {
  // A row's gradient by east and north is its direction on the ground.
  const pull = zeros(PARAMETERS).map((_, i) =>
    rows.reduce((total, { gradient }, k) => total + weights[k] * gradient[axis] * gradient[i], 0),
  );
  return { time, shift: multiply(covariance, pull).map((value) => value * Math.sqrt(variance)) };
}

/**
 * Adds the covariance from a first-order Gauss-Markov error, whose correlation is exp(-Δt / τ). Such an error is
 * a sum of independent innovations, one at each fix, and each fades over the later fixes.
 * @param influences In order of time.
 */
function plusGaussMarkov(
  covariance: Matrix,
  influences: readonly Influence[],
  correlationTime: number,
): Matrix {
  const correlation = (i: number): number =>
    i > 0 && i < influences.length
      ? Math.exp((influences[i - 1].time - influences[i].time) / correlationTime)
      : 0;
  let [total, later]: [Matrix, Vector] = [covariance, zeros(PARAMETERS)];
  for (let i = influences.length - 1; i >= 0; i--) {
    const fade = correlation(i + 1);
    later = later.map((value, k) => influences[i].shift[k] + fade * value);
    total = plusOuter(total, later, 1 - correlation(i) ** 2);
  }
  return total;
}

/** For a warp: what the shift that its fixes share adds to a figure with this gradient by point. Lengths do not feel it. */
export function commonVariance(pins: readonly PinReference[], gradient: readonly Point[]): number {
  if (pins.some(({ time }) => time === undefined)) return 0;
  const stated = pins.reduce((min, { sigma }) => Math.min(min, sigma ** 2), Infinity) / (FIX.own + FIX.drift);
  const perShift = [EAST, NORTH].map((axis) => sum(gradient.map((slope) => slope[axis])));
  return (FIX.bias + FIX.drift) * stated * (perShift[0] ** 2 + perShift[1] ** 2);
}

/**
 * The adjustment weighs fixes as if their errors were independent. This corrects its covariance for the drift
 * that fixes a minute apart share, and for the bias that all fixes of an hour share.
 */
export function withSharedError(covariance: Matrix, pins: readonly TimedPin[]): Matrix {
  const inOrder = pins.toSorted((a, b) => a.time - b.time);
  // The atmosphere and the orbits are the same for all, so the best fix bounds their error.
  const bias = FIX.bias * pins.reduce((min, pin) => Math.min(min, statedVarianceOf(pin)), Infinity);
  let total = covariance;
  for (const axis of pins.length ? [EAST, NORTH] : []) {
    const drifts = inOrder.map((pin) =>
      influenceOf(pin, covariance, axis, FIX.drift * statedVarianceOf(pin)),
    );
    const biases = inOrder.map((pin) => influenceOf(pin, covariance, axis, bias));
    for (const { shift } of drifts) total = plusOuter(total, shift, -1);
    total = plusGaussMarkov(total, drifts, FIX.driftTime);
    total = plusGaussMarkov(total, biases, FIX.biasTime);
  }
  return total;
}
