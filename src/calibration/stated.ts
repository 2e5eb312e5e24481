import { calibrationMessage } from '../messages/en/calibration.js';
import type { Message } from '../messages/message.js';
import { warningOf } from './errors.js';
import { named } from './names.js';
import { isPosition } from '../geodesy/checks.js';
import type { Point } from '../geometry/point.js';
import { crsFrame, insideDomain } from './models/crs-frame.js';
import { CurvedMapping } from './models/curved-mapping.js';
import { FittedCalibration } from './fitted-calibration.js';
import { testCheckPoints } from './verdict/check-points.js';
import { exactEstimate, type Solution, type Solver } from './solution.js';
import type { CalibrationInput, CalibrationWarning, Pixel, ReferenceId } from './types.js';

// A position or scale that a file states is taken as exact. The user's references only test it.

export function applyGeoreference(g: readonly number[], [x, y]: Pixel): Point {
  return [g[0] + g[1] * x + g[2] * y + (g[6] ?? 0) * x * y, g[3] + g[4] * x + g[5] * y + (g[7] ?? 0) * x * y];
}

/** @param rough The references that agree, but are too rough to confirm anything. */
function unchecked(doubt: Message, rough: ReferenceId[]): CalibrationWarning {
  const message = rough.length ? calibrationMessage('stated.tooRough', { ...named(rough), doubt }) : doubt;
  return warningOf('unchecked', message, rough);
}

export function solveByGeoreference(input: CalibrationInput): Solution {
  const { image, crs, georeference } = input as Required<CalibrationInput>;
  const middle: Pixel = [image.width / 2, image.height / 2];
  const frame = crsFrame(
    crs,
    insideDomain(crs, () => crs.toLngLat(applyGeoreference(georeference, middle)), isPosition),
  );
  const forward = (pixel: Pixel): Point => frame.fromCrs(applyGeoreference(georeference, pixel));
  const mapping = new CurvedMapping(forward, Math.max(image.width, image.height), [middle]);
  const solution: Solution = {
    model: georeference[6] || georeference[7] ? 'polynomial2' : 'affine',
    estimates: [exactEstimate(mapping, frame)],
    scaleSource: 'georeference',
    checked: false,
    warnings: [],
  };
  const {
    confirms,
    disagrees,
    'too-rough': rough,
  } = testCheckPoints(new FittedCalibration(input, solution), input);
  if (disagrees.length) {
    const message = calibrationMessage('stated.fileConflict', named(disagrees));
    return {
      ...solution,
      checked: true,
      warnings: [warningOf('file-conflict', message, disagrees)],
    };
  }
  if (confirms.length) return { ...solution, checked: true };
  const message = calibrationMessage('stated.fileUnchecked');
  return { ...solution, warnings: [unchecked(message, rough)] };
}

export function solveByStatedScale(input: CalibrationInput, solveByAdjustment: Solver): Solution {
  const { pins, distances, model } = input;
  // A drawing is to one scale in every direction, unless pins show otherwise.
  const isBare =
    (model ?? 'auto') === 'auto' && (pins ?? []).filter(({ enabled }) => enabled !== false).length < 2;
  const stated = solveByAdjustment({
    ...input,
    distances: [],
    rectangles: [],
    model: isBare ? 'similarity' : model,
  });
  const calibration = new FittedCalibration(input, stated);
  const {
    confirms,
    disagrees,
    'too-rough': rough,
  } = testCheckPoints(calibration, { image: input.image, distances });
  if (disagrees.length) {
    const own = solveByAdjustment({ ...input, scale: undefined });
    const { index } = disagrees[0];
    const ratio = 1 + calibration.distances[index].residual! / distances![index].meters;
    const message = calibrationMessage('stated.scaleConflict', {
      ...named(disagrees),
      percent: Number((100 * ratio).toPrecision(4)),
    });
    return {
      ...own,
      warnings: [warningOf('scale-conflict', message, disagrees), ...own.warnings],
    };
  }
  const checked = stated.checked || confirms.length > 0;
  const doubt = calibrationMessage('stated.scaleUnchecked');
  const others = stated.warnings.filter(({ code }) => code !== 'unchecked');
  return {
    ...stated,
    scaleSource: 'stated-scale',
    checked,
    checks: [],
    warnings: checked ? others : [...others, unchecked(doubt, rough)],
  };
}
