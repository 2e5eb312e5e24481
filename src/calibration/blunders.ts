import { Adjustment, missOf, type Fit } from './adjust.js';
import { bilinear } from './linear.js';
import type { Problem } from './problem.js';
import type { Reference } from './references/reference.js';

/** How a reference compares with what the others predict for it. */
function predict(
  reference: Reference,
  fit: Fit,
  used: boolean,
): { logDensity: number; miss: number } | undefined {
  const extra = fit.scatter.get(reference.group)!.variance;
  const [first, second] = reference.rows;
  // The residual's covariance, in units of the rows' own variances: I - H when used, else I + H.
  const sign = used ? -1 : 1;
  const spread = [first.variance(extra), second?.variance(extra) ?? 1].map(Math.sqrt);
  const hat = (i: number, k: number): number =>
    bilinear(fit.covariance, reference.rows[i].gradient, reference.rows[k].gradient) /
    (spread[i] * spread[k]);
  const a = 1 + sign * hat(0, 0);
  const b = second ? sign * hat(0, 1) : 0;
  const c = second ? 1 + sign * hat(1, 1) : 1;
  const determinant = a * c - b * b;
  if (!(determinant > 1e-9)) return undefined;
  const [p, q] = [first.residual / spread[0], (second?.residual ?? 0) / spread[1]];
  const [s, t] = [(c * p - b * q) / determinant, (a * q - b * p) / determinant];
  const logVolume = reference.rows.length * Math.log(2 * Math.PI) + sign * Math.log(determinant);
  return {
    logDensity: -(p * s + q * t + logVolume) / 2 - Math.log(spread[0] * spread[1]),
    miss: used ? Math.hypot(s * spread[0], t * spread[1]) : missOf(reference),
  };
}

/** For each reference, about how much the score would rise if it changed sides. Largest first. */
export function rankSwitches(problem: Problem, fit: Fit): { reference: Reference; gain: number }[] {
  Adjustment.resume(problem, fit);
  return problem.references
    .flatMap((reference) => {
      if (!reference.logBlunder) return [];
      const used = !fit.leftOut.has(reference);
      const prediction =
        (used || reference.linearize(fit.mapping, fit.frame)) && predict(reference, fit, used);
      if (!prediction) return [];
      const asBlunder = reference.logBlunder(prediction.miss, problem.span) - prediction.logDensity;
      return { reference, gain: used ? asBlunder : -asBlunder };
    })
    .sort((a, b) => b.gain - a.gain);
}

/** Blunders are a minority, and what remains must still give a rotation and a scale. */
export function mayLeaveOut({ pins, distances }: Problem, leftOut: ReadonlySet<Reference>): boolean {
  const count = (references: Reference[]): number => references.filter((one) => leftOut.has(one)).length;
  const [wrongPins, wrongDistances] = [count(pins), count(distances)];
  return (
    (!wrongPins || (pins.length - wrongPins >= 2 && wrongPins <= pins.length / 2)) &&
    wrongDistances <= distances.length / 2
  );
}
