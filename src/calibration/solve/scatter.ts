import type { NoiseGroup, Row } from '../references/reference.js';
import { student95, Z95 } from '../statistics.js';

/** How much a group of references scatters beyond what it states. */
export interface Scatter {
  /** In the rows' `scatterUnit`. */
  variance: number;
  /** Degrees of freedom behind the estimate. */
  freedom: number;
  /** The log of the prior's mass around the estimate: its share of the evidence. */
  logMass: number;
}

/** Prior variance of the scatter's logarithm: a factor of 4.5 in sigma is one standard deviation. */
const PRIOR_VARIANCE = 9;

export function assumedScatter(variance: number): Scatter {
  return { variance, freedom: 2 / PRIOR_VARIANCE, logMass: 0 };
}

/** Climbs from `start` to a peak of the restricted likelihood times a log-normal prior, by Fisher scoring. */
function climb(rows: readonly Row[], expected: number, start: number): Scatter {
  let shift = Math.log(start / expected);
  let information = 0;
  for (let round = 0; round < 20; round++) {
    const variance = expected * Math.exp(shift);
    let slope = -shift / PRIOR_VARIANCE;
    let curvature = (information = 1 / PRIOR_VARIANCE);
    for (const row of rows) {
      const weight = 1 / row.variance(variance);
      const share = variance * row.scatterUnit * weight;
      const misfit = row.residual * row.residual * weight;
      const spare = 1 - row.leverage;
      slope += (share * (misfit - spare)) / 2;
      information += (share * share * spare) / 2;
      curvature += (share * (share * spare + Math.abs(misfit - spare) / 4)) / 2;
    }
    const step = Math.max(-2, Math.min(2, slope / curvature));
    shift += step;
    if (Math.abs(step) < 0.02) break;
  }
  return {
    variance: expected * Math.exp(shift),
    freedom: 2 * information,
    logMass: -(shift * shift) / (2 * PRIOR_VARIANCE) - Math.log(information * PRIOR_VARIANCE) / 2,
  };
}

/** Estimates a group's extra scatter from its residuals and leverages. */
export function estimateScatter(rows: readonly Row[], expected: number): Scatter {
  let excess = 0;
  let spare = 0;
  for (const row of rows) {
    excess += (row.residual ** 2 - (1 - row.leverage) * row.variance(0)) / row.scatterUnit;
    spare += 1 - row.leverage;
  }
  const believing = climb(rows, expected, expected);
  const seen = excess / Math.max(spare, 0.5);
  if (!(seen > 3 * believing.variance)) return believing;
  // The posterior can have two peaks: "the stated accuracy holds" and "it does not".
  const doubting = climb(rows, expected, seen);
  const height = ({ variance, logMass }: Scatter): number =>
    rows.reduce((total, row) => {
      const whole = row.variance(variance);
      return total - (row.residual ** 2 / whole + (1 - row.leverage) * Math.log(whole)) / 2;
    }, logMass);
  return height(doubting) > height(believing) ? doubting : believing;
}

/** Student's t with this many degrees of freedom has the 95 % point of a normal whose scatter is the prior's. */
const PRIOR_FREEDOM = 1.1;

/** The factor on a scatter in margins: as Student's t widens a normal, since it is only an estimate. */
export function caution({ freedom }: Scatter, group: NoiseGroup): number {
  // Where an accuracy is stated, the scatter is a small addition to it and its far tail matters less.
  const least = group === 'unstated-pins' ? PRIOR_FREEDOM : 2;
  return (student95(Math.max(freedom, least)) / Z95) ** 2;
}
