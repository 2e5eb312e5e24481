import { tryCalibration } from '../calibration/errors.js';
import type { Pixel } from '../calibration/types.js';
import { isTested } from '../calibration/verdict/passed.js';
import { recordJson } from '../formats/record-json.js';
import { describeCalibration } from '../i18n/describe-calibration.js';
import { labelOf } from '../i18n/describe-measurement.js';
import { I18n } from '../i18n/i18n.js';
import { cameraOf } from '../project/camera.js';
import { sizeOf } from '../project/extent.js';
import { recordsOf } from '../project/record.js';
import { surveyOf } from '../project/survey.js';
import type { Sheet } from '../project/types.js';
import { formatCoordinates } from '../units/coordinates.js';
import { formatLength } from '../units/format.js';
import type { Units } from '../units/units.js';
import type { Answer, Work } from './work.js';

const MAX_PINS_LISTED = 50;

function middleOf(sheet: Sheet): { metersPerPixel?: number; center?: number[] } {
  const { calibration } = surveyOf(sheet);
  const { width, height } = sizeOf(sheet);
  const middle: Pixel = [width / 2, height / 2];
  return {
    metersPerPixel: tryCalibration(() => calibration?.metersPerPixel(middle)),
    center: tryCalibration(() => calibration?.toLngLat(middle)),
  };
}

function dataOf(sheet: Sheet): object {
  const { calibration, error } = surveyOf(sheet);
  const { src, file: _, ...image } = sheet.image ?? {};
  const { model, projection, lens, georeferenced, scaleSource, checked, checks, warnings } =
    calibration ?? {};
  return {
    name: sheet.name,
    image: sheet.image && { ...image, ...(src?.startsWith('data:') === false && { src }) },
    crs: sheet.crs?.name ?? null,
    scale: sheet.scale?.text ?? null,
    pins: sheet.pins.map(({ id: _, ...pin }, i) => ({ ...pin, ...calibration?.pins[i] })),
    distances: sheet.distances.map(({ id: _, ...distance }, i) => ({
      ...distance,
      ...calibration?.distances[i],
    })),
    rectangles: sheet.rectangles,
    camera: cameraOf(sheet) ?? null,
    pose: sheet.pose ?? null,
    takenAt: sheet.takenAt ?? null,
    places: sheet.places ?? [],
    crop: sheet.crop ?? null,
    measurements: recordsOf(sheet).map(recordJson),
    calibration: calibration
      ? { model, projection, lens, georeferenced, scaleSource, checked, checks, warnings, ...middleOf(sheet) }
      : null,
    error: error ? { code: error.code, message: error.message } : null,
  };
}

function linesOf(sheet: Sheet, units: Units): string[] {
  const i18n = new I18n({ units });
  const { image, pins, places } = sheet;
  const { calibration } = surveyOf(sheet);
  const { metersPerPixel, center } = middleOf(sheet);
  const pinLine = ({ pixel, lngLat, enabled }: Sheet['pins'][number], i: number): string => {
    const { residual, outlier } = calibration?.pins[i] ?? {};
    const miss =
      residual && isTested(calibration!, { kind: 'pin', index: i })
        ? `, ${formatLength(Number(residual.toPrecision(2)), { units })} off`
        : '';
    return (
      `Pin ${i + 1}: pixel ${pixel.map((value) => value.toFixed(1)).join(',')} at ` +
      `${formatCoordinates(lngLat)}${enabled ? miss : ', not used'}${outlier ? ', left out' : ''}`
    );
  };
  return [
    image
      ? `Picture: ${Number(image.width.toFixed(2))} × ${Number(image.height.toFixed(2))} ` +
        `${image.paper ? 'points' : 'pixels'}, ${image.kind}`
      : 'No picture',
    ...describeCalibration(i18n, sheet),
    ...(metersPerPixel
      ? [
          `In the middle: ${formatLength(metersPerPixel, { units: units === 'ft-in' ? 'imperial' : units })} ` +
            `a pixel${center ? `, at ${formatCoordinates(center as Pixel)}` : ''}`,
        ]
      : []),
    ...pins.slice(0, MAX_PINS_LISTED).map(pinLine),
    ...(pins.length > MAX_PINS_LISTED ? [`and ${pins.length - MAX_PINS_LISTED} more pins`] : []),
    ...(places?.length ? [`Places to pin to: ${places.length}`] : []),
    ...recordsOf(sheet).map((record) => `${i18n.name(record.shape)}: ${labelOf(i18n, record)}`),
  ];
}

export const inspect = ({ project: { sheets }, units }: Work): Answer => ({
  json: { sheets: sheets.map(dataOf) },
  lines: sheets.flatMap((sheet, i) => [
    `Sheet ${i + 1}: ${sheet.name}`,
    ...linesOf(sheet, units).map((line) => `  ${line}`),
  ]),
});
