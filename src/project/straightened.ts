import { tryCalibration } from '../calibration/errors.js';
import { HORIZON } from '../calibration/tuning.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import type { Pixel } from '../calibration/types.js';
import { stereographic } from '../geodesy/stereographic.js';
import { middleOf, rotate, type Point } from '../geometry/point.js';
import { subdivided } from './extent.js';
import { clipPolygon } from '../geometry/polygon.js';
import { boundsOf, rectangle } from '../geometry/box.js';
import { placeByItself, type Placement } from './placement.js';
import { surveyOf } from './survey.js';
import type { Sheet } from './types.js';

function straighten({ image, rectangles }: Sheet, calibration: FittedCalibration): Placement {
  const { width, height } = image!;
  const outline = clipPolygon(
    subdivided(rectangle(0, 0, width, height), 4),
    calibration.inverseDepth,
    HORIZON.straightened,
  );
  const [x, y] = middleOf(outline);
  const plane = stereographic(calibration.toGround([x, y]));
  const onPlane = (pixel: Pixel): Point => plane.toPlane(calibration.toGround(pixel));
  const angleOf = ([from, to]: Point[]): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
  // Keeps the photo's orientation, but aligns its first rectangle with the axes.
  const level = angleOf([onPlane([x, y]), onPlane([x + 1, y])]);
  const side = rectangles.length ? angleOf(rectangles[0].corners.map(onPlane)) : level;
  const angle = side - (Math.round((side - level) / (Math.PI / 2)) * Math.PI) / 2;

  const [left, bottom, right, top] = boundsOf(outline.map((pixel) => rotate(onPlane(pixel), -angle)));
  const scale = Math.min(width / (right - left), height / (top - bottom));
  const [[east, north], flat] = [
    [(left + right) / 2, (bottom + top) / 2],
    placeByItself({ ...image!, pixelAspect: 1 }),
  ];
  return {
    toLngLat(pixel) {
      const point = tryCalibration(() => rotate(onPlane(pixel), -angle));
      return (
        point &&
        flat.toLngLat([width / 2 + scale * (point[0] - east), height / 2 - scale * (point[1] - north)])
      );
    },
    toPixel(lngLat) {
      const [u, v] = flat.toPixel(lngLat)!;
      const point = rotate([east + (u - width / 2) / scale, north - (v - height / 2) / scale], angle);
      return tryCalibration(() => calibration.fromGround(plane.toLngLat(point)));
    },
    inverseDepth: calibration.inverseDepth,
  };
}

const placements = new WeakMap<FittedCalibration, Placement | undefined>();

/** The picture's plane seen from straight above, fitted into the extent that the unstraightened picture has. */
export function placeStraightened(sheet: Sheet): Placement | undefined {
  const { calibration, depth } = surveyOf(sheet);
  if (!calibration || depth || !sheet.image) return undefined;
  if (!placements.has(calibration))
    placements.set(
      calibration,
      tryCalibration(() => straighten(sheet, calibration)),
    );
  return placements.get(calibration);
}
