import type { Calibration, Fault, Measured } from '../calibration/types.js';
import { passedChecks } from '../calibration/verdict/passed.js';
import { closedHoles, perimeter } from '../measure/figures.js';
import { heightsOf, slopeLength, type Heights } from '../measure/heights.js';
import { pairsOf } from '../measure/pairs.js';
import { measuredOf, QUANTITIES, type QuantityKind } from '../measure/quantities.js';
import { isComplete, SHAPE_KINDS, type Dimension } from '../measure/shape.js';
import { cameraOf } from '../project/camera.js';
import { surveyOf, type Obstacle } from '../project/survey.js';
import { recordOf } from '../project/record.js';
import type { Measurement, Sheet } from '../project/types.js';
import { formatAngle, formatArea, formatLength, formatVolume, type FormatOptions } from '../units/format.js';

// A sheet in plain English, for reports and the command line.

export const OBSTACLES: Record<Obstacle, string> = {
  unfinished: 'unfinished',
  uncalibrated: 'no scale',
  'beyond-horizon': 'beyond the horizon',
  'two-scales': 'spans two scales',
  'detail-unscaled': 'its detail has no scale',
  'no-north': 'north is not known',
  'no-depth': 'there is no depth at one of its points',
  'needs-plane': 'a depth map gives only lengths',
};

export const UNSURE =
  'Its outline was found automatically and may be wrong, which the margin does not cover.';

export const QUANTITY_NAMES: Record<QuantityKind, string> = {
  wallArea: 'Wall area',
  volume: 'Volume',
  slopedLength: 'Sloped length',
  slopedArea: 'Sloped area',
};

const FORMATTERS = {
  length: formatLength,
  area: formatArea,
  volume: formatVolume,
  angle: formatAngle,
  count: String,
};

export const printFigure = (
  dimension: Dimension | 'volume',
  { value, margin }: Measured,
  options: FormatOptions,
): string => FORMATTERS[dimension](value, { units: options.units, locale: options.locale, margin });

export function printReading(sheet: Sheet, shape: Measurement, options: FormatOptions): string {
  const { figure, obstacle } = surveyOf(sheet).read(shape);
  return figure ? printFigure(SHAPE_KINDS[shape.type].dimension, figure, options) : OBSTACLES[obstacle];
}

export const finishedOf = ({ measurements }: Sheet): Measurement[] => measurements.filter(isComplete);

export const counted = (count: number, noun: string): string[] =>
  count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : [];

function sourceOf(sheet: Sheet, { scaleSource, pins, distances }: Calibration): string {
  if (scaleSource === 'georeference') return `the file’s own position in ${sheet.crs!.name}`;
  return new Intl.ListFormat('en-GB').format([
    ...(scaleSource === 'stated-scale' ? [`the stated scale ${sheet.scale!.text}`] : []),
    ...(sheet.pose?.enabled && cameraOf(sheet) ? ['the drone’s pose'] : []),
    ...counted(sheet.rectangles.filter(({ enabled }) => enabled).length, 'rectangle'),
    ...counted(sheet.lines.filter(({ enabled }) => enabled).length, 'straight line'),
    ...counted(sheet.pins.filter(({ enabled }, i) => enabled && !pins[i].outlier).length, 'pin'),
    ...counted(
      sheet.distances.filter(({ enabled }, i) => enabled && !distances[i].outlier).length,
      'known distance',
    ),
  ]);
}

const FAULTS: Record<Fault, string> = {
  'wrong-length': 'a wrong length',
  'wrong-pin': 'a wrong pin',
  stretch: 'a stretch',
  tilt: 'a tilt',
  lens: 'a bending lens',
};

export function describeChecks(calibration: Calibration): string[] {
  const passed = passedChecks(calibration);
  if (!passed) return [];
  const faults = new Intl.ListFormat('en-GB').format(passed.faults.map((fault) => FAULTS[fault]));
  const percent = Number((100 * passed.unnoticed).toPrecision(1));
  return [`Checked for ${faults}: an error above about ${percent} % would have shown.`];
}

/** What a sheet's figures rest on, then its warnings. */
export function describeCalibration(sheet: Sheet): string[] {
  const { calibration, error, depth } = surveyOf(sheet);
  if (depth?.error) return [depth.error.message];
  if (depth?.calibration) {
    const by = counted(sheet.distances.filter(({ enabled }) => enabled).length, 'known distance').map(
      (text) => `, corrected by ${text}`,
    );
    return [
      `Measured in space with ${sheet.depth!.kind === 'metric' ? 'metric' : 'relative'} depth${by}.`,
      ...depth.calibration.warnings.map(({ message }) => message),
    ];
  }
  if (!calibration)
    return [error?.message ?? (sheet.image ? 'The picture has no scale.' : 'Measured on the map.')];
  const { model, projection, lens, checked, warnings } = calibration;
  const plane = {
    local: '',
    mercator: ' in Web Mercator',
    crs: sheet.georeference?.enabled ? '' : ` in ${sheet.crs?.name}`,
  }[projection];
  return [
    `Calibrated from ${sourceOf(sheet, calibration)}; ${model} model${plane}; ` +
      `${lens === 'none' ? '' : `lens ${lens}; `}${checked ? 'checked' : 'not checked'}.`,
    ...warnings.map(({ message }) => message),
    ...describeChecks(calibration),
  ];
}

/** A length's profile as data: the height of each point, the slope length, and the limits that are not met. */
export function profileOf(
  sheet: Sheet,
  shape: Measurement,
): (Pick<Heights, 'stations' | 'slopes' | 'length' | 'unmet'> & { heights: number[] }) | undefined {
  const { surface } = surveyOf(sheet).read(shape);
  if (!surface || !shape.profile) return undefined;
  const { stations, slopes, length, unmet, heightAt } = heightsOf(shape, surface);
  return {
    stations,
    heights: stations.map((along) => Number(heightAt(along).toFixed(5))),
    slopes,
    length,
    unmet,
  };
}

/** A measurement's figures as data, in metres. */
export function figureOf(sheet: Sheet, shape: Measurement): object {
  const { type, name, group, note, expected } = shape;
  const survey = surveyOf(sheet);
  const { figure, surface, obstacle } = survey.read(shape);
  const { dimension } = SHAPE_KINDS[type];
  const inSpace = surface && dimension === 'length' && shape.space === 'image' && survey.depth?.calibration;
  return {
    type,
    name,
    group,
    note,
    value: null,
    margin: null,
    ...figure,
    perimeter: surface && dimension === 'area' ? perimeter(shape, surface) : undefined,
    crossed: (type === 'area' && surface?.crosses(shape.points, closedHoles(shape))) || undefined,
    doubtful: shape.doubtful,
    printedArea: shape.printedArea,
    height: shape.height && measuredOf(shape.height),
    pitch: shape.pitch && measuredOf(shape.pitch),
    ...recordOf(survey, shape).quantities,
    inSpace: inSpace ? shape.points.map(inSpace.point) : undefined,
    ...(surface && type === 'pairs' && { expected, ...pairsOf(shape, surface) }),
    profile: profileOf(sheet, shape),
    obstacle,
  };
}

/** Each pair of a shape's points on a line of its own, then their statistics. */
function describePairs(sheet: Sheet, shape: Measurement, options: FormatOptions): string[] {
  const { surface } = surveyOf(sheet).read(shape);
  if (!surface || shape.type !== 'pairs') return [];
  const { pairs, least, most, deviation, error } = pairsOf(shape, surface);
  const plain = (meters: number): string =>
    formatLength(meters, { units: options.units, locale: options.locale });
  return [
    ...pairs.map((pair) => `${pair.from + 1} to ${pair.to + 1}: ${printFigure('length', pair, options)}`),
    `Least ${plain(least)}, most ${plain(most)}, deviation ${plain(deviation)}`,
    ...(error
      ? [
          `Against ${plain(shape.expected!)}: mean error ${plain(error.mean)}, root mean square ${plain(error.rms)}`,
        ]
      : []),
  ];
}

export function describeProfile(sheet: Sheet, shape: Measurement, options: FormatOptions): string[] {
  const profile = profileOf(sheet, shape);
  const { figure } = surveyOf(sheet).read(shape);
  if (!profile) return [];
  return [
    `Slope length ${printFigure('length', slopeLength(profile, figure!), options)}`,
    ...profile.unmet.map(({ index }) => `The height limit at point ${index + 1} cannot be met`),
  ];
}

/** What its height and pitch make of a measurement, as phrases. */
export const describeQuantities = (sheet: Sheet, shape: Measurement, options: FormatOptions): string[] =>
  (Object.entries(recordOf(surveyOf(sheet), shape).quantities) as [QuantityKind, Measured][]).map(
    ([kind, figure]) =>
      `${QUANTITY_NAMES[kind].toLowerCase()} ${printFigure(QUANTITIES[kind], figure, options)}`,
  );

/** What there is to say of a measurement besides its figure, a line at a time. */
export const describeDetails = (sheet: Sheet, shape: Measurement, options: FormatOptions): string[] => [
  ...(shape.doubtful ? [UNSURE] : []),
  ...describePairs(sheet, shape, options),
  ...describeProfile(sheet, shape, options),
  ...(shape.note?.split('\n').filter((line) => line.trim()) ?? []),
];
