// Rules for skipping hypotheses that could move neither a figure nor a margin.
import { priorSigma, type ShapePrior } from '../models/models.js';
import { varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { PRUNING } from '../tuning.js';
import type { Fit } from './hypothesis.js';

/** Whether so many of the pins agree that no other choice of them could be a better one. */
export const areEnoughAgreeing = (agreeing: number, pins: number): boolean =>
  agreeing >= Math.max(PRUNING.minPins, PRUNING.minShare * pins);

/** Whether a fit explains most pins within their accuracy, so that its rivals are all among its neighbours. */
export function isConclusive({ pins, references, expectedScatter, forced }: Problem, fit: Fit): boolean {
  return (
    !forced &&
    pins.length === references.length &&
    // Where no accuracy is stated, what looks like outliers may be the ordinary scatter.
    [...fit.outliers].every(({ group }) => group === 'stated-pins') &&
    areEnoughAgreeing(pins.length - fit.outliers.size, pins.length) &&
    [...fit.scatter].every(
      ([group, { variance }]) => variance < PRUNING.maxScatter * expectedScatter.get(group)!,
    )
  );
}

/** The most that a fit could score under a prior that is nowhere wider than its own (Savage and Dickey's ratio). */
export function maxScoreUnder(
  { kind }: Problem,
  { prior, covariance, score }: Fit,
  narrow: ShapePrior,
): number {
  let odds = narrow.chance[kind] / prior.chance[kind];
  for (const i of prior.model.shape) {
    const [variance, own, other] = [varianceOf(covariance, i), priorSigma(prior, i), priorSigma(narrow, i)];
    odds *= Math.sqrt((own ** 2 + variance) / (other ** 2 + variance));
  }
  return score + Math.log(odds);
}
