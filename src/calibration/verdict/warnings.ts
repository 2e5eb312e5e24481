import { DEGREE, unwrap } from '../../geodesy/ellipsoid.js';
import { nameReferences } from '../errors.js';
import { typicalMargin, type Probe } from '../margin/probes.js';
import { ROTATION, varianceOf } from '../models/parameters.js';
import type { Selection } from '../select/choose.js';
import { determines } from '../select/layout.js';
import type { Estimate } from '../solution.js';
import { usedReferences, type Fit } from '../solve/hypothesis.js';
import { WARNING } from '../tuning.js';
import { HOMOGRAPHY } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { Z95 } from '../statistics.js';
import { sum } from '../../geometry/numbers.js';
import type { CalibrationWarning, Check, CoordinateSystem, ReferenceId, WarningCode } from '../types.js';
import { describeUnchecked } from './unchecked.js';

/** Everything that is known once a fit is chosen. */
export interface Findings extends Selection {
  problem: Problem;
  estimates: readonly Estimate[];
  probes: readonly Probe[];
  checks: readonly Check[];
  checked: boolean;
}

type Rule = (findings: Findings) => CalibrationWarning[];

function warn(
  code: WarningCode,
  about: readonly Reference[],
  describe: (names: string) => string,
): CalibrationWarning[] {
  const references = about.map(({ id }) => id);
  return [{ code, message: describe(nameReferences(references)), references }];
}

const usedPins = ({ problem, chosen: { fit } }: Findings): Reference[] =>
  problem.pins.filter((pin) => !fit.outliers.has(pin));

const chanceOf = ({ chosen, rivals }: Findings, holds: (fit: Fit) => boolean): number =>
  sum([chosen, ...rivals].map(({ fit, chance }) => (holds(fit) ? chance : 0)));

const mirrored: Rule = (findings) =>
  findings.chosen.fit.mapping.mirrored
    ? warn(
        'mirrored',
        usedPins(findings),
        (names) =>
          `${names} only fit a mirrored image, so it is placed mirrored. ` +
          'If it is not, check for swapped latitude and longitude, or swapped pins.',
      )
    : [];

export const outlierWarning = (id: ReferenceId): CalibrationWarning => ({
  code: 'outlier',
  message: `${nameReferences([id])} disagrees with the other references and is left out. Correct it or delete it.`,
  references: [id],
});

const outlier: Rule = ({ problem, chosen: { fit } }) =>
  problem.references.filter((reference) => fit.outliers.has(reference)).map(({ id }) => outlierWarning(id));

const scaleConflict: Rule = ({ problem, chosen: { fit, conflict } }) => {
  if (!conflict) return [];
  const ratio = Math.max(conflict, 1 / conflict);
  const percent = Number((100 * Math.abs(conflict - 1)).toPrecision(2));
  const amount = ratio < 1.8 ? `${percent} %` : `${Number(ratio.toPrecision(2))} times`;
  const distances = problem.lengths.filter((distance) => !fit.outliers.has(distance));
  return warn(
    'scale-conflict',
    distances,
    (names) =>
      `${names} and the pins disagree: ` +
      `the pins make everything ${amount} ${conflict > 1 ? 'larger' : 'smaller'}. ` +
      'The known length sets the scale; check its value and unit.',
  );
};

const wrongYaw: Rule = ({ chosen: { fit } }) =>
  fit.pose?.turn.degrees
    ? warn(
        'outlier',
        [fit.pose],
        () =>
          `The drone’s compass and the pins disagree by about ${Math.round(Math.abs(unwrap(fit.pose!.turn.degrees)))}°, ` +
          'so the pins set the photo’s direction.',
      )
    : [];

/** The references in use of which one is probably wrong, if any is. */
function suspectsOf(findings: Findings, used: readonly Reference[]): Reference[] {
  const isOneWrong =
    chanceOf(findings, ({ outliers }) => outliers.size > 0 && used.some((one) => outliers.has(one))) > 0.5;
  const chanceWrong = (reference: Reference): number =>
    chanceOf(findings, ({ outliers }) => outliers.has(reference));
  return isOneWrong ? used.filter((reference) => chanceWrong(reference) > WARNING.suspectChance) : [];
}

/** Tells a picture that is not true to scale, which is nobody's fault, from a reference that looks wrong. */
const disagreement: Rule = (findings) => {
  const used = usedReferences(findings.problem, findings.chosen.fit);
  const suspects = suspectsOf(findings, used);
  if (suspects.length) {
    return warn(
      'references-disagree',
      suspects,
      (names) =>
        `${names} may be wrong, but the other references cannot tell for sure. The margins allow for it. Add another reference.`,
    );
  }
  const { groups } = findings.estimates[0].deformation;
  const scattered = used.filter(({ group }) => groups.includes(group));
  if (!scattered.length) return [];
  const margin = typicalMargin(findings.probes);
  if (scattered.length >= WARNING.leastForDeformation && margin < WARNING.mostDeformation)
    return [notToScale(margin)];
  return warn(
    'references-disagree',
    scattered,
    (names) =>
      `${names} disagree by more than expected, so one may be misplaced or mistyped. The margins allow for it.`,
  );
};

/** @param margin Of a long length, as a share of it. */
export function notToScale(margin: number): CalibrationWarning {
  const percent = Number((100 * margin).toPrecision(margin < 0.1 ? 1 : 2));
  const message =
    'This picture is not quite true to scale, as is usual for old and drawn maps. ' +
    `Long lengths are good to about ${percent} %, and the margins allow for it.`;
  return { code: 'not-to-scale', message, references: [] };
}

const modelMismatch: Rule = (findings) => {
  const { forced } = findings.problem;
  if (!forced || chanceOf(findings, ({ prior }) => prior.model === forced) > 0.5) return [];
  return warn(
    'model-mismatch',
    [],
    () =>
      'The model that you chose does not fit the references well. The margins allow for it. ' +
      'Let it be chosen automatically for better figures.',
  );
};

const cameraMismatch: Rule = (findings) =>
  findings.problem.camera && chanceOf(findings, ({ prior }) => !!prior.usesCamera) < WARNING.leastCameraChance
    ? warn(
        'camera-mismatch',
        [],
        () =>
          'The references do not fit the camera, so its focal length is not used. ' +
          'Check a rectangle’s width and height, or whether the photo was cropped.',
      )
    : [];

const perspective: Rule = ({ problem, chosen: { fit } }) => {
  const expected = problem.kind === 'photo' && !problem.forced;
  if (expected ? determines(problem, fit, HOMOGRAPHY) : determines(problem, fit)) return [];
  return warn('perspective-unknown', [], () =>
    expected
      ? 'The references cannot fix this photo’s perspective, so lengths away from them are rough. ' +
        'It takes a rectangle of known size, four pins or five distances.'
      : 'The distances show that this image is stretched or tilted, but not fully how. Add a distance in another direction.',
  );
};

const unchecked: Rule = ({ problem, chosen: { fit }, checks, checked }) => {
  if (checked) return [];
  const isPoseAlone = fit.pose && !problem.pins.length && !problem.lengths.length;
  return warn('unchecked', usedReferences(problem, fit), () =>
    isPoseAlone
      ? 'The photo is placed by the drone’s own sensors, with the ground taken to be level with its take-off point. ' +
        'Add pins or a known distance to tighten it.'
      : describeUnchecked(
          problem,
          checks.filter((check) => !check.checked),
        ),
  );
};

const rotation: Rule = ({ problem, estimates: [{ covariance }] }) => {
  if (!problem.pins.length) return [];
  if (!problem.oriented && !problem.poses.length) {
    return warn(
      'rotation-unknown',
      problem.pins,
      () =>
        'One pin cannot tell the rotation, so the image is placed north-up. ' +
        'Lengths and areas do not depend on it. Add a second pin to turn it.',
    );
  }
  const margin = (Z95 * Math.sqrt(varianceOf(covariance, ROTATION))) / DEGREE;
  if (margin < WARNING.visibleRotation) return [];
  return warn(
    'rotation-uncertain',
    [],
    () =>
      `The rotation is only known to ±${Math.min(180, Math.round(margin))}°. Add a pin far from the others.`,
  );
};

/** The gravest first. */
const RULES = [
  mirrored,
  scaleConflict,
  outlier,
  wrongYaw,
  modelMismatch,
  cameraMismatch,
  disagreement,
  perspective,
  unchecked,
  rotation,
];

export function collectWarnings(findings: Findings): CalibrationWarning[] {
  return RULES.flatMap((rule) => rule(findings));
}

export function datumWarnings(crs?: CoordinateSystem): CalibrationWarning[] {
  if (!crs?.accuracy || crs.accuracy <= WARNING.goodDatum) return [];
  return warn(
    'datum-approximate',
    [],
    () =>
      `The shift from ${crs.name} to WGS 84 is approximate: ` +
      `positions may be off by about ${Math.round(crs.accuracy!)} m. Lengths and areas are hardly affected.`,
  );
}
