import { marginCovariance } from '../margin/covariance.js';
import { LOG_SCALE, PIN_SCALE, varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { adjust } from '../solve/adjustment.js';
import type { Fit } from '../solve/hypothesis.js';
import { logSumExp } from '../../geometry/statistics.js';
import { OUTLIER, SCALE_CONFLICT } from '../tuning.js';

/** A fit as it would be reported, with the chance that it is the right one. */
export interface Candidate {
  fit: Fit;
  score: number;
  chance: number;
  /** Where pins and known lengths disagree on the scale: the pins' scale over the lengths'. */
  conflict?: number;
}

/** Weighs "pins and known lengths share one scale" against "they conflict", and picks the fit to report. */
function reconcileScales(problem: Problem, separate: Fit): Omit<Candidate, 'chance'> {
  if (!separate.freePinScale) return { fit: separate, score: separate.score };
  const logRatio = separate.mapping.parameters[PIN_SCALE];
  const covariance = marginCovariance(problem, separate);
  const shared = (problem.match?.scaleSigma ?? 0) ** 2;
  const variance = varianceOf(covariance, PIN_SCALE) + shared;
  const joint = adjust(problem, { ...separate, freePinScale: false }, separate.mapping, separate.scatter);
  const conflictDensity =
    SCALE_CONFLICT.chance / (OUTLIER.range * (Math.abs(logRatio) + SCALE_CONFLICT.core));
  // A joint fit would take matched pins to know the scale far better than they do.
  const jointScore = shared ? -Infinity : (joint?.score ?? -Infinity);
  const score = logSumExp([separate.score + Math.log(shared ? 1 : conflictDensity), jointScore]);
  // The pins' error is normal in their scale, not in its logarithm, which matters once it is large.
  const excess = 1 - Math.exp(-logRatio);
  if (excess * excess > SCALE_CONFLICT.sigmas ** 2 * variance)
    return { fit: separate, score, conflict: Math.exp(logRatio) };
  const [first, second] = problem.lengths;
  const isGroundTruth = !second && !first.sigma;
  const beatsMatch = varianceOf(covariance, LOG_SCALE) < shared;
  return { fit: isGroundTruth || beatsMatch || !joint ? separate : joint, score };
}

/** Turns scores into chances, best first. */
export function weighFits(problem: Problem, fits: readonly Fit[]): Candidate[] {
  // A simpler model is a special case of the forced one, so it is no rival to it.
  const min = problem.forced?.shape.length ?? 0;
  const scored = fits
    .filter(({ prior }) => prior.model.shape.length >= min)
    .map((fit) => reconcileScales(problem, fit))
    .sort((a, b) => b.score - a.score);
  const total = logSumExp(scored.map(({ score }) => score));
  return scored.map(({ fit, score, conflict }) => ({
    fit,
    score,
    conflict,
    chance: Math.exp(score - total),
  }));
}
