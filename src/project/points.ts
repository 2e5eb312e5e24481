import type { PinSource } from '../calibration/types.js';
import { distance, type Point } from '../geometry/point.js';
import { RADIUS_68 } from '../geometry/statistics.js';
import { SHAPE_KINDS } from '../measure/shape.js';
import { changed, findItem, withItem, withoutItem, type ListName } from './edits.js';
import { turnedTowards } from './fixed-size.js';
import { surveyOf } from './survey.js';
import type { Measurement, Sheet, Space } from './types.js';

/** Something on a sheet. The crop outline has the id `'crop'`. */
export interface ItemRef {
  list: ListName | 'crop';
  id: string;
}

/** One of its points. Ring 0 is the outline and the rest are holes. */
export interface PointRef extends ItemRef {
  ring: number;
  index: number;
}

/** A point as it was picked, with one sigma in its space's unit. */
export interface Picked {
  space: Space;
  point: Point;
  sigma: number;
  /** For a pin's position: what it was picked on. */
  source?: PinSource;
}

/** What a point without a stored accuracy is taken to have: an image's usual click, or an exact position. */
export const USUAL_SIGMA: Record<Space, number> = { image: 1, world: 0 };

export const ringsOf = ({ points, holes = [] }: Measurement): Point[][] => [points, ...holes];

/** A map's own error cancels in a length or an area, but not in a point's position. */
const sigmaIn = ({ type }: Measurement, { sigma, source }: Picked): number =>
  type === 'point' && source ? Math.hypot(sigma, source.accuracy / RADIUS_68) : sigma;

/** Like `Array.splice` on one ring, keeping the accuracies in step. A ring past the last one is a new hole. */
export function spliceRing(
  shape: Measurement,
  ring: number,
  index: number,
  count: number,
  ...added: Picked[]
): Measurement {
  const rings = ringsOf(shape);
  const sigmas = shape.accuracies ?? rings.flat().map(() => USUAL_SIGMA[shape.space]);
  const offset = rings.slice(0, ring).flat().length;
  rings[ring] = (rings[ring] ?? []).toSpliced(index, count, ...added.map(({ point }) => point));
  const holes = rings.slice(1).filter((hole) => hole.length);
  // A point that is replaced has only moved, and keeps its limit.
  const limits = shape.profile?.limits
    .filter(({ point }) => point < index + added.length || point >= index + count)
    .map((limit) =>
      limit.point < index + count ? limit : { ...limit, point: limit.point + added.length - count },
    );
  return changed(shape, {
    profile: limits && { ...shape.profile, limits },
    // Whoever corrects an outline has looked at it.
    doubtful: undefined,
    size: undefined,
    points: rings[0],
    holes: holes.length ? holes : undefined,
    accuracies: sigmas.toSpliced(offset + index, count, ...added.map((picked) => sigmaIn(shape, picked))),
  });
}

function spliceItem(
  sheet: Sheet,
  { list, id, ring, index }: PointRef,
  count: number,
  ...added: Picked[]
): Sheet {
  const splice = (outline: Point[]): Point[] =>
    outline.toSpliced(index, count, ...added.map(({ point }) => point));
  if (list === 'crop') return { ...sheet, crop: splice(sheet.crop!) };
  if (list === 'lines') {
    const line = findItem(sheet, list, id)!;
    return withItem(sheet, list, { ...line, points: splice(line.points) });
  }
  if (list === 'details') {
    const detail = findItem(sheet, list, id)!;
    return withItem(sheet, list, { ...detail, outline: splice(detail.outline) });
  }
  return withItem(
    sheet,
    'measurements',
    spliceRing(findItem(sheet, 'measurements', id)!, ring, index, count, ...added),
  );
}

export function movePoint(sheet: Sheet, target: PointRef, picked: Picked): Sheet {
  const { list, id, index } = target;
  const { space, point, sigma, source } = picked;
  if (list === 'pins') {
    const onImage = { pixel: point, pixelAccuracy: sigma };
    // Once it is moved it is no longer a match's, and on the map no longer a device's fix.
    const changes =
      space === 'image'
        ? onImage
        : { lngLat: point, accuracy: mapPinAccuracy(sigma), time: undefined, source };
    return withItem(sheet, list, changed(findItem(sheet, list, id)!, { ...changes, matched: undefined }));
  }
  if (list === 'distances') {
    const known = findItem(sheet, list, id)!;
    // One accuracy covers both ends, so it is averaged: zooming in on each end in turn improves it.
    const pixelAccuracy = Math.hypot(sigma, known.pixelAccuracy ?? 1) / Math.SQRT2;
    return withItem(sheet, list, { ...known, [index ? 'to' : 'from']: point, pixelAccuracy });
  }
  if (list === 'rectangles') {
    const rectangle = findItem(sheet, list, id)!;
    const pixelAccuracy = Math.sqrt((sigma ** 2 + 3 * (rectangle.pixelAccuracy ?? 1) ** 2) / 4);
    return withItem(sheet, list, {
      ...rectangle,
      corners: rectangle.corners.with(index, point),
      pixelAccuracy,
    });
  }
  const shape = list === 'measurements' ? findItem(sheet, list, id) : undefined;
  if (shape?.size)
    return withItem(sheet, 'measurements', turnedTowards(surveyOf(sheet), shape, index, point));
  return spliceItem(sheet, target, 1, picked);
}

export function insertPoint(sheet: Sheet, target: PointRef, picked: Picked): Sheet {
  return spliceItem(sheet, target, 0, picked);
}

export function removeItem(sheet: Sheet, { list, id }: ItemRef): Sheet {
  return list === 'crop' ? changed(sheet, { crop: undefined }) : withoutItem(sheet, list, id);
}

/** Removes a point, and with it the hole or item that cannot do without it. */
export function removePoint(sheet: Sheet, target: PointRef): Sheet {
  const { list, id, ring } = target;
  const shape = list === 'measurements' ? findItem(sheet, list, id) : undefined;
  const outline =
    list === 'crop'
      ? sheet.crop
      : list === 'details'
        ? findItem(sheet, list, id)?.outline
        : list === 'lines'
          ? findItem(sheet, list, id)?.points
          : undefined;
  const count = (shape ? ringsOf(shape)[ring] : outline)?.length ?? 0;
  if (!shape?.size && count > (shape ? SHAPE_KINDS[shape.type].minPoints : 3))
    return spliceItem(sheet, target, 1);
  return ring ? spliceItem(sheet, { ...target, index: 0 }, count) : removeItem(sheet, target);
}

/**
 * The 68 % radius to state for a pin picked on the map. Zoomed in, how well the two pictures
 * agree matters more, and only the fit can tell that.
 */
export function mapPinAccuracy(sigma: number): number | undefined {
  return sigma > 1 ? Number((2 * sigma).toPrecision(2)) : undefined;
}

/** Some clicks, with the one that is nearest to a new click replaced by it. */
export function withNearestMoved(clicks: readonly Picked[], click: Picked): Picked[] {
  const distances = clicks.map(({ point }) => distance(point, click.point));
  return clicks.with(distances.indexOf(Math.min(...distances)), click);
}
