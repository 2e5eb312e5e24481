import { plusOuter, zeros, type Matrix } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import type { Mapping } from '../models/mapping.js';
import { HOMOGRAPHY, widestPrior } from '../models/models.js';
import { EAST, LOG_SCALE, NORTH, PARAMETERS, PIN_SCALE, ROTATION } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { rowVariance, type KnownLength } from '../references/reference.js';
import type { Candidate } from '../select/candidates.js';
import type { Selection } from '../select/choose.js';
import { canShowLens, determines } from '../select/layout.js';
import type { Estimate } from '../solution.js';
import type { Fit } from '../solve/hypothesis.js';
import { sum } from '../../geometry/numbers.js';
import { MARGIN } from '../tuning.js';
import { marginCovariance } from './covariance.js';
import { deformationFinder } from './deformation.js';

/** Scales a mapping until a known length measures `meters`, or for as long as that brings it nearer. */
function rescale(start: Mapping, frame: Frame, known: KnownLength, meters: number): Mapping {
  const missOf = (mapping: Mapping): number => Math.log(meters / known.fittedLength(mapping, frame)!);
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
function withoutPinScale(problem: Problem, { mapping, frame, outliers, scatter }: Fit): Mapping {
  const pins = problem.pins.filter((pin) => !outliers.has(pin));
  const weights = pins.map((pin) => {
    const { variance } = scatter.get(pin.group)!;
    return sum((pin.linearize(mapping, frame) ?? []).map((row) => 1 / rowVariance(row, variance)));
  });
  const parameters = mapping.parameters.with(PIN_SCALE, 0);
  for (const axis of [EAST, NORTH]) {
    const middle = sum(pins.map((pin, i) => weights[i] * pin.pointIn(frame)[axis])) / sum(weights);
    parameters[axis] += (middle - parameters[axis]) * (1 - 1 / mapping.pinScale);
  }
  // The projection's scale differs a little at the new place.
  const known = problem.lengths.find((length) => !outliers.has(length))!;
  return rescale(mapping.with(parameters), frame, known, known.fittedLength(mapping, frame)!);
}

/** Adds the variance of an unknown rotation about the only pin, which is not the mapping's own pivot. */
function withAnyRotation({ pins }: Problem, mapping: Mapping, covariance: Matrix): Matrix {
  const pivot = pins.length ? mapping.toPlane(pins[0].pixels[0]) : undefined;
  const rotation = zeros(PARAMETERS);
  rotation[EAST] = -(pivot?.dx[ROTATION] ?? 0);
  rotation[NORTH] = -(pivot?.dy[ROTATION] ?? 0);
  rotation[ROTATION] = 1;
  return plusOuter(covariance, rotation, MARGIN.anyRotation);
}

/** The same mapping, which now also tells how an unknown lens would move each point. */
export const withLensDerivatives = ({ lenses }: Problem, mapping: Mapping): Mapping =>
  mapping.with(mapping.parameters, lenses.length > 0);

/**
 * References that only just fix a photo's perspective cannot show its lens. A narrow prior on the shape would pass for
 * evidence against one, so the strong lens under the widest prior keeps the chance that it had beforehand.
 */
function withUnseenLens(problem: Problem, { chosen: { fit }, rivals }: Selection): readonly Candidate[] {
  const lens = problem.lenses.at(-1);
  const unseen = rivals.find((one) => one.fit.lens === lens && one.fit.prior === widestPrior(HOMOGRAPHY));
  if (!lens || !unseen || problem.camera) return rivals;
  if (canShowLens(problem, fit) || !determines(problem, fit, HOMOGRAPHY)) return rivals;
  const beforehand = lens.odds / (1 + sum(problem.lenses.map(({ odds }) => odds)));
  const chance = Math.max(unseen.chance, beforehand);
  return [{ ...unseen, chance }, ...rivals.filter((one) => one !== unseen)];
}

/** The reported estimate, then its likely rivals. Their chances add up to 1. */
export function estimatesOf(problem: Problem, selection: Selection): Estimate[] {
  const rivals = withUnseenLens(problem, selection).filter(({ chance }) => chance > MARGIN.minChance);
  const likely = [selection.chosen, ...rivals.slice(0, MARGIN.maxRivals)];
  const total = sum(likely.map(({ chance }) => chance));
  const deformationOf = deformationFinder(problem);
  return likely.map(({ fit, chance }, index) => {
    const mapping = fit.freePinScale ? withoutPinScale(problem, fit) : fit.mapping;
    const covariance = marginCovariance(problem, fit);
    return {
      mapping: index ? mapping : withLensDerivatives(problem, mapping),
      frame: fit.frame,
      covariance:
        problem.oriented || problem.north || fit.pose
          ? covariance
          : withAnyRotation(problem, fit.mapping, covariance),
      deformation: deformationOf(fit),
      chance: chance / total,
    };
  });
}
