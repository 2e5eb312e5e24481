import type { Fit } from './adjust.js';
import type { Candidate } from './candidates.js';
import { CalibrationError, nameReferences } from './errors.js';
import { carries, redundancy } from './layout.js';
import { SIMILARITY, VARIANTS, type Model } from './models.js';
import type { Problem } from './problem.js';
import type { Reference } from './references/reference.js';
import { logSumExp, sum } from './statistics.js';

/** How many times the evidence a model needs where the distances fix it only in part. */
const PART_DETERMINED = 5;

/** A reference is only called wrong if it probably is, and the others still check each other. */
function provesBlunders(problem: Problem, fit: Fit, field: readonly Candidate[]): boolean {
  if (!fit.leftOut.size) return true;
  const total = logSumExp(field.map(({ score }) => score));
  const chanceWrong = (reference: Reference): number =>
    sum(field.map((rival) => (rival.fit.leftOut.has(reference) ? Math.exp(rival.score - total) : 0)));
  const pinsLeft = problem.pins.filter((pin) => !fit.leftOut.has(pin)).length;
  return (
    redundancy(problem, fit) > 0 &&
    [...fit.leftOut].every((one) => chanceWrong(one) > 0.5 && (one.id.kind !== 'pin' || pinsLeft >= 3))
  );
}

/** The score, had a richer model no better chance beforehand than a similarity: it must earn its place. */
function merit({ forced, kind }: Problem, { fit, score }: Candidate): number {
  if (forced || fit.variant.byCamera) return score;
  const shareOf = (model: Model): number =>
    sum(VARIANTS.map((variant) => (variant.model === model ? variant.share[kind] : 0)));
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
  const ranked = field
    .filter(({ fit }) => provesBlunders(problem, fit, field))
    .map((candidate) => ({ candidate, merit: merit(problem, candidate) }))
    .sort((a, b) => b.merit - a.merit);
  const carried = ranked.find(({ candidate }) => carries(problem, candidate.fit));
  // Distances that contradict every model they can fix are better met by part of a richer one.
  const [top] = ranked;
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
