import type { Point } from '../../geodesy/types.js';
import { dot } from '../linear.js';
import { median, student95, sum, Z95 } from '../statistics.js';
import { bend, weightsOf, type Smoother } from './smoother.js';

/** Cross-validation takes at most about this many pins, so that its cost stays quadratic. */
const MOST_TRIALS = 120;
/** The shares of the misses that smooth bending might account for. */
const SHARES = [0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.97];

/** The pins: in the image's axes, in the plane by axis, and with the variance that they are known to have. */
export interface Anchors {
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

/**
 * The picture's error as a smooth bending plus a scatter of each spot, sized so that it explains how far each
 * pin is missed by a fit to the others. A figure's variance then follows as in kriging.
 */
export class ErrorField {
  readonly trials: Trial[];
  bending = 0;
  scatter = 0;
  private readonly bends: Float64Array[];

  constructor(
    private readonly anchors: Anchors,
    tested: Smoother,
  ) {
    const { points, targets, variances } = anchors;
    this.bends = points.map((one) => Float64Array.from(points, (other) => bend(one, other)));
    const stride = Math.ceil(points.length / MOST_TRIALS);
    this.trials = points.flatMap((_, pin) => {
      const weights = pin % stride ? undefined : tested.leaveOut(pin);
      if (!weights) return [];
      const squares = weights.map((weight) => weight * weight);
      return {
        pin,
        squaredMiss: dot(weights, targets[0]) ** 2 + dot(weights, targets[1]) ** 2,
        perBending: Math.max(1e-12, this.amongPins(weights)),
        perScatter: dot(weights, weights),
        known: dot(squares, variances),
      };
    });
    if (this.trials.length) this.fit();
  }

  /** A trial's squared miss over what the field expects. */
  surprise(trial: Trial): number {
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
        const weights = weightsOf(
          smoother,
          bases[0].map((_, term) => sum(bases.map((basis, k) => slopes[k] * basis[term]))),
        );
        let bent = this.amongPins(weights);
        points.forEach((point, k) => {
          for (let j = 0; j < k; j++) bent += 2 * slopes[k] * slopes[j] * bend(point, points[j]);
          this.anchors.points.forEach((pin, i) => (bent -= 2 * slopes[k] * weights[i] * bend(point, pin)));
        });
        const scattered = sum(
          this.anchors.variances.map((known, i) => (known + this.scatter) * weights[i] ** 2),
        );
        return this.bending * Math.max(0, bent) + scattered;
      }),
    );
  }

  private amongPins(weights: Float64Array): number {
    return dot(
      weights,
      this.bends.map((row) => dot(row, weights)),
    );
  }

  /** Few pins cannot tell bending from scatter, so every split counts by its likelihood. */
  private fit(): void {
    const { trials } = this;
    const typical = (key: 'perBending' | 'perScatter'): number => median(trials.map((trial) => trial[key]));
    const [perBending, perScatter] = [typical('perBending'), typical('perScatter')];
    const largest = trials.reduce((most, { squaredMiss, known }) => Math.max(most, squaredMiss, known), 0);
    const splits = SHARES.map((share) => {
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
    // Neighbouring trials share their pins, so each counts for about half.
    const chances = splits.map(({ score }) => Math.exp((score - top) / 2));
    const caution = (student95(Math.max(2, this.anchors.points.length - 3)) / Z95) ** 2 / sum(chances);
    this.bending =
      caution *
      dot(
        chances,
        splits.map(({ bending }) => bending),
      );
    this.scatter =
      caution *
      dot(
        chances,
        splits.map(({ scatter }) => scatter),
      );
  }
}
