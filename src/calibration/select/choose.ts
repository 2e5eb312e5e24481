import { calibrationMessage } from '../../messages/en/calibration.js';
import { modelName, named } from '../names.js';
import { CalibrationError } from '../errors.js';
import { PRIORS, priorSigma, SIMILARITY, type Model } from '../models/models.js';
import { varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { converge } from '../solve/adjustment.js';
import type { Fit } from '../solve/hypothesis.js';
import { countPins } from '../solve/outliers.js';
import { logSumExp } from '../../geometry/statistics.js';
import { sum } from '../../geometry/numbers.js';
import { OUTLIER, SELECTION } from '../tuning.js';
import type { Candidate } from './candidates.js';
import { canShowLens, determines, redundancy } from './layout.js';

/** The fit to report, and the other candidates. */
export interface Selection {
  /** Its fit has converged fully. */
  chosen: Candidate;
  /** The other candidates, best first. */
  rivals: readonly Candidate[];
}

/** Each reference's chance of being an outlier, among some candidates. */
function outlierChances(candidates: readonly Candidate[]): Map<Reference, number> {
  const total = logSumExp(candidates.map(({ score }) => score));
  const chances = new Map<Reference, number>();
  for (const { fit, score } of candidates)
    for (const one of fit.outliers) chances.set(one, Math.exp(score - total) + (chances.get(one) ?? 0));
  return chances;
}

/** A reference is only called wrong if it probably is, and the others still check each other. */
function areOutliersIdentified(problem: Problem, fit: Fit, chances: Map<Reference, number>): boolean {
  if (!fit.outliers.size) return true;
  const wrongPins = countPins(fit.outliers);
  return (
    [...fit.outliers].every((one) => chances.get(one)! > 0.5) &&
    (!wrongPins || problem.pins.length - wrongPins >= OUTLIER.minPinsLeft) &&
    redundancy(problem, fit) > 0
  );
}

/** A candidate's score, less any advantage that its lens or its model has beforehand: the references must ask for them. */
function parsimoniousScore({ forced, kind }: Problem, candidate: Candidate): number {
  const { fit } = candidate;
  const score = candidate.score - (fit.lens ? Math.log(fit.lens.odds * SELECTION.lensEvidence) : 0);
  if (forced || fit.prior.usesCamera) return score;
  const chanceOf = (model: Model): number =>
    PRIORS.reduce((total, prior) => total + (prior.model === model ? prior.chance[kind] : 0), 0);
  return score + Math.min(0, Math.log(chanceOf(SIMILARITY) / chanceOf(fit.prior.model)));
}

function refuse(problem: Problem, best?: Fit): never {
  const { forced, references } = problem;
  const ids = references.map(({ id }) => id);

  if (!forced?.shape.length || !best) {
    const message = calibrationMessage('fit.noModel', named(ids));
    throw new CalibrationError('no-fit', message, ids);
  }
  if (redundancy(problem, { ...best, outliers: new Set() }, forced) < 0) {
    const message = calibrationMessage('fit.tooFewForModel', {
      ...named(ids),
      model: modelName(forced.name),
      pins: forced.pins,
      distances: forced.shape.length + 1,
    });
    throw new CalibrationError('too-few-references', message, ids);
  }
  const message = calibrationMessage('fit.collinear', { ...named(ids), model: modelName(forced.name) });
  throw new CalibrationError('collinear-references', message, ids);
}

/** The simplest candidate that the evidence supports and the layout determines. */
function choose(problem: Problem, candidates: readonly Candidate[]): Candidate | undefined {
  const { forced, references } = problem;
  const allowed = candidates.filter(({ fit }) => !forced || fit.prior.model === forced);
  const chances = outlierChances(allowed);
  const ranked = allowed
    .filter(({ fit }) => !fit.lens || canShowLens(problem, fit))
    .map((candidate) => ({ candidate, fit: candidate.fit, score: parsimoniousScore(problem, candidate) }))
    .sort((a, b) => b.score - a.score);
  const best = ranked.find(({ fit }) => areOutliersIdentified(problem, fit, chances));
  const determined = ranked.find(
    ({ fit }) => areOutliersIdentified(problem, fit, chances) && determines(problem, fit),
  );
  // If the distances contradict each model that they determine, a richer model wins though partly determined.
  const shapeRows = sum(
    references.map(({ id, rowCount }) => (id.kind === 'distance' || id.kind === 'rectangle' ? rowCount : 0)),
  );
  const isFarBetter =
    best && best.score > (determined?.score ?? -Infinity) + Math.log(SELECTION.partlyDeterminedOdds);
  return (!forced && shapeRows > 1 && isFarBetter ? best : determined)?.candidate;
}

/** Converges fully, and drops the prior where the references leave it little to say or the model is forced. */
function finish(problem: Problem, fit: Fit): Fit {
  const { prior, covariance } = fit;
  // A prior that only rules out shear is not worth keeping once the stretch is known.
  const isInformed = prior.model.shape.every(
    (i) =>
      varianceOf(covariance, i) <
      SELECTION.informedShare * priorSigma({ ...prior, shear: prior.stretch }, i) ** 2,
  );
  const dropsPrior = (problem.forced || isInformed) && determines(problem, fit);
  const flat = { ...prior, stretch: Infinity, shear: Infinity, tilt: Infinity };
  return converge(problem, dropsPrior ? { ...fit, prior: flat } : fit) ?? fit;
}

/** @throws CalibrationError where no candidate can be reported. */
export function selectFit(problem: Problem, candidates: readonly Candidate[]): Selection {
  const chosen = choose(problem, candidates) ?? refuse(problem, candidates[0]?.fit);
  return {
    chosen: { ...chosen, fit: finish(problem, chosen.fit) },
    rivals: candidates.filter((candidate) => candidate !== chosen),
  };
}
