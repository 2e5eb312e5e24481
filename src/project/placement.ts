import { tryCalibration } from '../calibration/errors.js';
import { cached } from '../cached.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import type { Pixel } from '../calibration/types.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { fromWorld, toWorld } from '../geodesy/mercator.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat } from '../geodesy/types.js';
import { rotate } from '../geometry/point.js';
import { surveyOf } from './survey.js';
import type { RoughPlace, Sheet, SheetImage } from './types.js';

/** Where a picture is drawn on a map. Both conversions give nothing beyond a photo's horizon. */
export interface Placement {
  toLngLat(pixel: Pixel): LngLat | undefined;
  toPixel(lngLat: LngLat): Pixel | undefined;
  /** Linear in the pixel, 1 in the middle and 0 on the horizon: the weight for true perspective. */
  inverseDepth(pixel: Pixel): number;
}

/** The share of the world's width that a picture shown by itself takes, leaving room to zoom both ways. */
const BY_ITSELF = 2 ** -12;

/** The picture as it is, on a map whose positions mean nothing. */
export const placeByItself = cached(({ width, height, pixelAspect = 1 }: SheetImage): Placement => {
  const across = BY_ITSELF / Math.max(width, height * pixelAspect);
  const down = across * pixelAspect;
  return {
    toLngLat: ([x, y]) => fromWorld([0.5 + across * (x - width / 2), 0.5 + down * (y - height / 2)]),
    toPixel(lngLat) {
      const [x, y] = toWorld(lngLat);
      return [(x - 0.5) / across + width / 2, (y - 0.5) / down + height / 2];
    },
    inverseDepth: () => 1,
  };
});

const placeCalibrated = cached((calibration: FittedCalibration): Placement => ({
  toLngLat: (pixel) => tryCalibration(() => calibration.toLngLat(pixel)),
  toPixel: (lngLat) => tryCalibration(() => calibration.toPixel(lngLat)),
  inverseDepth: calibration.inverseDepth,
}));

function placeRoughly(
  { width, height, pixelAspect = 1 }: SheetImage,
  { center, metersPerPixel, rotation }: RoughPlace,
): Placement {
  const { toPlane, toLngLat } = stereographic(center);
  const across = metersPerPixel / Math.sqrt(pixelAspect);
  const down = across * pixelAspect;
  return {
    toLngLat([x, y]) {
      const [right, up] = [across * (x - width / 2), down * (height / 2 - y)];
      return toLngLat(rotate([right, up], -rotation * DEGREE));
    },
    toPixel(lngLat) {
      const [right, up] = rotate(toPlane(lngLat), rotation * DEGREE);
      return [width / 2 + right / across, height / 2 - up / down];
    },
    inverseDepth: () => 1,
  };
}

/** A sheet's rough place, at the size that its known distances give it, if any. */
export function roughPlaceOf(sheet: Sheet): RoughPlace | undefined {
  const { image, rough } = sheet;
  const { calibration } = surveyOf(sheet);
  if (!image || !rough || calibration?.georeferenced) return undefined;
  const known = tryCalibration(() => calibration?.metersPerPixel([image.width / 2, image.height / 2]));
  return known ? { ...rough, metersPerPixel: known } : rough;
}

/** A picture lined up by eye is taken to be off by this share of its diagonal. */
const BY_EYE = 0.02;

/** One sigma, in metres, of a position on a picture that was placed by hand. */
export function roughSigmaOf(sheet: Sheet): number | undefined {
  const rough = roughPlaceOf(sheet);
  return rough && BY_EYE * Math.hypot(sheet.image!.width, sheet.image!.height) * rough.metersPerPixel;
}

const roughPlacements = cached((_: RoughPlace) => new WeakMap<object, Placement>());

/** Where a sheet's picture lies in the world: by its pins, else by hand, else nowhere. */
export function placeInWorld(sheet: Sheet): Placement | undefined {
  const survey = surveyOf(sheet);
  if (!sheet.image) return undefined;
  if (survey.calibration?.georeferenced) return placeCalibrated(survey.calibration);
  const rough = roughPlaceOf(sheet);
  if (!rough) return undefined;
  const bySurvey = roughPlacements(sheet.rough!);
  return bySurvey.get(survey) ?? bySurvey.set(survey, placeRoughly(sheet.image!, rough)).get(survey);
}
