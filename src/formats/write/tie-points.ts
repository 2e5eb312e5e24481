import { tryCalibration } from '../../calibration/errors.js';
import { MARGIN_PER_ACCURACY, Z95 } from '../../geometry/statistics.js';
import { median } from '../../geometry/numbers.js';
import { HORIZON } from '../../calibration/tuning.js';
import type { FittedCalibration } from '../../calibration/fitted-calibration.js';
import type { Pin, Pixel } from '../../calibration/types.js';
import { exportMessage } from '../../messages/en/exports.js';
import { cameraOf } from '../../project/camera.js';
import { sizeOf } from '../../project/extent.js';
import { clipPolygon } from '../../geometry/polygon.js';
import { boundsOf, rectangle } from '../../geometry/box.js';
import { surveyOf } from '../../project/survey.js';
import type { Sheet } from '../../project/types.js';
import { scaleMargin } from '../../project/weakness.js';
import { placedCalibration, type WriteContext } from './context.js';

/** Positions on a grid over the picture, below any horizon. */
export function gridOf(sheet: Sheet, calibration: FittedCalibration, steps: number): Pin[] {
  const { width, height } = sizeOf(sheet);
  const [left, top, right, bottom] = boundsOf(
    clipPolygon(rectangle(0, 0, width, height), calibration.inverseDepth, HORIZON.exported),
  );
  return Array.from({ length: steps ** 2 }, (_, i): Pixel => {
    const [across, down] = [((i % steps) + 0.5) / steps, (Math.floor(i / steps) + 0.5) / steps];
    return [left + across * (right - left), top + down * (bottom - top)];
  }).flatMap((pixel) =>
    calibration.inverseDepth(pixel) < HORIZON.exported
      ? []
      : (tryCalibration(() => ({ pixel, lngLat: calibration.toLngLat(pixel) })) ?? []),
  );
}

/** Points that are read off a calibration all have its error, so that is their source's, and no number of them lessens it. */
function readOffPins(sheet: Sheet, calibration: FittedCalibration, steps: number): Pin[] {
  const grid = gridOf(sheet, calibration, steps);
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const accuracies = grid.map(({ pixel }) =>
    rounded(calibration.positionMargin(pixel) / MARGIN_PER_ACCURACY),
  );
  const scaleMargins = grid.map(({ pixel }) => tryCalibration(() => scaleMargin(calibration, pixel)) ?? 0);
  const source = {
    id: 'calibration',
    accuracy: median(accuracies),
    scaleAccuracy: rounded(median(scaleMargins) / Z95),
  };
  // A place that is less sure than the usual one keeps the rest as its own.
  const ownPart = (accuracy: number): number => Math.sqrt(Math.max(0, accuracy ** 2 - source.accuracy ** 2));
  return grid.map((pin, i) => ({ ...pin, accuracy: rounded(ownPart(accuracies[i])), source }));
}

/**
 * Points that carry a sheet's calibration, with the model to fit them by. Its own pins do where it rests on
 * them alone; a format of points cannot hold anything else, so otherwise they are read off the calibration.
 */
export function tiePointsOf({ sheet, note }: WriteContext): { pins: Pin[]; model: Sheet['model'] } {
  const survey = surveyOf(sheet);
  if (!survey.calibration && sheet.pins.length) return { pins: sheet.pins, model: sheet.model };
  const calibration = placedCalibration(sheet);
  const isStretched = !!sheet.image?.pixelAspect && calibration.model === 'similarity';
  const hasOtherReferences =
    cameraOf(sheet) || sheet.rectangles.length || sheet.lines.length || calibration.north === 'used';
  if (calibration.scaleSource === 'pins' && !hasOtherReferences && !isStretched) {
    // Other tools neither choose a spline nor leave a wrong pin out of one.
    const isSpline = calibration.model === 'thin-plate-spline';
    const isUsed = (pin: Pin, i: number): boolean =>
      !!pin.enabled && !survey.detailAt(pin.pixel) && !(isSpline && calibration.pins[i].outlier);
    return {
      pins: sheet.pins.map((pin, i) => ({ ...pin, enabled: isUsed(pin, i) })),
      model: isSpline ? calibration.model : sheet.model,
    };
  }
  note(exportMessage('write.pointsReadOff'));
  const isBent = calibration.lens !== 'none';
  return {
    pins: readOffPins(sheet, calibration, isBent ? 12 : 4),
    model: isBent ? 'thin-plate-spline' : isStretched ? 'affine' : calibration.model,
  };
}
