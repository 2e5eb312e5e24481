import { Adjustment, missOf, type Fit } from './adjustment.js';
import { countFilled, inner, multiply, quadratic } from '../linear.js';
import { PARAMETERS } from '../models/mapping.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';

const product = new Float64Array(PARAMETERS);

/** About how much the score would rise if a linearised reference changed sides, unless the others cannot predict it. */
function gainOf(
  { span }: Problem,
  fit: Fit,
  count: number,
  reference: Reference,
  used: boolean,
): number | undefined {
  const extra = fit.scatter.get(reference.group)!.variance;
  const { rows } = reference;
  const first = rows[0];
  const second = rows.length > 1 ? rows[1] : undefined;
  const one = Math.sqrt(first.variance(extra));
  const other = second ? Math.sqrt(second.variance(extra)) : 1;
  // The residual's covariance, in units of the rows' own variances: I - H when used, else I + H.
  const sign = used ? -1 : 1;
  multiply(fit.covariance, first.gradient, count, product);
  const a = 1 + (sign * inner(product, first.gradient, count)) / (one * one);
  const b = second ? (sign * inner(product, second.gradient, count)) / (one * other) : 0;
  const c = second ? 1 + (sign * quadratic(fit.covariance, second.gradient, count)) / (other * other) : 1;
  const determinant = a * c - b * b;
  if (!(determinant > 1e-9)) return undefined;
  const p = first.residual / one;
  const q = second ? second.residual / other : 0;
  const s = (c * p - b * q) / determinant;
  const t = (a * q - b * p) / determinant;
  const volume = (one * other) ** 2 * (used ? 1 / determinant : determinant);
  const logDensity = -(p * s + q * t + rows.length * Math.log(2 * Math.PI) + Math.log(volume)) / 2;
  const miss = used ? Math.sqrt((s * one) ** 2 + (t * other) ** 2) : missOf(reference);
  return -sign * (reference.logBlunder!(miss, span) - logDensity);
}

/** The references that would gain more than `least` by changing sides. Largest first. */
export function rankSwitches(
  problem: Problem,
  fit: Fit,
  least: number,
): { reference: Reference; gain: number }[] {
  Adjustment.resume(problem, fit);
  const count = countFilled(fit.covariance, PARAMETERS);
  const ranking = [];
  for (const reference of problem.references) {
    const used = !fit.leftOut.has(reference);
    if (!reference.logBlunder || !(used || reference.linearize(fit.mapping, fit.frame))) continue;
    const gain = gainOf(problem, fit, count, reference, used) ?? -Infinity;
    if (gain > least) ranking.push({ reference, gain });
  }
  return ranking.sort((a, b) => b.gain - a.gain);
}

/** Blunders are a minority, and what remains must still give a rotation and a scale. */
export function mayLeaveOut({ pins, distances }: Problem, leftOut: ReadonlySet<Reference>): boolean {
  let wrongPins = 0;
  for (const { id } of leftOut) if (id.kind === 'pin') wrongPins++;
  const wrongDistances = distances.filter((one) => leftOut.has(one)).length;
  return (
    (!wrongPins || (pins.length - wrongPins >= 2 && wrongPins <= pins.length / 2)) &&
    wrongDistances <= distances.length / 2
  );
}
