import { DEGREE } from '../../geodesy/ellipsoid.js';
import { nameReferences } from '../errors.js';
import { ROTATION, varianceOf } from '../models/parameters.js';
import type { Selection } from '../select/choose.js';
import { determines, redundancy } from '../select/layout.js';
import type { Estimate } from '../solution.js';
import { usedReferences, type Fit } from '../solve/hypothesis.js';
import { WARNING } from '../tuning.js';
import { HOMOGRAPHY } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { sum, Z95 } from '../statistics.js';
import type { CalibrationWarning, CoordinateSystem, WarningCode } from '../types.js';

/** Everything that is known once a fit is chosen. */
export interface Findings extends Selection {
  problem: Problem;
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

const usedPins = ({ problem, chosen: { fit } }: Findings): Reference[] =>
  problem.pins.filter((pin) => !fit.outliers.has(pin));

const chanceOf = ({ chosen, rivals }: Findings, holds: (fit: Fit) => boolean): number =>
  sum([chosen, ...rivals].map(({ fit, chance }) => (holds(fit) ? chance : 0)));

const mirrored: Check = (findings) =>
  findings.chosen.fit.mapping.mirrored
    ? warn(
        'mirrored',
        usedPins(findings),
        (names) =>
          `${names} only fit a mirrored image, so it is placed mirrored. If it is not, check for swapped latitude and longitude, or swapped pins.`,
      )
    : [];

const outlier: Check = ({ problem, chosen: { fit } }) =>
  problem.references
    .filter((reference) => fit.outliers.has(reference))
    .flatMap((reference) =>
      warn(
        'outlier',
        [reference],
        (name) => `${name} disagrees with the other references and is left out. Correct it or delete it.`,
      ),
    );

const scaleConflict: Check = ({ problem, chosen: { fit, conflict } }) => {
  if (!conflict) return [];
  const ratio = Math.max(conflict, 1 / conflict);
  const percent = Number((100 * Math.abs(conflict - 1)).toPrecision(2));
  const amount = ratio < 1.8 ? `${percent} %` : `${Number(ratio.toPrecision(2))} times`;
  const distances = problem.lengths.filter((distance) => !fit.outliers.has(distance));
  return warn(
    'scale-conflict',
    distances,
    (names) =>
      `${names} and the pins disagree: the pins make everything ${amount} ${conflict > 1 ? 'larger' : 'smaller'}. The known length sets the scale; check its value and unit.`,
  );
};

const disagreement: Check = (findings) => {
  const used = usedReferences(findings.problem, findings.chosen.fit);
  const doubt = (reference: Reference): number =>
    chanceOf(findings, ({ outliers }) => outliers.has(reference));
  const { groups } = findings.estimates[0].deformation;
  const scattered = used.filter(({ group }) => groups.includes(group));
  const someWrong =
    chanceOf(findings, ({ outliers }) => used.some((reference) => outliers.has(reference))) > 0.5;
  const suspects = someWrong ? used.filter((reference) => doubt(reference) > WARNING.suspectChance) : [];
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
  if (!forced || chanceOf(findings, ({ prior }) => prior.model === forced) > 0.5) return [];
  return warn(
    'model-mismatch',
    [],
    () =>
      `The references do not fit the ${forced.name} model well. The margins allow for it. Let the model be chosen for better figures.`,
  );
};

const cameraMismatch: Check = (findings) =>
  findings.problem.camera && chanceOf(findings, ({ prior }) => !!prior.usesCamera) < WARNING.leastCameraChance
    ? warn(
        'camera-mismatch',
        [],
        () =>
          'The references do not fit the camera, so its focal length is not used. Check a rectangle’s width and height, or whether the photo was cropped.',
      )
    : [];

const perspective: Check = ({ problem, chosen: { fit } }) => {
  const expected = problem.kind === 'photo' && !problem.forced;
  if (expected ? determines(problem, fit, HOMOGRAPHY) : determines(problem, fit)) return [];
  return warn('perspective-unknown', [], () =>
    expected
      ? 'The references cannot fix this photo’s perspective, so lengths away from them are rough. It takes a rectangle of known size, four pins or five distances.'
      : 'The distances show that this image is stretched or tilted, but not fully how. Add a distance in another direction.',
  );
};

const unchecked: Check = ({ problem, chosen: { fit } }) => {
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
  const margin = (Z95 * Math.sqrt(varianceOf(covariance, ROTATION))) / DEGREE;
  if (margin < WARNING.visibleRotation || !problem.pins.length) return [];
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
  outlier,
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

export function datumWarnings(crs?: CoordinateSystem): CalibrationWarning[] {
  if (!crs?.accuracy || crs.accuracy <= WARNING.goodDatum) return [];
  return warn(
    'datum-approximate',
    [],
    () =>
      `The shift from ${crs.name} to WGS 84 is approximate: positions may be off by about ${Math.round(crs.accuracy!)} m. Lengths and areas are hardly affected.`,
  );
}
