import { tryCalibration } from '../../calibration/errors.js';
import { destination } from '../../geodesy/direct.js';
import { distance as groundDistance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import { boundsOf, boxCenter, boxContainsPoint, longSideOf, type Box } from '../../geometry/box.js';
import { distance } from '../../geometry/point.js';
import type { Near } from '../../matching/candidates.js';
import { placeInWorld } from '../../project/placement.js';
import { surveyOf } from '../../project/survey.js';
import type { Sheet } from '../../project/types.js';
import { shownBox, type Target } from './targets.js';

/** Metres along a picture of unknown size, likeliest first. With the search's own range they cover 40 to 600 m. */
const USUAL_SIDES = [150, 375, 60];
/** Metres from corner to corner. A wider view or picture says nothing of where the picture is. */
const WIDEST_VIEW = 30_000;

/** Where to look on a target: around a rough place, or anywhere within a box. */
export interface Guess {
  near?: Near;
  box?: Box;
}

type Frame = Pick<Target, 'toPixel'>;

/** Around the place where the picture lies now, by its pins, its drone's sensors or the user's hand. */
function wherePlaced(sheet: Sheet, { toPixel }: Frame): Guess[] {
  const [x, y] = boxCenter(shownBox(sheet));
  const [middle, right, below] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([across, down]) => {
    const position = placeInWorld(sheet)?.toLngLat([x + across, y + down]);
    return position && toPixel(position);
  });
  if (!middle || !right || !below) return [];
  return [{ near: { center: middle, scale: Math.sqrt(distance(middle, right) * distance(middle, below)) } }];
}

/** Around a position, at the picture's own size if that is known. */
function around(position: LngLat, sheet: Sheet, { toPixel }: Frame): Guess[] {
  const box = shownBox(sheet);
  const center = toPixel(position)!;
  const perMeter = distance(center, toPixel(destination(position, 90, 1))!);
  const known = tryCalibration(() => surveyOf(sheet).calibration?.metersPerPixel(boxCenter(box)));
  const pixelSizes = known ? [known] : USUAL_SIDES.map((side) => side / longSideOf(box));
  return pixelSizes.map((size) => ({ near: { center, scale: size * perMeter } }));
}

/**
 * Where to look on a map, likeliest first: at most four guesses. There are none while nothing tells of the place.
 * @param corners Those of the view.
 * @param foundPlace Where a search has led.
 */
export function guessesOnMap(
  sheet: Sheet,
  frame: Frame,
  corners: readonly LngLat[],
  foundPlace?: LngLat,
): Guess[] {
  const box = boundsOf(corners.map((corner) => frame.toPixel(corner)!));
  const isClose =
    groundDistance(corners[0], corners[2]) <= WIDEST_VIEW && corners[2][0] - corners[0][0] < 180;
  const inView = isClose ? [{ box }] : [];
  const isByPins = surveyOf(sheet).calibration?.georeferenced;
  const placed = isByPins || isClose ? wherePlaced(sheet, frame) : [];
  if (placed.length) return [...placed, ...inView];
  const anchor = [sheet.takenAt, foundPlace, sheet.pins[0]?.lngLat].find(
    (position) => position && boxContainsPoint(box, frame.toPixel(position)!),
  );
  return [...(anchor ? around(anchor, sheet, frame) : []), ...inView];
}

export const guessesOnSheet = (sheet: Sheet, frame: Frame): Guess[] => [...wherePlaced(sheet, frame), {}];
