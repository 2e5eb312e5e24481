import { countFilled, dot, multiply, quadratic, type Matrix } from '../../geometry/linear.js';
import { PARAMETERS } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { missOf, rowVariance, type Reference, type Row } from '../references/reference.js';
import type { Fit } from './hypothesis.js';

/** How well a fit to the other references predicts one that has one or two rows. */
interface Prediction {
  /** The size of its residual there. */
  miss: number;
  /** The log of the normal density of that residual. */
  logDensity: number;
}

/** Predicts it from the present fit, without a new one. Nothing where the others do not determine it. */
function predict(
  rows: readonly Row[],
  scatter: number,
  covariance: Matrix,
  isUsed: boolean,
): Prediction | undefined {
  const count = countFilled(covariance, PARAMETERS);
  const first = rows[0];
  const second = rows.at(1);
  const sigma1 = Math.sqrt(rowVariance(first, scatter));
  const sigma2 = second ? Math.sqrt(rowVariance(second, scatter)) : 1;
  // The residual's covariance [a b; b c], in units of the rows' own variances: I - H when used, else I + H.
  const sign = isUsed ? -1 : 1;
  const product = multiply(covariance, first.gradient, count);
  const a = 1 + (sign * dot(product, first.gradient, count)) / (sigma1 * sigma1);
  const b = second ? (sign * dot(product, second.gradient, count)) / (sigma1 * sigma2) : 0;
  const c = second ? 1 + (sign * quadratic(covariance, second.gradient, count)) / (sigma2 * sigma2) : 1;
  const determinant = a * c - b * b;
  if (!(determinant > 1e-9)) return undefined;
  // (p, q) is the standardised residual, and (s, t) the inverse of that covariance times it.
  const p = first.residual / sigma1;
  const q = second ? second.residual / sigma2 : 0;
  const s = (c * p - b * q) / determinant;
  const t = (a * q - b * p) / determinant;
  const volume = (sigma1 * sigma2) ** 2 * (isUsed ? 1 / determinant : determinant);
  return {
    miss: isUsed ? Math.sqrt((s * sigma1) ** 2 + (t * sigma2) ** 2) : missOf(rows),
    logDensity: -(p * s + q * t + rows.length * Math.log(2 * Math.PI) + Math.log(volume)) / 2,
  };
}

/** A reference that could switch between inlier and outlier, with about how much the score would rise. */
export interface Switch {
  reference: Reference;
  gain: number;
}

/** The switches that would gain more than `min`, largest first. */
export function rankSwitches({ references, span }: Problem, fit: Fit, min: number): Switch[] {
  const switches: Switch[] = [];
  for (const reference of references) {
    const rows = reference.logOutlierDensity && reference.linearize(fit.mapping, fit.frame);
    const isUsed = !fit.outliers.has(reference);
    const prediction =
      rows && predict(rows, fit.scatter.get(reference.group)!.variance, fit.covariance, isUsed);
    if (!prediction) continue;
    const gainAsOutlier = reference.logOutlierDensity!(prediction.miss, span) - prediction.logDensity;
    const gain = isUsed ? gainAsOutlier : -gainAsOutlier;
    if (gain > min) switches.push({ reference, gain });
  }
  return switches.sort((a, b) => b.gain - a.gain);
}

export function switched(outliers: ReadonlySet<Reference>, switches: readonly Switch[]): Set<Reference> {
  const next = new Set(outliers);
  for (const { reference } of switches) if (!next.delete(reference)) next.add(reference);
  return next;
}

export const countPins = (references: Iterable<Reference>): number =>
  [...references].filter(({ id }) => id.kind === 'pin').length;

/** Outliers are a minority, and what remains must still give a rotation and a scale. */
export function mayLeaveOut({ pins, lengths }: Problem, outliers: ReadonlySet<Reference>): boolean {
  const wrongPins = countPins(outliers);
  const wrongLengths = lengths.filter((one) => outliers.has(one)).length;
  return (
    (!wrongPins || (pins.length - wrongPins >= 2 && wrongPins <= pins.length / 2)) &&
    wrongLengths <= lengths.length / 2
  );
}
