import { tryCalibration } from '../calibration/errors.js';
import { HORIZON } from '../calibration/tuning.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import type { Pixel } from '../calibration/types.js';
import { cached } from '../cached.js';
import { isShown } from './extent.js';
import { surveyOf, type Survey } from './survey.js';
import type { Sheet } from './types.js';

/** Samples along each side of the picture. */
export const WEAKNESS_GRID = 16;
/** Samples from the edge. A picture's border is mostly blank, so no reference is suggested there. */
const BORDER = 2;

/** How far the calibration can be off across a picture. */
export interface Weakness {
  /** `'position'`: 95 % margins of a position, in metres. `'scale'`: of a length, as a share of it. */
  of: 'position' | 'scale';
  /** Row by row; absent beyond the horizon or outside the crop. */
  margins: (number | undefined)[];
  min: number;
  max: number;
  /** Where one more reference would help most. Absent where all places are alike. */
  weakest?: Pixel;
}

export function scaleMargin(calibration: FittedCalibration, [x, y]: Pixel): number {
  const ends: Pixel[] = [
    [x + 1, y],
    [x, y + 1],
  ];
  const lengths = ends.map((end) => calibration.length([[x, y], end], { pixelAccuracy: 0 }));
  return Math.max(...lengths.map(({ value, margin }) => margin / value));
}

function sampleWeakness(sheet: Sheet, calibration: FittedCalibration): Weakness | undefined {
  const { width, height } = sheet.image!;
  const of = calibration.georeferenced ? 'position' : 'scale';
  const weakness: Weakness = { of, margins: [], min: Infinity, max: 0 };
  let worstInner = 0;
  for (let i = 0; i < WEAKNESS_GRID ** 2; i++) {
    const pixel: Pixel = [
      (((i % WEAKNESS_GRID) + 0.5) * width) / WEAKNESS_GRID,
      ((Math.floor(i / WEAKNESS_GRID) + 0.5) * height) / WEAKNESS_GRID,
    ];
    const usable = isShown(sheet, pixel) && calibration.inverseDepth(pixel) > HORIZON.referenced;
    const marginHere = (): number =>
      of === 'position' ? calibration.positionMargin(pixel) : scaleMargin(calibration, pixel);
    const margin = usable ? tryCalibration(marginHere) : undefined;
    weakness.margins.push(margin);
    if (margin === undefined) continue;
    weakness.min = Math.min(weakness.min, margin);
    weakness.max = Math.max(weakness.max, margin);
    const isInner = [i % WEAKNESS_GRID, Math.floor(i / WEAKNESS_GRID)].every(
      (cell) => cell >= BORDER && cell < WEAKNESS_GRID - BORDER,
    );
    if (isInner && margin > worstInner) [worstInner, weakness.weakest] = [margin, pixel];
  }
  if (weakness.max < 1.05 * weakness.min) weakness.weakest = undefined;
  return weakness.max ? weakness : undefined;
}

const latest = cached((_: Survey): { crop?: Pixel[] | null; weakness?: Weakness } => ({ crop: null }));

export function weaknessOf(sheet: Sheet): Weakness | undefined {
  const survey = surveyOf(sheet);
  const entry = latest(survey);
  if (sheet.image && survey.calibration && entry.crop !== sheet.crop) {
    entry.crop = sheet.crop;
    entry.weakness = sampleWeakness(sheet, survey.calibration);
  }
  return entry.weakness;
}
