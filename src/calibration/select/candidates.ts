import { Adjustment, type Fit } from '../solve/adjustment.js';
import { PARAMETERS, PIN_SCALE } from '../models/mapping.js';
import type { Problem } from '../problem/problem.js';
import { BLUNDER_RANGE } from '../references/reference.js';
import { logSumExp } from '../statistics.js';

/** A fit as it would be reported, with the chance that it is the right one. */
export interface Candidate {
  fit: Fit;
  score: number;
  chance: number;
  /** Where pins and distances disagree on the scale: the pins' scale over the distances'. */
  conflict?: number;
}

const CONFLICT_CHANCE = 0.02;
/** Two 95 % intervals stop overlapping between 1.96 and 2.77 sigmas of their difference. */
const CONFLICT_SIGMAS = 2.6;

/** Weighs "pins and distances share one scale" against "they conflict", and picks the fit to report. */
function settleScale(problem: Problem, untied: Fit): Omit<Candidate, 'chance'> {
  if (!untied.untied) return { fit: untied, score: untied.score };
  const gap = untied.mapping.parameters[PIN_SCALE];
  const covariance = new Adjustment(problem, untied, untied.scatter).cautiousCovariance(untied.mapping);
  const variance = (covariance ?? untied.covariance)[PIN_SCALE * PARAMETERS + PIN_SCALE];
  const tied = new Adjustment(problem, { ...untied, untied: false }, untied.scatter).solve(untied.mapping);
  const conflictScore = untied.score + Math.log(CONFLICT_CHANCE / (BLUNDER_RANGE * (Math.abs(gap) + 0.05)));
  const score = logSumExp([conflictScore, tied?.score ?? -Infinity]);
  // The pins' error is normal in their scale, not in its logarithm, which matters once it is large.
  const excess = 1 - Math.exp(-gap);
  if (excess * excess > CONFLICT_SIGMAS ** 2 * variance)
    return { fit: untied, score, conflict: Math.exp(gap) };
  const [first, second] = problem.distances;
  const groundTruth = !second && !first.sigma;
  return { fit: groundTruth || !tied ? untied : tied, score };
}

/** Turns scores into chances, best first. */
export function weighFits(problem: Problem, fits: readonly Fit[]): Candidate[] {
  // A simpler model is a special case of the forced one, so it is no rival to it.
  const least = problem.forced?.shape.length ?? 0;
  const settled = fits
    .filter(({ variant }) => variant.model.shape.length >= least)
    .map((fit) => settleScale(problem, fit))
    .sort((a, b) => b.score - a.score);
  const total = logSumExp(settled.map(({ score }) => score));
  return settled.map(({ fit, score, conflict }) => ({
    fit,
    score,
    conflict,
    chance: Math.exp(score - total),
  }));
}
