import { Adjustment, type Fit } from '../solve/adjustment.js';
import type { Candidate } from '../select/candidates.js';
import { findDistortion } from './deformation.js';
import type { Frame } from '../models/frame.js';
import { carries } from '../select/layout.js';
import {
  EAST,
  LOG_SCALE,
  NORTH,
  PARAMETERS,
  PIN_SCALE,
  ROTATION,
  Sample,
  type Mapping,
} from '../models/mapping.js';
import { priorSigma } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Gauge } from '../references/reference.js';
import type { Estimate } from '../solution.js';
import { sum } from '../statistics.js';

/** Rivals less likely than this cannot move a 95 % interval. */
const LEAST_CHANCE = 0.002;
const MOST_RIVALS = 12;
/** North-up is only a guess: with this variance a position's margin reaches to the far side of the pin. */
const ANY_ROTATION = 1.25;

/** Converges fully, and drops the prior where the references leave it little to say or the model is forced. */
export function polish(problem: Problem, fit: Fit): Fit {
  const { variant, covariance, mapping, scatter } = fit;
  // A prior that only rules out shear is not worth keeping once the stretch is known.
  const informed = variant.model.shape.every(
    (i) => covariance[i * PARAMETERS + i] < 0.1 * priorSigma({ ...variant, shear: variant.stretch }, i) ** 2,
  );
  const flat = (problem.forced || informed) && carries(problem, fit);
  const unbounded = { ...variant, stretch: Infinity, shear: Infinity, tilt: Infinity };
  const hypothesis = flat ? { ...fit, variant: unbounded } : fit;
  return new Adjustment(problem, hypothesis, scatter).polish(mapping) ?? fit;
}

/** Scales a mapping until a distance has this length, or for as long as that brings it nearer. */
function rescale(start: Mapping, frame: Frame, tape: Gauge, length: number): Mapping {
  const missOf = (mapping: Mapping): number => Math.log(length / tape.fittedLength(mapping, frame)!);
  let [mapping, miss] = [start, missOf(start)];
  for (let round = 0; round < 20 && Number.isFinite(miss); round++) {
    const next = mapping.with(mapping.parameters.with(LOG_SCALE, mapping.parameters[LOG_SCALE] + miss));
    const nextMiss = missOf(next);
    if (!(Math.abs(nextMiss) < Math.abs(miss))) break;
    [mapping, miss] = [next, nextMiss];
  }
  return mapping;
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
  return rescale(mapping.with(parameters), frame, tape, tape.fittedLength(mapping, frame)!);
}

/** Lets the image turn about its one pin, which is not where the mapping has its own pivot. */
function allowAnyRotation({ pins }: Problem, mapping: Mapping, covariance: Float64Array): void {
  const pivot = new Sample();
  if (pins.length) mapping.sample(pins[0].pixels[0], pivot);
  const turn = new Float64Array(PARAMETERS);
  turn[EAST] = -pivot.dx[ROTATION];
  turn[NORTH] = -pivot.dy[ROTATION];
  turn[ROTATION] = 1;
  turn.forEach((a, i) => turn.forEach((b, k) => (covariance[i * PARAMETERS + k] += ANY_ROTATION * a * b)));
}

function toEstimate(problem: Problem, fit: Fit, chance: number): Estimate {
  const covariance =
    new Adjustment(problem, fit, fit.scatter).cautiousCovariance(fit.mapping) ?? fit.covariance.slice();
  if (!problem.oriented && !problem.pose) allowAnyRotation(problem, fit.mapping, covariance);
  return {
    mapping: fit.untied ? anchorToPins(problem, fit) : fit.mapping,
    frame: fit.frame,
    covariance,
    distortion: findDistortion(problem, fit),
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
