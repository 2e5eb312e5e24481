import { cached } from '../cached.js';
import { tryCalibration } from '../calibration/errors.js';
import { HORIZON } from '../calibration/tuning.js';
import type { CalibrationWarning, Pixel, WarningCode } from '../calibration/types.js';
import { boundsOf } from '../geometry/box.js';
import { middleOf, type Point } from '../geometry/point.js';
import { clipPolygon } from '../geometry/polygon.js';
import { WIDE_MARGIN } from '../measure/wide-margin.js';
import { shownOutline } from './extent.js';
import { Survey, surveyOf } from './survey.js';
import type { Sheet } from './types.js';

/** From the worst to the best. Only `checked` says that the figures are good. */
export type Grade =
  | 'bare'
  | 'none'
  | 'doubtful'
  | 'approximate'
  | 'rough'
  | 'unturned'
  | 'unchecked'
  | 'partlyChecked'
  | 'checked';

/** How far a sheet's figures can be trusted. */
export interface Verdict {
  grade: Grade;
  /** The warning that keeps it from a better grade. */
  cause?: CalibrationWarning;
  /** The margin of a long length, as a share of it. */
  share?: number;
  /** In metres: the margin of a position in the middle of the picture. */
  position?: number;
}

/** Warnings that tell of something missing or of a limit. All others mean that something is wrong. */
const MILD: readonly WarningCode[] = [
  'unchecked',
  'not-to-scale',
  'too-many-pins',
  'perspective-unknown',
  'rotation-unknown',
  'rotation-uncertain',
  'datum-approximate',
];

/** Each costs one more fit, so a check is looked for behind only this many of the latest known lengths. */
const MAX_TAKEN_BACK = 3;

export const isMild = ({ code }: CalibrationWarning): boolean => MILD.includes(code);

/** The margins of the worse of two lines across the middle of the picture, and of the position there. */
function marginsOf(sheet: Sheet, survey: Survey, pixelAccuracy?: number): Omit<Verdict, 'grade'> {
  const flat = survey.depth ? undefined : survey.calibration;
  const calibration = (survey.depth ?? survey).calibration!;
  const outline = shownOutline(sheet);
  const ground = flat ? clipPolygon(outline, flat.inverseDepth, HORIZON.typical) : outline;
  if (!ground.length) return {};
  const [left, top, right, bottom] = boundsOf(ground);
  const [x, y] = middleOf(ground);
  const shareAlong = ([dx, dy]: Point): number => {
    const ends = [-1, 1].map((side): Pixel => [x + side * dx, y + side * dy]);
    const { value, margin } = calibration.length(ends, { pixelAccuracy });
    return margin / value;
  };
  const margins = tryCalibration(() => ({
    share: Math.max(shareAlong([(right - left) / 4, 0]), shareAlong([0, (bottom - top) / 4])),
    position: flat?.georeferenced ? flat.positionMargin([x, y]) : undefined,
  }));
  return margins ?? {};
}

/**
 * A careful length narrows the margins, often below what the other references can test. If it agrees with them, the
 * figures are at least as good as they were without it.
 */
function wasGoodBefore(sheet: Sheet, pixelAccuracy: number | undefined, takenBack: number): boolean {
  const latest = sheet.distances.findLast(({ enabled, printed }) => enabled && !printed);
  if (!latest || takenBack >= MAX_TAKEN_BACK) return false;
  const before = { ...sheet, distances: sheet.distances.filter((one) => one !== latest) };
  // `surveyOf` would keep this survey in place of the sheet's own.
  return judge(before, new Survey(before), pixelAccuracy, takenBack + 1).grade === 'checked';
}

function judge(sheet: Sheet, survey: Survey, pixelAccuracy?: number, takenBack = 0): Verdict {
  const { calibration } = survey.depth ?? survey;
  if (!calibration) return { grade: sheet.image || sheet.pins.length ? 'none' : 'bare' };
  const margins = marginsOf(sheet, survey, pixelAccuracy);
  const verdict = (grade: Grade, cause?: CalibrationWarning): Verdict => ({ grade, cause, ...margins });
  const warning = (code: WarningCode): CalibrationWarning | undefined =>
    calibration.warnings.find((one) => one.code === code);

  const inDetails = sheet.details.flatMap((detail) => survey.attempt(detail).calibration?.warnings ?? []);
  const fault = [...calibration.warnings, ...inDetails].find((one) => !isMild(one));
  // Until a photo's angle is known, a correct length may seem to contradict the pins.
  const isExplained = fault?.code === 'scale-conflict' && !!warning('perspective-unknown');
  if (fault && !isExplained) return verdict('doubtful', fault);
  if (warning('not-to-scale')) return verdict('approximate', warning('not-to-scale'));
  const gap = warning('perspective-unknown') ?? warning('unchecked');
  if (margins.share! > WIDE_MARGIN) return verdict('rough', warning('perspective-unknown'));
  const turn = warning('rotation-unknown') ?? warning('rotation-uncertain');
  if (turn) return verdict('unturned', turn);
  if (margins.share === undefined || warning('perspective-unknown')) return verdict('unchecked', gap);
  if (calibration.checked || wasGoodBefore(sheet, pixelAccuracy, takenBack)) return verdict('checked');
  const hasPassed =
    !survey.depth && survey.calibration!.checks.some(({ checked, unnoticed }) => checked && unnoticed);
  return verdict(hasPassed ? 'partlyChecked' : 'unchecked', gap);
}

const verdictsIn = cached((_: Survey) => new WeakMap<object, Verdict>());

/** @param pixelAccuracy One sigma of a point on this picture, where it is not that of a click. */
export function verdictOf(sheet: Sheet, pixelAccuracy?: number): Verdict {
  const survey = surveyOf(sheet);
  const [verdicts, key] = [verdictsIn(survey), sheet.crop ?? survey];
  if (!verdicts.has(key)) verdicts.set(key, judge(sheet, survey, pixelAccuracy));
  return verdicts.get(key)!;
}
