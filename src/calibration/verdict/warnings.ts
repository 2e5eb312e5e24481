import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Fit } from '../solve/adjustment.js';
import type { Candidate } from '../select/candidates.js';
import { nameReferences } from '../errors.js';
import type { Estimate } from '../solution.js';
import { usedReferences } from '../solve/hypothesis.js';
import { carries, redundancy } from '../select/layout.js';
import { PARAMETERS, ROTATION } from '../models/mapping.js';
import { HOMOGRAPHY } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { sum, Z95 } from '../statistics.js';
import type { CalibrationWarning, CoordinateSystem, WarningCode } from '../types.js';

/** Everything that is known once a fit is chosen. */
export interface Findings {
  problem: Problem;
  candidates: readonly Candidate[];
  chosen: Candidate;
  fit: Fit;
  estimates: readonly Estimate[];
}

type Check = (findings: Findings) => CalibrationWarning[];

function warn(
  code: WarningCode,
  about: readonly Reference[],
  say: (names: string) => string,
): CalibrationWarning[] {
  const references = about.map(({ id }) => id);
  return [{ code, message: say(nameReferences(references)), references }];
}

const usedPins = ({ problem, fit }: Findings): Reference[] =>
  problem.pins.filter((pin) => !fit.leftOut.has(pin));

const chanceOf = ({ candidates }: Findings, holds: (fit: Fit) => boolean): number =>
  sum(candidates.map(({ fit, chance }) => (holds(fit) ? chance : 0)));

const mirrored: Check = (findings) =>
  findings.fit.mapping.mirrored
    ? warn(
        'mirrored',
        usedPins(findings),
        (names) =>
          `${names} only fit a mirrored image, so it is placed mirrored. If it is not, check for swapped latitude and longitude, or swapped pins.`,
      )
    : [];

const outliers: Check = ({ problem, fit }) =>
  problem.references
    .filter((reference) => fit.leftOut.has(reference))
    .flatMap((reference) =>
      warn(
        'outlier',
        [reference],
        (name) => `${name} disagrees with the other references and is left out. Correct it or delete it.`,
      ),
    );

const scaleConflict: Check = ({ problem, fit, chosen: { conflict } }) => {
  if (!conflict) return [];
  const ratio = Math.max(conflict, 1 / conflict);
  const percent = Number((100 * Math.abs(conflict - 1)).toPrecision(2));
  const amount = ratio < 1.8 ? `${percent} %` : `${Number(ratio.toPrecision(2))} times`;
  const distances = problem.distances.filter((distance) => !fit.leftOut.has(distance));
  return warn(
    'scale-conflict',
    distances,
    (names) =>
      `${names} and the pins disagree: the pins make everything ${amount} ${conflict > 1 ? 'larger' : 'smaller'}. The known length sets the scale; check its value and unit.`,
  );
};

const disagreement: Check = (findings) => {
  const used = usedReferences(findings.problem, findings.fit);
  const doubt = (reference: Reference): number => chanceOf(findings, ({ leftOut }) => leftOut.has(reference));
  const { groups } = findings.estimates[0].distortion;
  const scattered = used.filter(({ group }) => groups.includes(group));
  const someWrong =
    chanceOf(findings, ({ leftOut }) => used.some((reference) => leftOut.has(reference))) > 0.5;
  const suspects = someWrong ? used.filter((reference) => doubt(reference) > 0.1) : [];
  if (suspects.length && !scattered.length) {
    return warn(
      'references-disagree',
      suspects,
      (names) =>
        `${names} may be wrong, but the other references cannot tell for sure. The margins allow for it. Add another reference.`,
    );
  }
  if (!scattered.length) return [];
  return warn(
    'references-disagree',
    scattered,
    (names) =>
      `${names} disagree by more than expected: some are misplaced, or the picture is tilted or not drawn to scale. The margins allow for it.`,
  );
};

const modelMismatch: Check = (findings) => {
  const { forced } = findings.problem;
  if (!forced || chanceOf(findings, ({ variant }) => variant.model === forced) > 0.5) return [];
  return warn(
    'model-mismatch',
    [],
    () =>
      `The references do not fit the ${forced.name} model well. The margins allow for it. Let the model be chosen for better figures.`,
  );
};

const cameraMismatch: Check = (findings) =>
  findings.problem.camera && chanceOf(findings, ({ variant }) => !!variant.byCamera) < 0.2
    ? warn(
        'camera-mismatch',
        [],
        () =>
          'The references do not fit the camera, so its focal length is not used. Check a rectangle’s width and height, or whether the photo was cropped.',
      )
    : [];

const perspective: Check = ({ problem, fit }) => {
  const expected = problem.kind === 'photo' && !problem.forced;
  if (expected ? carries(problem, fit, HOMOGRAPHY) : carries(problem, fit)) return [];
  return warn('perspective-unknown', [], () =>
    expected
      ? 'The references cannot fix this photo’s perspective, so lengths away from them are rough. It takes a rectangle of known size, four pins or five distances.'
      : 'The distances show that this image is stretched or tilted, but not fully how. Add a distance in another direction.',
  );
};

const unchecked: Check = ({ problem, fit }) => {
  if (redundancy(problem, fit) > 0) return [];
  const used = usedReferences(problem, fit);
  if (problem.pose) {
    return warn(
      'unchecked',
      used,
      () =>
        'The photo is placed by the drone’s own sensors, with the ground taken to be level with its take-off point. Add pins or a known distance to tighten it.',
    );
  }
  const lens =
    problem.estimatesLens && !fit.lens
      ? ' If straight edges look curved, trace one as a straight line: the margins allow only for a mild lens.'
      : '';
  const next = problem.oriented
    ? 'another pin or a known distance'
    : 'another known distance, in another direction';
  return warn(
    'unchecked',
    used,
    () =>
      `Nothing checks this calibration: the model bends to fit ${used.length > 1 ? 'these references' : 'this reference'}, so a mistake would not show. Add ${next}.${lens}`,
  );
};

/** A margin of rotation above this many degrees is plain to see on the map. */
const VISIBLE_TURN = 5;

const rotation: Check = ({ problem, estimates: [{ covariance }] }) => {
  if (!problem.pins.length && !problem.pose) return [];
  if (!problem.oriented && !problem.pose) {
    return warn(
      'rotation-unknown',
      problem.pins,
      () =>
        'One pin cannot tell the rotation, so the image is placed north-up. Lengths and areas do not depend on it. Add a second pin to turn it.',
    );
  }
  const margin = (Z95 * Math.sqrt(covariance[ROTATION * PARAMETERS + ROTATION])) / DEGREE;
  if (margin < VISIBLE_TURN || !problem.pins.length) return [];
  return warn(
    'rotation-uncertain',
    [],
    () =>
      `The rotation is only known to ±${Math.min(180, Math.round(margin))}°. Add a pin far from the others.`,
  );
};

/** The gravest first. */
const CHECKS = [
  mirrored,
  scaleConflict,
  outliers,
  modelMismatch,
  cameraMismatch,
  disagreement,
  perspective,
  unchecked,
  rotation,
];

export function collectWarnings(findings: Findings): CalibrationWarning[] {
  return CHECKS.flatMap((check) => check(findings));
}

/** Modern datums are tied to WGS84 about this well, which no map shows. */
const GOOD_DATUM = 2;

export function datumWarnings(crs?: CoordinateSystem): CalibrationWarning[] {
  if (!crs?.accuracy || crs.accuracy <= GOOD_DATUM) return [];
  return warn(
    'datum-approximate',
    [],
    () =>
      `The shift from ${crs.name} to WGS 84 is approximate: positions may be off by about ${Math.round(crs.accuracy!)} m. Lengths and areas are hardly affected.`,
  );
}
