import type { Point } from '../../geometry/point.js';
import { dot, type Vector } from '../../geometry/linear.js';
import { studentInflation } from '../../geometry/statistics.js';
import { median, sum } from '../../geometry/numbers.js';
import { dotBetween } from './cholesky.js';
import type { Smoother } from './smoother.js';
import { thinPlateKernel } from './spline.js';
import { WARP } from '../tuning.js';

/** The pins: in the image's axes, in the plane by axis, and with the variance that they are known to have. */
export interface WarpPins {
  points: readonly Point[];
  targets: readonly [number[], number[]];
  variances: readonly number[];
}

/** One pin's miss when it is left out, and what each source of error adds to its variance. */
interface Trial {
  pin: number;
  squaredMiss: number;
  perBending: number;
  perScatter: number;
  known: number;
}

/** The sizes of bending and scatter. Few pins cannot tell them apart, so every split counts by its likelihood. */
function estimateSizes(trials: readonly Trial[], pinCount: number): { bending: number; scatter: number } {
  if (!trials.length) return { bending: 0, scatter: 0 };
  const perBending = median(trials.map((trial) => trial.perBending));
  const perScatter = median(trials.map((trial) => trial.perScatter));
  const largest = trials.reduce((max, { squaredMiss, known }) => Math.max(max, squaredMiss, known), 0);
  const splits = WARP.bendingShares.map((share) => {
    let best = { bending: 0, scatter: 0, score: -Infinity };
    for (let size = 4 * largest; size > 1e-6 * largest; size /= 1.15) {
      const [bending, scatter] = [(size * share) / perBending, (size * (1 - share)) / perScatter];
      let score = 0;
      for (const trial of trials) {
        const variance = bending * trial.perBending + scatter * trial.perScatter + trial.known;
        score -= trial.squaredMiss / (2 * variance) + Math.log(variance);
      }
      if (score > best.score) best = { bending, scatter, score };
    }
    return best;
  });
  const top = Math.max(...splits.map(({ score }) => score));
  const odds = splits.map(({ score }) => Math.exp(WARP.trialWeight * (score - top)));
  const inflation = studentInflation(Math.max(2, pinCount - 3));
  const weightedMean = (key: 'bending' | 'scatter'): number =>
    sum(splits.map((split, i) => odds[i] * split[key])) / sum(odds);
  return { bending: inflation * weightedMean('bending'), scatter: inflation * weightedMean('scatter') };
}

/**
 * The picture's error as a smooth bending plus a scatter of each spot, sized so that it explains how far each
 * pin is missed by a fit to the others. A figure's variance then follows as in kriging.
 */
export class ErrorField {
  readonly trials: Trial[];
  readonly bending: number;
  readonly scatter: number;
  /** The kernel between each pin and those before it. */
  private readonly kernel: Float64Array[];

  constructor(
    private readonly pins: WarpPins,
    tested: Smoother,
  ) {
    const { points, targets, variances } = pins;
    this.kernel = points.map((one, i) => new Float64Array(i).map((_, k) => thinPlateKernel(one, points[k])));
    const stride = Math.ceil(points.length / WARP.maxTrials);
    this.trials = points.flatMap((_, pin) => {
      const left = pin % stride ? undefined : tested.leaveOut(pin);
      if (!left) return [];
      const { weights, perBending = this.amongPins(weights) } = left;
      const squares = weights.map((weight) => weight * weight);
      return {
        pin,
        squaredMiss: dot(weights, targets[0]) ** 2 + dot(weights, targets[1]) ** 2,
        perBending: Math.max(1e-12, perBending),
        perScatter: dot(weights, weights),
        known: dot(squares, variances),
      };
    });
    ({ bending: this.bending, scatter: this.scatter } = estimateSizes(this.trials, points.length));
  }

  /** A trial's squared miss over what the field expects. */
  standardizedMiss(trial: Trial): number {
    return (
      trial.squaredMiss /
      (2 * (this.bending * trial.perBending + this.scatter * trial.perScatter + trial.known))
    );
  }

  /** The variance that a smoother leaves in a figure with this gradient by point. */
  variance(smoother: Smoother, points: readonly Point[], gradient: readonly Point[]): number {
    const bases = points.map(smoother.basis);
    return sum(
      [0, 1].map((axis) => {
        const slopes = gradient.map((slope) => slope[axis]);
        if (!slopes.some(Boolean)) return 0;
        const weights = smoother.weightsOf(
          bases[0].map((_, term) => sum(bases.map((basis, k) => slopes[k] * basis[term]))),
        );
        let bent = this.amongPins(weights);
        points.forEach((point, k) => {
          for (let j = 0; j < k; j++) bent += 2 * slopes[k] * slopes[j] * thinPlateKernel(point, points[j]);
          this.pins.points.forEach(
            (pin, i) => (bent -= 2 * slopes[k] * weights[i] * thinPlateKernel(point, pin)),
          );
        });
        const scattered = sum(
          this.pins.variances.map((known, i) => (known + this.scatter) * weights[i] ** 2),
        );
        return this.bending * Math.max(0, bent) + scattered;
      }),
    );
  }

  /** wᵀ K w, for the kernel K between the pins, whose diagonal is zero. */
  private amongPins(weights: Vector): number {
    const typed = new Float64Array(weights);
    return (
      2 *
      dot(
        weights,
        this.kernel.map((row, pin) => dotBetween(row, typed, 0, pin)),
      )
    );
  }
}
