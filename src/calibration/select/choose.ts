import type { Fit } from '../solve/adjustment.js';
import type { Candidate } from './candidates.js';
import { CalibrationError, nameReferences } from '../errors.js';
import { carries, redundancy } from './layout.js';
import { SIMILARITY, VARIANTS, type Model } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { logSumExp, sum } from '../statistics.js';

/** How many times the evidence a model needs where the distances fix it only in part. */
const PART_DETERMINED = 5;

/** A test of fits: a reference is only called wrong if it probably is, and the others still check each other. */
function provingBlunders(problem: Problem, field: readonly Candidate[]): (fit: Fit) => boolean {
  const total = logSumExp(field.map(({ score }) => score));
  const chanceWrong = new Map<Reference, number>();
  for (const { fit, score } of field) {
    const chance = Math.exp(score - total);
    for (const one of fit.leftOut) chanceWrong.set(one, chance + (chanceWrong.get(one) ?? 0));
  }
  return (fit) => {
    const wrong = [...fit.leftOut];
    const wrongPins = wrong.filter(({ id }) => id.kind === 'pin').length;
    return (
      !wrong.length ||
      (wrong.every((one) => chanceWrong.get(one)! > 0.5) &&
        (!wrongPins || problem.pins.length - wrongPins >= 3) &&
        redundancy(problem, fit) > 0)
    );
  };
}

/** The score, had a richer model no better chance beforehand than a similarity: it must earn its place. */
function merit({ forced, kind }: Problem, { fit, score }: Candidate): number {
  if (forced || fit.variant.byCamera) return score;
  const shareOf = (model: Model): number =>
    VARIANTS.reduce((total, variant) => total + (variant.model === model ? variant.share[kind] : 0), 0);
  return score + Math.min(0, Math.log(shareOf(SIMILARITY) / shareOf(fit.variant.model)));
}

function refuseModel(problem: Problem, model: Model, plain: Fit): never {
  const ids = problem.references.map(({ id }) => id);
  if (redundancy(problem, { ...plain, leftOut: new Set() }, model) < 0) {
    const needs = `${model.pins} pins or ${model.shape.length + 1} distances`;
    const message = `${nameReferences(ids)} cannot fix the ${model.name} model, which needs ${needs}. Add more, or let the model be chosen.`;
    throw new CalibrationError('too-few-references', message, ids);
  }
  const message = `${nameReferences(ids)} lie too nearly along one line to fix the ${model.name} model. Add a reference well away from that line, or let the model be chosen.`;
  throw new CalibrationError('collinear-references', message, ids);
}

/** The candidate to report: the simplest that the evidence supports and the layout carries. */
export function choose(problem: Problem, candidates: readonly Candidate[]): Candidate {
  const { forced, references } = problem;
  const field = candidates.filter(({ fit }) => !forced || fit.variant.model === forced);
  const provesBlunders = provingBlunders(problem, field);
  const ranked = field
    .map((candidate) => ({ candidate, merit: merit(problem, candidate) }))
    .sort((a, b) => b.merit - a.merit);
  const carried = ranked.find(({ candidate: { fit } }) => provesBlunders(fit) && carries(problem, fit));
  // Distances that contradict every model they can fix are better met by part of a richer one.
  const top = ranked.find(({ candidate }) => provesBlunders(candidate.fit));
  if (
    !forced &&
    sum(
      references.map(({ id, rows }) => (id.kind === 'distance' || id.kind === 'rectangle' ? rows.length : 0)),
    ) > 1 &&
    top &&
    top.merit > (carried?.merit ?? -Infinity) + Math.log(PART_DETERMINED)
  ) {
    return top.candidate;
  }
  if (carried) return carried.candidate;
  if (forced?.shape.length && candidates.length) refuseModel(problem, forced, candidates[0].fit);
  const ids = references.map(({ id }) => id);
  const message = `${nameReferences(ids)} cannot be fitted by any model. Check each position, length and unit.`;
  throw new CalibrationError('no-fit', message, ids);
}
