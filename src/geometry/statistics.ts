import { sum } from './numbers.js';

/** Sigmas in half a 95 % interval. */
export const Z95 = 1.959964;

/** The 68 % radius of a circular normal error, in sigmas per axis. */
export const RADIUS_68 = 1.51;
/** The same for 95 %. */
export const RADIUS_95 = 2.45;
/** A 95 % radius over a 68 % one, which is how a device states its accuracy. */
export const MARGIN_PER_ACCURACY = RADIUS_95 / RADIUS_68;

export function logSumExp(values: readonly number[]): number {
  const top = Math.max(...values);
  return top + Math.log(sum(values.map((value) => Math.exp(value - top))));
}

/** Student's t for a 95 % interval, by the Cornish-Fisher series; within 1 % from two degrees of freedom. */
function student95(freedom: number): number {
  const x = 1 / freedom;
  return Z95 + x * (2.3723 + x * (2.8225 + x * (2.5558 + x * 1.5895)));
}

/** The factor on a variance that was estimated with so many degrees of freedom, for a 95 % interval to hold. */
export const studentInflation = (freedom: number): number => (student95(freedom) / Z95) ** 2;

const densityAt = (z: number): number => 0.3989422804 * Math.exp((-z * z) / 2);

/** The share of a standard normal above z, given its density there. Abramowitz and Stegun 26.2.17, good to 1e-7. */
function upperTail(z: number, density: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const tail =
    density *
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return z < 0 ? 1 - tail : tail;
}

/** One normal of a mixture, placed relative to the reported value. */
export interface Component {
  weight: number;
  offset: number;
  sigma: number;
}

/** The half-width around zero that holds 95 % of a mixture whose weights add up to 1. */
export function margin95(mixture: readonly Component[]): number {
  if (mixture.length === 1 && mixture[0].offset === 0) return Z95 * mixture[0].sigma;
  let low = Infinity;
  let high = 0;
  let guess = 0;
  for (const { weight, offset, sigma } of mixture) {
    const reach = Math.abs(offset) + Z95 * sigma;
    low = Math.min(low, reach / 2);
    high = Math.max(high, reach);
    guess += weight * Math.max(Z95 * sigma, reach - 0.7 * sigma);
  }
  low = Math.max(low, high * 1e-9);
  // Newton's method on the logarithm of the share outside, which falls back on halving the bracket.
  for (let margin = guess; high > low * 1.001;) {
    // The roots are taken separately, since the product can overflow.
    if (!(margin > low && margin < high)) margin = Math.sqrt(low) * Math.sqrt(high);
    let outside = 0;
    let slope = 0;
    for (const { weight, offset, sigma } of mixture) {
      const near = (margin - offset) / sigma;
      const far = (margin + offset) / sigma;
      const one = densityAt(near);
      const other = offset ? densityAt(far) : one;
      outside += weight * (upperTail(near, one) + upperTail(far, other));
      slope += (weight * (one + other)) / sigma;
    }
    const step = (Math.log(outside / 0.05) * outside) / slope;
    if (Math.abs(step) < 0.02 * margin && Math.abs(outside - 0.05) < 0.004) return margin + step;
    if (outside > 0.05) low = margin * 1.0001;
    else high = margin / 1.0001;
    margin += step;
  }
  return high;
}
