// Baarda's reliability: how large a fault could be before the residuals show it, and what it would do until then.
import { dot, multiply, zeros, type Vector } from '../../geometry/linear.js';
import { weightedSystem, type WeightedSystem } from '../margin/covariance.js';
import { withLensDerivatives } from '../margin/estimates.js';
import type { Probe } from '../margin/probes.js';
import { HOMOGRAPHY, type LensPrior } from '../models/models.js';
import { PARAMETERS, RADIAL, STRETCH, TILT_X, TILT_Y, varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import type { Fit } from '../solve/hypothesis.js';
import { RELIABILITY } from '../tuning.js';
import type { Check, Fault, ReferenceId } from '../types.js';

type Part = WeightedSystem['parts'][number];

/** One unit of a fault: how it moves the residuals of some references, and the true mapping's parameters. */
interface Bias {
  residuals: readonly { part: Part; shifts: Vector }[];
  parameters?: Vector;
}

/** The root mean square error that a fault could cause in the probes unnoticed: as a share of their length, and in margins. */
interface Exposure {
  share: number;
  margins: number;
}

function exposureTo(
  { residuals, parameters }: Bias,
  { covariance }: WeightedSystem,
  probes: readonly Probe[],
): Exposure {
  const pull = zeros(PARAMETERS);
  let squares = 0;
  for (const { part, shifts } of residuals) {
    part.rows.forEach(({ gradient }, row) => {
      squares += part.weights[row] * shifts[row] ** 2;
      for (let i = 0; i < PARAMETERS; i++) pull[i] += part.weights[row] * shifts[row] * gradient[i];
    });
  }
  // The fit absorbs part of the fault, and only the rest can be noticed.
  const absorbed = multiply(covariance, pull);
  const visible = squares - dot(absorbed, pull);
  const smallestNoticed = visible > 1e-9 * squares ? RELIABILITY.sigmas / Math.sqrt(visible) : Infinity;
  let [squaredShares, squaredMargins] = [0, 0];
  for (const { gradient, margin } of probes) {
    const error = dot(gradient, absorbed) - (parameters ? dot(gradient, parameters) : 0);
    squaredShares += error ** 2;
    squaredMargins += (error / margin) ** 2;
  }
  const sized = (squared: number): number =>
    squaredShares > 1e-24 ? smallestNoticed * Math.sqrt(squared / probes.length) : 0;
  return { share: sized(squaredShares), margins: sized(squaredMargins) };
}

/** The bias where the picture differs from the fit by these parameters. */
const pictureBias = ({ parts }: WeightedSystem, parameters: Vector): Bias => ({
  parameters,
  residuals: parts.map((part) => ({
    part,
    shifts: part.rows.map(({ gradient }) => dot(gradient, parameters)),
  })),
});

const unit = (parameter: number): Vector => zeros(PARAMETERS).with(parameter, 1);

const TILTS = Array.from({ length: RELIABILITY.tiltDirections }, (_, i) => {
  const angle = (Math.PI * i) / RELIABILITY.tiltDirections;
  return zeros(PARAMETERS).with(TILT_X, Math.cos(angle)).with(TILT_Y, Math.sin(angle));
});

/** A fault that could double a length is not checked, however wide the margins are. */
const isChecked = ({ share, margins }: Exposure): boolean => share < 1 && margins <= RELIABILITY.margins;

function toCheck(fault: Fault, exposure: Exposure, references: ReferenceId[] = []): Check {
  return {
    fault,
    checked: isChecked(exposure),
    unnoticed: exposure.share < 1 ? exposure.share : null,
    references,
  };
}

/** Tries a mistake in each reference in turn, and names those whose mistake could do harm. */
function checkMistakes(
  fault: Fault,
  parts: readonly Part[],
  system: WeightedSystem,
  fit: Fit,
  probes: readonly Probe[],
): Check[] {
  const worst = { share: 0, margins: 0 };
  const exposed = new Set<ReferenceId>();
  for (const part of parts) {
    for (const shifts of part.reference.mistakes?.(fit.mapping, fit.frame) ?? []) {
      const { share, margins } = exposureTo({ residuals: [{ part, shifts }] }, system, probes);
      worst.share = Math.max(worst.share, share);
      worst.margins = Math.max(worst.margins, margins);
      if (!isChecked({ share, margins })) exposed.add(part.reference.id);
    }
  }
  return parts.length ? [toCheck(fault, worst, [...exposed])] : [];
}

/** Whether the references, and not the prior, size an estimated lens. */
const showsLens = ({ covariance }: WeightedSystem, { sigmas: [sigma] }: LensPrior): boolean =>
  varianceOf(covariance, RADIAL) < RELIABILITY.lensVarianceShare * sigma ** 2;

/** What the references could and could not have caught. A fault that the fit corrects is in the margin, and not here. */
export function checksOf(problem: Problem, fit: Fit, probes: readonly Probe[]): Check[] {
  // On a photo a fault can pass for perspective, even where the references happen to show none.
  const mayTilt = problem.kind === 'photo' && !problem.forced && fit.prior.model !== HOMOGRAPHY;
  const sigma = RELIABILITY.priorSigma;
  const prior = {
    ...fit.prior,
    stretch: sigma,
    shear: sigma,
    tilt: sigma,
    ...(mayTilt && { model: HOMOGRAPHY }),
  };
  // Pins check a known length only as far as both share one scale, which those on roofs do not.
  const freePinScale = fit.freePinScale && !!problem.match?.mayFitRoofs;
  const joint = { ...fit, prior, freePinScale, mapping: withLensDerivatives(problem, fit.mapping) };
  const system = weightedSystem(problem, joint);
  if (!system) return [];
  const exposure = (parameters: Vector): Exposure =>
    exposureTo(pictureBias(system, parameters), system, probes);
  const isLength = ({ reference }: Part): boolean => problem.lengths.some((one) => one === reference);
  const isPin = ({ reference }: Part): boolean => reference.id.kind === 'pin';
  const checks = [
    ...checkMistakes('wrong-length', system.parts.filter(isLength), system, joint, probes),
    ...checkMistakes('wrong-pin', problem.oriented ? system.parts.filter(isPin) : [], system, joint, probes),
  ];
  // A forced model states the picture's shape, so other shapes are not checked for.
  const mayHave = (parameter: number): boolean => !problem.forced && !system.free.includes(parameter);
  if (mayHave(STRETCH)) checks.push(toCheck('stretch', exposure(unit(STRETCH))));
  if (mayHave(TILT_X) && !problem.isDrawn) {
    const exposures = TILTS.map(exposure).sort((a, b) => b.margins - a.margins || 0);
    checks.push(toCheck('tilt', exposures[RELIABILITY.tiltsExcused]));
  }
  if (problem.lenses.length && !system.free.includes(RADIAL))
    checks.push(toCheck('lens', exposure(unit(RADIAL))));
  else if (fit.lens && !showsLens(system, fit.lens))
    checks.push({ fault: 'lens', checked: false, unnoticed: null, references: [] });
  return checks;
}
