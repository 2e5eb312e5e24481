/** Sigmas in half a 95 % interval. */
export const Z95 = 1.959964;

/** The 68 % radius of a circular normal error, in sigmas per axis. */
export const RADIUS_68 = 1.51;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The lower median. */
export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

export function logSumExp(values: readonly number[]): number {
  const top = Math.max(...values);
  return top + Math.log(sum(values.map((value) => Math.exp(value - top))));
}

/** Student's t for a 95 % interval, by the Cornish-Fisher series; within 1 % from two degrees of freedom. */
export function student95(freedom: number): number {
  const x = 1 / freedom;
  return Z95 + x * (2.3723 + x * (2.8225 + x * (2.5558 + x * 1.5895)));
}

/** The share of a standard normal above z. Abramowitz and Stegun 26.2.17, good to 1e-7. */
function upperTail(z: number): number {
  if (z < 0) return 1 - upperTail(-z);
  const t = 1 / (1 + 0.2316419 * z);
  const series =
    t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return 0.3989422804 * Math.exp((-z * z) / 2) * series;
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
  const reaches = mixture.map(({ offset, sigma }) => Math.abs(offset) + Z95 * sigma);
  let high = Math.max(...reaches);
  let low = Math.max(Math.min(...reaches) / 2, high * 1e-9);
  while (high > low * 1.001) {
    // Apart, since their product can overflow.
    const middle = Math.sqrt(low) * Math.sqrt(high);
    let outside = 0;
    for (const { weight, offset, sigma } of mixture) {
      outside += weight * (upperTail((middle - offset) / sigma) + upperTail((middle + offset) / sigma));
    }
    if (outside > 0.05) low = middle;
    else high = middle;
  }
  return high;
}
