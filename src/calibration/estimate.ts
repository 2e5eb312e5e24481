import { Adjustment, type Fit } from './adjust.js';
import type { Candidate } from './candidates.js';
import type { Frame } from './frame.js';
import { carries } from './layout.js';
import { EAST, LOG_SCALE, NORTH, PARAMETERS, PIN_SCALE, ROTATION, type Mapping } from './mapping.js';
import { priorSigma } from './models.js';
import type { Problem } from './problem.js';
import { sum } from './statistics.js';

/** A mapping that may be the true one, ready to measure with. */
export interface Estimate {
  mapping: Mapping;
  frame: Frame;
  covariance: Float64Array;
  chance: number;
}

/** Rivals less likely than this cannot move a 95 % interval. */
const LEAST_CHANCE = 0.002;
const MOST_RIVALS = 12;

/** Converges fully, and drops the prior where the references leave it little to say or the model is forced. */
export function polish(problem: Problem, fit: Fit): Fit {
  const { variant, covariance, mapping, scatter } = fit;
  const informed = variant.model.shape.every(
    (i) => covariance[i * PARAMETERS + i] < 0.1 * priorSigma(variant, i) ** 2,
  );
  const flat = (problem.forced || informed) && carries(problem, fit);
  const hypothesis = flat ? { ...fit, variant: { ...variant, stretch: Infinity, tilt: Infinity } } : fit;
  return new Adjustment(problem, hypothesis, scatter).solve(mapping, true) ?? fit;
}

/** Takes away the pins' own scale, about their weighted middle, so that they still set the position. */
function anchorToPins(problem: Problem, fit: Fit): Mapping {
  const { mapping, frame, leftOut } = fit;
  Adjustment.resume(problem, fit);
  const pins = problem.pins.filter((pin) => !leftOut.has(pin));
  const weights = pins.map(({ rows }) => rows[0].weight + rows[1].weight);
  const parameters = mapping.parameters.slice();
  for (const axis of [EAST, NORTH]) {
    const middle = sum(pins.map((pin, i) => weights[i] * pin.pointIn(frame)[axis])) / sum(weights);
    parameters[axis] += (middle - parameters[axis]) * (1 - Math.exp(-parameters[PIN_SCALE]));
  }
  parameters[PIN_SCALE] = 0;
  // The projection's scale differs a little at the new place.
  const tape = problem.distances.find((distance) => !leftOut.has(distance))!;
  const length = tape.fittedLength(mapping, frame)!;
  for (let round = 0; round < 2; round++) {
    parameters[LOG_SCALE] += Math.log(length / tape.fittedLength(mapping.with(parameters), frame)!);
  }
  return mapping.with(parameters);
}

function toEstimate(problem: Problem, fit: Fit, chance: number): Estimate {
  const covariance =
    new Adjustment(problem, fit, fit.scatter).cautiousCovariance(fit.mapping) ?? fit.covariance.slice();
  // North-up is only a guess: one radian of sigma lets a position be anywhere around the pin.
  if (!problem.oriented) covariance[ROTATION * PARAMETERS + ROTATION] = 1;
  return {
    mapping: fit.untied ? anchorToPins(problem, fit) : fit.mapping,
    frame: fit.frame,
    covariance,
    chance,
  };
}

/** The reported estimate, then its likely rivals. Their chances add up to 1. */
export function estimatesOf(
  problem: Problem,
  candidates: readonly Candidate[],
  chosen: Candidate,
  polished: Fit,
): Estimate[] {
  const rivals = candidates
    .filter((rival) => rival !== chosen && rival.chance > LEAST_CHANCE)
    .slice(0, MOST_RIVALS);
  const total = sum([chosen, ...rivals].map(({ chance }) => chance));
  return [{ ...chosen, fit: polished }, ...rivals].map(({ fit, chance }) =>
    toEstimate(problem, fit, chance / total),
  );
}
