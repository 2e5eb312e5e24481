import { clamp } from '../../geometry/numbers.js';
import type { Vector } from '../../geometry/linear.js';
import { rowVariance, type NoiseGroup, type Row } from '../references/reference.js';
import { studentInflation } from '../../geometry/statistics.js';
import { SCATTER } from '../tuning.js';

/** A variance component: how much a group of references scatters beyond what it states. */
export interface Scatter {
  /** In the rows' `scatterUnit`. */
  readonly variance: number;
  /** Degrees of freedom behind the estimate. */
  readonly freedom: number;
  /** The log of the prior's mass around the estimate: its share of the evidence. */
  readonly logMass: number;
}

export const priorScatter = (variance: number): Scatter => ({
  variance,
  freedom: 2 / SCATTER.logVariance,
  logMass: 0,
});

/** The nearest peak of the restricted likelihood times the log-normal prior, by Fisher scoring. */
function maximize(rows: readonly Row[], redundancies: Vector, expected: number, start: number): Scatter {
  const { logVariance } = SCATTER;
  let shift = Math.log(start / expected);
  let information = 0;
  for (let round = 0; round < 20; round++) {
    const variance = expected * Math.exp(shift);
    let slope = -shift / logVariance;
    let curvature = (information = 1 / logVariance);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const redundancy = redundancies[i];
      const weight = 1 / rowVariance(row, variance);
      const share = variance * row.scatterUnit * weight;
      const excess = row.residual * row.residual * weight - redundancy;
      slope += (share * excess) / 2;
      information += (share * share * redundancy) / 2;
      curvature += (share * (share * redundancy + Math.abs(excess) / 4)) / 2;
    }
    const step = clamp(slope / curvature, -2, 2);
    shift += step;
    if (Math.abs(step) < 0.02) break;
  }
  return {
    variance: expected * Math.exp(shift),
    freedom: 2 * information,
    logMass: -(shift * shift) / (2 * logVariance) - Math.log(information * logVariance) / 2,
  };
}

/** Estimates a group's scatter from its rows' residuals and redundancy numbers. */
export function estimateScatter(rows: readonly Row[], redundancies: Vector, expected: number): Scatter {
  let excess = 0;
  let freedom = 0;
  rows.forEach((row, i) => {
    excess += (row.residual ** 2 - redundancies[i] * rowVariance(row, 0)) / row.scatterUnit;
    freedom += redundancies[i];
  });
  const nearPrior = maximize(rows, redundancies, expected, expected);
  const seen = excess / Math.max(freedom, 0.5);
  if (!(seen > 3 * nearPrior.variance)) return nearPrior;
  // The posterior can have two peaks: one where the stated accuracy is right, and one where it is not.
  const nearSeen = maximize(rows, redundancies, expected, seen);
  const logPosterior = ({ variance, logMass }: Scatter): number =>
    rows.reduce((total, row, i) => {
      const whole = rowVariance(row, variance);
      return total - (row.residual ** 2 / whole + redundancies[i] * Math.log(whole)) / 2;
    }, logMass);
  return logPosterior(nearSeen) > logPosterior(nearPrior) ? nearSeen : nearPrior;
}

/** The factor on a scatter in margins, since it is only an estimate. */
export function inflationOf({ freedom }: Scatter, group: NoiseGroup): number {
  const min = group === 'unstated-pins' ? SCATTER.unstatedMinFreedom : SCATTER.statedMinFreedom;
  return studentInflation(Math.max(freedom, min));
}
