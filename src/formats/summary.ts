import type { Calibration, Measured } from '../calibration/types.js';
import { isComplete, SHAPE_KINDS, type Dimension } from '../measure/shape.js';
import { surveyOf, type Obstacle } from '../project/survey.js';
import type { Measurement, Sheet } from '../project/types.js';
import { formatAngle, formatArea, formatLength, type FormatOptions } from '../units/format.js';

// A sheet in plain English, for reports and the command line.

export const OBSTACLES: Record<Obstacle, string> = {
  unfinished: 'unfinished',
  uncalibrated: 'no scale',
  'beyond-horizon': 'beyond the horizon',
  'two-scales': 'spans two scales',
  'detail-unscaled': 'its detail has no scale',
  'no-north': 'north is not known',
};

const FORMATTERS = { length: formatLength, area: formatArea, angle: formatAngle, count: String };

export const printFigure = (
  dimension: Dimension,
  { value, margin }: Measured,
  options: FormatOptions,
): string => FORMATTERS[dimension](value, { units: options.units, locale: options.locale, margin });

export function printReading(sheet: Sheet, shape: Measurement, options: FormatOptions): string {
  const { figure, obstacle } = surveyOf(sheet).read(shape);
  return figure ? printFigure(SHAPE_KINDS[shape.type].dimension, figure, options) : OBSTACLES[obstacle];
}

export const finishedOf = ({ measurements }: Sheet): Measurement[] => measurements.filter(isComplete);

const counted = (count: number, noun: string): string[] =>
  count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : [];

function sourceOf(sheet: Sheet, { scaleSource, pins, distances }: Calibration): string {
  if (scaleSource === 'georeference') return `the file’s own position in ${sheet.crs!.name}`;
  return new Intl.ListFormat('en-GB').format([
    ...(scaleSource === 'stated-scale' ? [`the stated scale ${sheet.scale!.text}`] : []),
    ...counted(sheet.pins.filter(({ enabled }, i) => enabled && !pins[i].outlier).length, 'pin'),
    ...counted(
      sheet.distances.filter(({ enabled }, i) => enabled && !distances[i].outlier).length,
      'known distance',
    ),
  ]);
}

/** What a sheet's figures rest on, then its warnings. */
export function describeCalibration(sheet: Sheet): string[] {
  const { calibration, error } = surveyOf(sheet);
  if (!calibration)
    return [error?.message ?? (sheet.image ? 'The picture has no scale.' : 'Measured on the map.')];
  const { model, projection, checked, warnings } = calibration;
  const plane = {
    local: '',
    mercator: ' in Web Mercator',
    crs: sheet.georeference?.enabled ? '' : ` in ${sheet.crs?.name}`,
  }[projection];
  return [
    `Calibrated from ${sourceOf(sheet, calibration)}; ${model} model${plane}; ${checked ? 'checked' : 'not checked'}.`,
    ...warnings.map(({ message }) => message),
  ];
}
