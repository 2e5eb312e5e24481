// References that stand in for those that cannot be carried, such as a stated scale on a tilted photo of the plan.

import type { Pixel } from '../calibration/types.js';
import { rectangle } from '../geometry/box.js';
import { Z95 } from '../geometry/statistics.js';
import { project } from '../matching/homography.js';
import { changed, newId } from '../project/edits.js';
import { planeAt } from '../project/local-plane.js';
import { rectangleIn } from '../project/plane-shapes.js';
import { sourceAt } from '../project/sheet-source.js';
import { surveyOf } from '../project/survey.js';
import type { Sheet, SheetPin, SheetRectangle } from '../project/types.js';
import { sigmaAt, type Alignment } from './alignment.js';

/** Pins at the old picture's corners, which share the error that its position had. */
function cornerPins(old: Sheet, alignment: Alignment): SheetPin[] {
  const calibration = surveyOf(old).calibration!;
  const { width, height } = old.image!;
  const source = sourceAt(old, alignment.center);
  const corners = alignment.isSimilar ? rectangle(0, 0, width, height) : rectangle(...alignment.box);
  return corners.map((pixel) =>
    changed<SheetPin>(
      {
        id: newId(),
        pixel: project(alignment.homography, pixel),
        lngLat: calibration.toLngLat(pixel),
        enabled: true,
      },
      {
        accuracy: calibration.metersPerPixel(pixel),
        pixelAccuracy: Math.SQRT2 * sigmaAt(alignment, pixel),
        source,
      },
    ),
  );
}

/** A rectangle across the drawing, with the sizes that the old picture gave it. */
function knownRectangle(old: Sheet, alignment: Alignment): SheetRectangle {
  const survey = surveyOf(old);
  const [origin, , opposite] = rectangle(...alignment.box);
  const corners: Pixel[] = rectangleIn(planeAt(survey, 'image', origin), opposite);
  const [width, height] = [0, 1].map((i) =>
    survey.calibration!.length(corners.slice(i, i + 2), { pixelAccuracy: 0 }),
  );
  return {
    id: newId(),
    corners: corners.map((corner) => project(alignment.homography, corner)),
    width: width.value,
    height: height.value,
    accuracy: (Math.SQRT2 * Math.max(width.margin, height.margin)) / Z95,
    pixelAccuracy: 2 * sigmaAt(alignment, origin),
    enabled: true,
  };
}

/** @throws CalibrationError where the drawing reaches beyond the old picture's horizon. */
export function withStandIns(carried: Sheet, old: Sheet, alignment: Alignment): Sheet {
  const [before, after] = [old, carried].map((sheet) => surveyOf(sheet).calibration);
  if (!before || carried.georeference?.enabled) return carried;
  if (before.georeferenced && (old.georeference?.enabled || !after?.georeferenced)) {
    const pins = [...carried.pins, ...cornerPins(old, alignment)];
    return { ...carried, pins };
  }
  const isNewlyTilted =
    !alignment.isSimilar && carried.image!.kind === 'photo' && before.model !== 'homography';
  if (after && !isNewlyTilted) return carried;
  // The rectangle rests on these distances, which would otherwise count twice.
  const distances = carried.distances.map((line) =>
    surveyOf(carried).detailOf(line) ? line : { ...line, enabled: false },
  );
  return { ...carried, distances, rectangles: [...carried.rectangles, knownRectangle(old, alignment)] };
}
