import { foundOpenings } from '../../drawing/found-area.js';
import type { Room } from '../../drawing/rooms/types.js';
import { boundsOf, boxesOverlap } from '../../geometry/box.js';
import { mean } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { coveredShare, without } from '../../geometry/polygon-edits.js';
import { polygonArea, polygonContains, type Polygon } from '../../geometry/polygon-with-holes.js';
import { isComplete } from '../../measure/shape.js';
import { polygonOf } from '../../project/area-edits.js';
import { changed } from '../../project/edits.js';
import { openingsOn, shownOpenings, withOpenings } from '../../project/openings.js';
import { USUAL_SIGMA } from '../../project/points.js';
import type { Measurement, Sheet } from '../../project/types.js';

/** A room of which areas cover this share counts as measured. */
const MEASURED_SHARE = 0.5;
/** A smaller overlap is the scatter of two outlines along one line. */
const MIN_OVERLAP = 0.02;

export const isAreaOnPicture = (shape: Measurement): boolean =>
  shape.type === 'area' && shape.space === 'image' && isComplete(shape) && !shape.size;

/** One sigma of a vertex, in pixels. */
export const sigmaOf = ({ accuracies }: Measurement): number => mean(accuracies ?? [USUAL_SIGMA.image]);

/** The smallest area around a point. */
export const areaAt = ({ measurements }: Sheet, point: Point): Measurement | undefined =>
  measurements
    .filter((shape) => isAreaOnPicture(shape) && polygonContains(polygonOf(shape), point))
    .sort((a, b) => polygonArea(polygonOf(a)) - polygonArea(polygonOf(b)))[0];

/** A deduction does not measure the ground that it lies on. */
export function areasNear({ measurements }: Sheet, { outline }: Polygon): Measurement[] {
  const box = boundsOf(outline);
  return measurements.filter(
    (shape) => isAreaOnPicture(shape) && !shape.deduct && boxesOverlap(box, boundsOf(shape.points)),
  );
}

export const isCoveredBy = (polygon: Polygon, others: readonly Polygon[]): boolean =>
  coveredShare(polygon, others) >= MEASURED_SHARE;

/**
 * The part of a found room that is not measured yet: the one around `point`, or else the largest.
 * An area that lies wholly inside it, such as a rug, takes nothing away.
 */
export function unmeasuredPart(sheet: Sheet, room: Room, point?: Point): Room | undefined {
  const near = areasNear(sheet, room).map(polygonOf);
  if (!near.length) return room;
  if (!point && isCoveredBy(room, near)) return undefined;
  const others = near.filter((other) => !makesHole(room, other));
  if (coveredShare(room, others) < MIN_OVERLAP) return room;
  const part = without(room, others).find((one) => !point || polygonContains(one, point));
  return part && { ...part, sigma: room.sigma, openings: room.openings, doubt: 'open-side' };
}

const makesHole = (room: Polygon, other: Polygon): boolean =>
  without(room, [other])[0]?.holes.length > room.holes.length;

/** An area with a room's outline, and all else as it was. Of its own openings, those on that outline stay. */
export function withOutline(shape: Measurement, room: Room): Measurement {
  const { outline, holes, sigma, doubt } = room;
  const outlined = changed(shape, {
    points: outline,
    holes: holes.length ? holes : undefined,
    accuracies: [outline, ...holes].flat().map(() => Number(sigma.toPrecision(3))),
    doubtful: doubt && true,
  });
  return withOpenings(outlined, openingsOn(outline, [...shownOpenings(shape), ...foundOpenings(room)]));
}
