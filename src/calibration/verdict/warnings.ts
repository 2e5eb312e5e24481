import { calibrationMessage } from '../../messages/en/calibration.js';
import { warningOf } from '../errors.js';
import { named } from '../names.js';
import { DEGREE, unwrap } from '../../geodesy/ellipsoid.js';
import { typicalMargin, type Probe } from '../margin/probes.js';
import { ROTATION, varianceOf } from '../models/parameters.js';
import type { Selection } from '../select/choose.js';
import { determines, redundancy } from '../select/layout.js';
import type { Estimate } from '../solution.js';
import { usedReferences, type Fit } from '../solve/hypothesis.js';
import { WARNING } from '../tuning.js';
import { HOMOGRAPHY, SIMILARITY } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { Z95 } from '../../geometry/statistics.js';
import { sum } from '../../geometry/numbers.js';
import type { CalibrationWarning, Check, CoordinateSystem, ReferenceId } from '../types.js';
import { describeUnchecked } from './unchecked.js';

/** Everything that is known once a fit is chosen. */
export interface Findings extends Selection {
  problem: Problem;
  estimates: readonly Estimate[];
  probes: readonly Probe[];
  checks: readonly Check[];
  checked: boolean;
  heightFactor?: number;
}

type Rule = (findings: Findings) => CalibrationWarning[];

const idsOf = (references: readonly Reference[]): ReferenceId[] => references.map(({ id }) => id);

const usedPins = ({ problem, chosen: { fit } }: Findings): Reference[] =>
  problem.pins.filter((pin) => !fit.outliers.has(pin));

/** The chance that something is true of the right fit. */
const chanceOf = ({ chosen, rivals }: Findings, isTrue: (fit: Fit) => boolean): number =>
  sum([chosen, ...rivals].map(({ fit, chance }) => (isTrue(fit) ? chance : 0)));

const mirrored: Rule = (findings) => {
  if (!findings.chosen.fit.mapping.mirrored) return [];
  const pins = idsOf(usedPins(findings));
  return [warningOf('mirrored', calibrationMessage('verdict.mirrored', named(pins)), pins)];
};

export const outlierWarning = (id: ReferenceId): CalibrationWarning =>
  warningOf('outlier', calibrationMessage('verdict.outlier', named([id])), [id]);

const outlier: Rule = ({ problem, chosen: { fit } }) =>
  problem.references.filter((reference) => fit.outliers.has(reference)).map(({ id }) => outlierWarning(id));

const scaleConflict: Rule = ({ problem, chosen: { fit, conflict } }) => {
  if (!conflict) return [];
  const ratio = Math.max(conflict, 1 / conflict);
  const percent = Number((100 * Math.abs(conflict - 1)).toPrecision(2));
  const amount =
    ratio < 1.8
      ? calibrationMessage('verdict.percent', { percent })
      : calibrationMessage('verdict.times', { factor: Number(ratio.toPrecision(2)) });
  const distances = idsOf(problem.lengths.filter((distance) => !fit.outliers.has(distance)));
  const key = conflict > 1 ? 'verdict.pinsLarger' : 'verdict.pinsSmaller';
  return [warningOf('scale-conflict', calibrationMessage(key, { ...named(distances), amount }), distances)];
};

const wrongYaw: Rule = ({ chosen: { fit } }) => {
  if (!fit.pose?.variant.degrees) return [];
  const degrees = Math.round(Math.abs(unwrap(fit.pose.variant.degrees)));
  return [warningOf('outlier', calibrationMessage('verdict.wrongYaw', { degrees }), [fit.pose.id])];
};

/** Ground far below the take-off point looks the same as a wrong unit, until another reference tells them apart. */
const wrongHeight: Rule = ({ heightFactor: factor = 1, checks }) => {
  const unproven = checks.flatMap(({ references }) => references);
  if (!unproven.length || Math.max(factor, 1 / factor) < WARNING.heightFactor) return [];
  const values = { ...named(unproven), factor: Number(factor.toPrecision(2)) };
  return [warningOf('scale-conflict', calibrationMessage('verdict.wrongHeight', values), unproven)];
};

/** The references in use of which one is probably wrong, if any is. */
function suspectsOf(findings: Findings, used: readonly Reference[]): Reference[] {
  const isOneWrong =
    chanceOf(findings, ({ outliers }) => outliers.size > 0 && used.some((one) => outliers.has(one))) > 0.5;
  const chanceWrong = (reference: Reference): number =>
    chanceOf(findings, ({ outliers }) => outliers.has(reference));
  return isOneWrong ? used.filter((reference) => chanceWrong(reference) > WARNING.suspectChance) : [];
}

/**
 * Whether pins show that something is wrong, but are too few to show what. A plan that has to be stretched to fit
 * them, with no pin to spare, has no residuals, and yet a misplaced pin explains it as well.
 */
function arePinsAtOdds(
  { problem, chosen: { fit }, estimates }: Findings,
  pins: readonly Reference[],
): boolean {
  const isScattered = pins.some(({ group }) => estimates[0].deformation.groups.includes(group));
  if (isScattered) return pins.length > 2 && pins.length < WARNING.minPinsForDeformation;
  const isBentToFit = problem.kind === 'plan' && !problem.forced && fit.prior.model !== SIMILARITY;
  return isBentToFit && !problem.lengths.length && redundancy(problem, fit) <= 0;
}

/** Tells a picture that is not true to scale, which is nobody's fault, from a reference that looks wrong. */
const disagreement: Rule = (findings) => {
  const used = usedReferences(findings.problem, findings.chosen.fit);
  const suspects = idsOf(suspectsOf(findings, used));
  if (suspects.length) {
    return [
      warningOf('references-disagree', calibrationMessage('verdict.suspects', named(suspects)), suspects),
    ];
  }
  const pins = usedPins(findings);
  if (arePinsAtOdds(findings, pins)) {
    const ids = idsOf(pins);
    return [warningOf('references-disagree', calibrationMessage('verdict.pinsAtOdds', named(ids)), ids)];
  }
  const { groups } = findings.estimates[0].deformation;
  const scattered = idsOf(used.filter(({ group }) => groups.includes(group)));
  if (!scattered.length) return [];
  const margin = typicalMargin(findings.probes);
  if (scattered.length >= WARNING.minForDeformation && margin < WARNING.maxDeformation)
    return [notToScale(margin)];
  return [
    warningOf('references-disagree', calibrationMessage('verdict.scattered', named(scattered)), scattered),
  ];
};

/** @param margin Of a long length, as a share of it. */
export function notToScale(margin: number): CalibrationWarning {
  const percent = Number((100 * margin).toPrecision(margin < 0.1 ? 1 : 2));
  const message = calibrationMessage('verdict.notToScale', { percent });
  return warningOf('not-to-scale', message);
}

const modelMismatch: Rule = (findings) => {
  const { forced } = findings.problem;
  if (!forced || chanceOf(findings, ({ prior }) => prior.model === forced) > 0.5) return [];
  return [warningOf('model-mismatch', calibrationMessage('verdict.modelMismatch'))];
};

const cameraMismatch: Rule = (findings) =>
  findings.problem.camera && chanceOf(findings, ({ prior }) => !!prior.usesCamera) < WARNING.minCameraChance
    ? [warningOf('camera-mismatch', calibrationMessage('verdict.cameraMismatch'))]
    : [];

const perspective: Rule = ({ problem, chosen: { fit } }) => {
  const expected = problem.kind === 'photo' && !problem.forced;
  if (expected ? determines(problem, fit, HOMOGRAPHY) : determines(problem, fit)) return [];
  return [
    warningOf(
      'perspective-unknown',
      calibrationMessage(expected ? 'verdict.perspectiveUnknown' : 'verdict.shapeUnknown'),
    ),
  ];
};

const unchecked: Rule = ({ problem, chosen: { fit }, checks, checked }) => {
  if (checked) return [];
  const isPoseAlone = fit.pose && !problem.pins.length && !problem.lengths.length;
  const open = checks.filter((check) => !check.checked);
  const message = isPoseAlone ? calibrationMessage('verdict.poseAlone') : describeUnchecked(problem, open);
  return [warningOf('unchecked', message, idsOf(usedReferences(problem, fit)))];
};

const rotation: Rule = ({ problem, estimates: [{ covariance }] }) => {
  if (!problem.pins.length) return [];
  if (!problem.oriented && !problem.north && !problem.poses.length) {
    return [
      warningOf('rotation-unknown', calibrationMessage('verdict.rotationUnknown'), idsOf(problem.pins)),
    ];
  }
  const margin = (Z95 * Math.sqrt(varianceOf(covariance, ROTATION))) / DEGREE;
  if (margin < WARNING.visibleRotation) return [];
  return [
    warningOf(
      'rotation-uncertain',
      calibrationMessage('verdict.rotationUncertain', { degrees: Math.min(180, Math.round(margin)) }),
    ),
  ];
};

/** Warnings are listed in this order, the gravest first. */
const RULES = [
  mirrored,
  scaleConflict,
  outlier,
  wrongYaw,
  wrongHeight,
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
  return [
    warningOf(
      'datum-approximate',
      calibrationMessage('verdict.datumApproximate', { crs: crs.name, meters: Math.round(crs.accuracy) }),
    ),
  ];
}
