import { Z95 } from '../geometry/statistics.js';
import { Axis } from '../geometry/axis.js';
import { boundsOf, boxArea, type Box } from '../geometry/box.js';
import { mean } from '../geometry/numbers.js';
import { distance, type Point } from '../geometry/point.js';
import { sidesOf } from '../geometry/polygon-with-holes.js';
import { signedArea } from '../geometry/polygon.js';
import type { TypedRoomSize } from '../units/parse-room-size.js';
import { newId } from './edits.js';
import { distanceOfArea, type Outline } from './known-area.js';
import { USUAL_SIGMA } from './points.js';
import { STEP_PER_SIGMA } from './typed-length.js';
import type { Sheet, SheetDistance } from './types.js';

/**
 * One sigma of a printed side, in metres. Judged: most run between the walls' faces, and some to their centre lines,
 * which adds 10 to 15 cm.
 */
const WALL_SIGMA = 0.06;
/** One sigma, as a share of the depth of an alcove or a bay, of which a printed side may include any part. */
const ALCOVE_SHARE = 0.25;
/** One sigma, as a share. Judged: how far the two sides of a room differ in scale on a plan that is drawn with care. */
const DRAWING_SIGMA = 0.015;
/** A wall runs along an axis if the sine of their angle is below this. */
const MAX_SINE = 0.1;

/** The scale that follows from one room. */
export interface RoomScale {
  /** The known distances that stand for it. */
  distances: SheetDistance[];
  metersPerPixel: number;
  /** Where two sides were given: by what share their scales differ, and whether rounding and walls explain that. */
  check?: { difference: number; agrees: boolean };
}

/** One of a room's two sizes, in pixels. */
interface Span {
  ends: [Point, Point];
  length: number;
  /** The depth of alcoves: how much longer or shorter it could be read. */
  leeway: number;
}

const wallsOf = (ring: readonly Point[]): [Point, Point][] =>
  sidesOf(ring).filter((side) => distance(...side) > 0);

const boundsAlong = (axis: Axis, ring: readonly Point[]): Box =>
  boundsOf(ring.map((point) => axis.toLocal(point)));

/** The ways to read a room's size across an axis: at its widest, and between the longest walls on each side. */
function spansAcross(axis: Axis, ring: readonly Point[]): Span[] {
  const [start, low, end, high] = boundsAlong(axis, ring);
  const mainWall = (sign: number): number[] =>
    wallsOf(ring)
      .filter((side) => axis.sineTo(Axis.through(...side).direction) < MAX_SINE)
      .filter(([from, to]) => sign * (axis.along(to) - axis.along(from)) > 0)
      .sort((a, b) => distance(...b) - distance(...a))
      .slice(0, 1)
      .map((side) => mean(side.map((point) => axis.across(point))));
  const main = [...mainWall(1), ...mainWall(-1)];
  const readings = main.length === 2 && main[0] !== main[1] ? [[low, high], main] : [[low, high]];
  const leeway = high - low - Math.abs(readings.at(-1)![1] - readings.at(-1)![0]);
  // Off the middle, so that the labels of the two lines and of the room do not meet.
  const along = start + (end - start) / 4;
  return readings.map(([from, to]) => ({
    ends: [axis.toPicture(along, from), axis.toPicture(along, to)],
    length: Math.abs(to - from),
    leeway,
  }));
}

/** The two spans whose proportion is nearest to that of two sides, in the sides' order. */
function spansFor(ring: readonly Point[], [a, b]: [number, number]): Span[] {
  const [axis] = wallsOf(ring)
    .map((side) => Axis.through(...side))
    .map((one) => [one, boxArea(boundsAlong(one, ring))] as const)
    .reduce((best, one) => (one[1] < best[1] ? one : best));
  const square = new Axis(axis.origin, [-axis.direction[1], axis.direction[0]]);
  const misfit = ([one, other]: Span[]): number => Math.abs(Math.log((a / one.length / b) * other.length));
  return spansAcross(axis, ring)
    .flatMap((one) =>
      spansAcross(square, ring).flatMap((other) => [
        [one, other],
        [other, one],
      ]),
    )
    .reduce((best, pair) => (misfit(pair) < misfit(best) ? pair : best));
}

function scaleOfSides(
  { points, accuracies }: Outline,
  { sides, step, unit }: TypedRoomSize & { sides: [number, number] },
): RoomScale {
  const spans = spansFor(points, sides);
  const scales = spans.map(({ length }, i) => sides[i] / length);
  const metersPerPixel = Math.sqrt(scales[0] * scales[1]);
  const pixelAccuracy = mean(accuracies ?? [USUAL_SIGMA.image]);
  const rounding = step / STEP_PER_SIGMA;
  const difference = Math.abs(Math.log(scales[0] / scales[1]));
  const noise = Math.hypot(rounding, Math.SQRT2 * pixelAccuracy * metersPerPixel);
  // Centre lines lengthen both sides alike, which changes their proportion only as far as they differ.
  const expected = Math.hypot(
    DRAWING_SIGMA,
    ...sides.map((side) => noise / side),
    WALL_SIGMA * (1 / sides[0] - 1 / sides[1]),
  );
  const check = { difference: Math.expm1(difference), agrees: difference <= Z95 * expected };
  const distances = spans.map(({ ends: [from, to], leeway }, i): SheetDistance => {
    // The adjustment takes the two as independent, but they share the error of the walls.
    const walls = Math.SQRT2 * WALL_SIGMA;
    const accuracy = Math.hypot(walls, rounding, ALCOVE_SHARE * leeway * metersPerPixel);
    return { id: newId(), from, to, meters: sides[i], accuracy, pixelAccuracy, unit, enabled: true };
  });
  if (check.agrees) return { distances, metersPerPixel, check };
  // Either side may be the right one. One reference between them has a margin that covers both, and checks nothing.
  const { from, to, accuracy } = distances[0];
  const meters = metersPerPixel * distance(from, to);
  const between = {
    ...distances[0],
    meters,
    accuracy: Math.hypot(accuracy!, (meters * difference) / 2),
    fromArea: sides[0] * sides[1],
  };
  return { distances: [between], metersPerPixel, check };
}

/** The scale at which an outline has the size that is printed in it. Nothing for an outline without an area. */
export function scaleOfRoom(outline: Outline, size: TypedRoomSize): RoomScale | undefined {
  if (!signedArea(outline.points)) return undefined;
  if ('sides' in size) return scaleOfSides(outline, size);
  const known = distanceOfArea(outline, size.area, size.step, (2 * WALL_SIGMA) / Math.sqrt(size.area));
  return (
    known && {
      distances: [{ ...known, unit: size.unit }],
      metersPerPixel: known.meters / distance(known.from, known.to),
    }
  );
}

export const withRoomScale = (sheet: Sheet, { distances }: RoomScale): Sheet => ({
  ...sheet,
  distances: [...sheet.distances, ...distances],
});
