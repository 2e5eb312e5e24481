// The one place that knows which fields of a sheet are in its picture's pixels.

import { tryCalibration } from '../calibration/errors.js';
import { applyGeoreference } from '../calibration/stated.js';
import type { Pixel } from '../calibration/types.js';
import { fitAffine } from '../formats/affine.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { rectangle } from '../geometry/box.js';
import { distance, middleOf } from '../geometry/point.js';
import { inverse, project } from '../matching/homography.js';
import { changed } from '../project/edits.js';
import { asTaken, isScalable } from '../project/kind.js';
import { hasPaperSize, paperScale } from '../project/paper.js';
import { placeInWorld } from '../project/placement.js';
import { withPointsMapped } from '../project/plane-shapes.js';
import { ringsOf, USUAL_SIGMA } from '../project/points.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, RoughPlace, Sheet, SheetImage, SheetScale } from '../project/types.js';
import { growthAt, sigmaAt, type Alignment } from './alignment.js';
import { withStandIns } from './stand-ins.js';
import { CARRYING } from './tuning.js';

/** Every field has to be named, so that a new one cannot be forgotten here. */
type EveryField<Item> = { [Field in keyof Required<Item>]: Item[Field] };

/** A shape with each of its points mapped, and each sigma multiplied by the growth at its point. */
export function mappedShape(
  shape: Measurement,
  map: (point: Pixel) => Pixel,
  growth: (point: Pixel) => number,
): Measurement {
  const { accuracies, space } = shape;
  const mapped = withPointsMapped(shape, map);
  const usual = USUAL_SIGMA[space];
  const sigmas = ringsOf(shape)
    .flat()
    .map((point, i) => growth(point) * (accuracies?.[i] ?? usual));
  return changed(mapped, {
    openings: mapped.openings?.map((opening, i) => ({
      ...opening,
      accuracy: growth(shape.openings![i].from) * (opening.accuracy ?? usual),
    })),
    accuracies: accuracies || sigmas.some((sigma) => sigma !== usual) ? sigmas : undefined,
  });
}

/** The new picture is seen as squarely as the old one, unless the match shows otherwise. */
function carriedImage(old: SheetImage, revised: SheetImage, { isSimilar }: Alignment): SheetImage {
  if (isScalable(revised)) return revised;
  const kind = isSimilar ? old.kind : old.kind === 'plan' ? 'photo' : revised.kind;
  return kind === 'photo' ? asTaken(revised) : { ...revised, kind };
}

/** A scale keeps its wording unless the drawing now has another one on paper. */
function carriedScale(sheet: Sheet, image: SheetImage, alignment: Alignment): SheetScale | undefined {
  const { scale, image: old } = sheet;
  if (!scale || !alignment.isSimilar) return undefined;
  const squaring = Math.sqrt((old!.pixelAspect ?? 1) / (image.pixelAspect ?? 1));
  const metersPerPixel = (scale.metersPerPixel * squaring) / growthAt(alignment, alignment.center);
  const [before, after] = [
    scale.metersPerPixel / paperScale(old!, 1).metersPerPixel,
    metersPerPixel / paperScale(image, 1).metersPerPixel,
  ].map((ratio) => Number(ratio.toPrecision(4)));
  const text = hasPaperSize(image) && after !== before ? paperScale(image, after).text : scale.text;
  const accuracy = Math.hypot(scale.accuracy ?? 0, alignment.scaleSigma);
  return { text, metersPerPixel, ...(accuracy > 0 && { accuracy }) };
}

function carriedGeoreference(sheet: Sheet, image: SheetImage, alignment: Alignment): Sheet['georeference'] {
  const { georeference } = sheet;
  if (!georeference) return undefined;
  const corners = rectangle(0, 0, image.width, image.height);
  const onOld = corners.map((corner) => project(inverse(alignment.homography), corner));
  const fit = fitAffine(
    corners,
    onOld.map((pixel) => applyGeoreference(georeference.coefficients, pixel)),
  );
  const error = Math.max(fit?.miss ?? Infinity, ...onOld.map((pixel) => sigmaAt(alignment, pixel)));
  return error <= CARRYING.mostGeoreferenceError
    ? { ...georeference, coefficients: fit!.coefficients }
    : undefined;
}

function carriedRough(
  sheet: Sheet,
  { width, height }: SheetImage,
  alignment: Alignment,
): RoughPlace | undefined {
  const { rough } = sheet;
  const back = inverse(alignment.homography);
  const [middle, above] = [0, 1].map((up) => project(back, [width / 2, height / 2 - up]));
  const center = rough && middle.every(Number.isFinite) && placeInWorld(sheet)?.toLngLat(middle);
  if (!center) return undefined;
  const turn = Math.atan2(above[0] - middle[0], middle[1] - above[1]) / DEGREE;
  return {
    center,
    metersPerPixel: rough.metersPerPixel / growthAt(alignment, middle),
    rotation: (((rough.rotation + turn) % 360) + 360) % 360,
  };
}

/**
 * The references on the new picture. All of them share the alignment's error, but an adjustment takes them to be
 * independent. So each gets that error times the root of their number, which the adjustment's mean divides out again.
 */
function carriedReferences(
  sheet: Sheet,
  alignment: Alignment,
): Pick<EveryField<Sheet>, 'pins' | 'distances' | 'rectangles' | 'lines' | 'north'> {
  const { pins, distances, rectangles, lines, north } = sheet;
  const map = (pixel: Pixel): Pixel => project(alignment.homography, pixel);
  const enabled = (list: readonly { enabled: boolean }[]): number => list.filter((one) => one.enabled).length;
  const sharing = Math.sqrt(Math.max(1, enabled(pins) / 2 + enabled(distances) + 2 * enabled(rectangles)));
  const accuracy = (
    { pixelAccuracy = USUAL_SIGMA.image }: { pixelAccuracy?: number },
    pixels: readonly Pixel[],
    shared: number,
  ): { pixelAccuracy: number } => ({
    pixelAccuracy: Math.hypot(pixelAccuracy * growthAt(alignment, middleOf(pixels)), sharing * shared),
  });
  const ofEachEnd = (from: Pixel, to: Pixel): number =>
    (alignment.scaleSigma * distance(map(from), map(to))) / Math.SQRT2;
  return {
    pins: pins.map((pin) => ({
      ...pin,
      pixel: map(pin.pixel),
      ...accuracy(pin, [pin.pixel], sigmaAt(alignment, pin.pixel)),
    })),
    distances: distances.map((line) => ({
      ...line,
      from: map(line.from),
      to: map(line.to),
      ...accuracy(line, [line.from, line.to], ofEachEnd(line.from, line.to)),
    })),
    rectangles: rectangles.map((one) => ({
      ...one,
      corners: one.corners.map(map),
      ...accuracy(one, one.corners, ofEachEnd(one.corners[0], one.corners[2])),
    })),
    north: north && {
      ...north,
      from: map(north.from),
      to: map(north.to),
      ...accuracy(north, [north.from, north.to], ofEachEnd(north.from, north.to)),
    },
    lines: lines.map((line) => ({
      ...line,
      points: line.points.map(map),
      ...accuracy(line, line.points, 0),
    })),
  };
}

/**
 * A sheet's work on the picture of `revised`, which is a sheet as its file was read. What describes the new file, such
 * as its camera or its own position, comes from there.
 */
export function carriedSheet(sheet: Sheet, revised: Sheet, alignment: Alignment): Sheet {
  const old = sheet.image!;
  const image = carriedImage(old, revised.image!, alignment);
  const map = (pixel: Pixel): Pixel => project(alignment.homography, pixel);
  const growth = (pixel: Pixel): number => growthAt(alignment, pixel);
  const { calibration } = surveyOf(sheet);
  const takesOwnScale = !calibration && !!revised.scale;
  // A camera that the user gave holds for another photo of its size.
  const isSameFrame = image.kind === 'photo' && image.width === old.width && image.height === old.height;
  const carried: EveryField<Sheet> = {
    id: sheet.id,
    name: sheet.name,
    data: sheet.data,
    places: sheet.places,
    image,
    previous: { ...old, homography: [...alignment.homography] },
    model: alignment.isSimilar ? sheet.model : 'auto',
    ...carriedReferences(sheet, alignment),
    measurements: sheet.measurements.map((one) =>
      one.space === 'image' ? mappedShape(one, map, growth) : one,
    ),
    details: [
      ...sheet.details.map((detail) => ({ ...detail, outline: detail.outline.map(map) })),
      ...(takesOwnScale ? revised.details : []),
    ],
    crop: sheet.crop?.map(map),
    rough: carriedRough(sheet, image, alignment),
    scale: takesOwnScale ? revised.scale : carriedScale(sheet, image, alignment),
    crs: revised.georeference ? revised.crs : sheet.crs,
    georeference: revised.georeference ?? carriedGeoreference(sheet, image, alignment),
    camera: isSameFrame ? sheet.camera : undefined,
    focal: isSameFrame ? sheet.focal : undefined,
    exifCamera: revised.exifCamera,
    pose: revised.pose,
    takenAt: revised.takenAt ?? sheet.takenAt,
    depth: revised.depth,
  };
  const plain = changed<Sheet>(carried, {});
  return tryCalibration(() => withStandIns(plain, sheet, alignment)) ?? plain;
}
