import { isPosition } from '../geodesy/checks.js';
import type { Point } from '../geometry/point.js';
import { crsFrame, insideDomain } from './models/crs-frame.js';
import { CurvedMapping } from './models/curved-mapping.js';
import { nameReferences } from './errors.js';
import { FittedCalibration } from './fitted-calibration.js';
import { testCheckPoints } from './verdict/check-points.js';
import { exactEstimate, type Solution, type Solver } from './solution.js';
import type { CalibrationInput, CalibrationWarning, Pixel, ReferenceId } from './types.js';

// What a file or a title block states has no error to estimate. The user's references confirm it or do not.

export function applyGeoreference(g: readonly number[], [x, y]: Pixel): Point {
  return [g[0] + g[1] * x + g[2] * y + (g[6] ?? 0) * x * y, g[3] + g[4] * x + g[5] * y + (g[7] ?? 0) * x * y];
}

/** @param rough References that agree, but prove little. */
function unchecked(message: string, rough: ReferenceId[]): CalibrationWarning {
  const agreeing = rough.length
    ? `${nameReferences(rough)} ${rough.length > 1 ? 'agree' : 'agrees'}, but too roughly to tell. `
    : '';
  return { code: 'unchecked', message: agreeing + message, references: rough };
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
    const message =
      `${nameReferences(disagrees)} and the file’s own position disagree. ` +
      'The file’s is used; turn it off to fit your references instead.';
    return {
      ...solution,
      checked: true,
      warnings: [{ code: 'file-conflict', message, references: disagrees }],
    };
  }
  if (confirms.length) return { ...solution, checked: true };
  const message =
    'The margins cover your clicks, not errors in the file’s own position. Check a long known length to test it.';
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
    const message =
      `${nameReferences(disagrees)} and the stated scale disagree: ` +
      `the scale gives ${Number((100 * ratio).toPrecision(4))} % of the typed length. ` +
      'The sheet may be printed at another size, so the typed length is used.';
    return {
      ...own,
      warnings: [{ code: 'scale-conflict', message, references: disagrees }, ...own.warnings],
    };
  }
  const checked = stated.checked || confirms.length > 0;
  const doubt =
    'Nothing checks the stated scale, and a sheet is often printed at another size. Check one long known length.';
  const others = stated.warnings.filter(({ code }) => code !== 'unchecked');
  return {
    ...stated,
    scaleSource: 'stated-scale',
    checked,
    checks: [],
    warnings: checked ? others : [...others, unchecked(doubt, rough)],
  };
}
