import { Axis } from '../../geometry/axis.js';
import { boundsOf, type Size } from '../../geometry/box.js';
import { polygonArea, type Polygon } from '../../geometry/polygon-with-holes.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { choose, isRoom } from './choice.js';
import { mainAngleOf, sidesOfRing } from './outline.js';
import type { Reading } from './readings.js';
import type { RoomSize, SizedRoom } from './types.js';
import { cellScaleFor, SCALE_STEP, type WallMap } from './wall-map.js';

/** In metres, the likeliest first: what a page's longer side may span. The model copes with half a step's error. */
const SPANS = [20, 12, 34, 7, 58, 100];
/** The share by which the scales of a room's two sides may differ. Printed sides are rounded, or taken into a recess. */
const SIDES_TOLERANCE = 0.15;

/** The scale at which a shape has a size, and whether its two sides agree on that. */
function impliedScale(shape: Polygon, size: RoomSize): { metersPerPixel: number; isConsistent: boolean } {
  if ('area' in size)
    return { metersPerPixel: Math.sqrt(size.area / polygonArea(shape)), isConsistent: true };
  const angle = mainAngleOf(sidesOfRing(shape.outline));
  const axis = new Axis([0, 0], [Math.cos(angle), Math.sin(angle)]);
  const [left, top, right, bottom] = boundsOf(shape.outline.map((point) => axis.toLocal(point)));
  const [one, other] = [Math.min, Math.max].map(
    (pick) => pick(...size.sides) / pick(right - left, bottom - top),
  );
  return {
    metersPerPixel: Math.sqrt(one * other),
    isConsistent: Math.abs(Math.log(one / other)) < SIDES_TOLERANCE,
  };
}

/**
 * Tries scales until the room that is found has the given size at the scale that it was found at. A room with a doubt
 * is given only where no scale finds one without.
 * @param search Gives the room's readings at some metres to a pixel.
 */
export async function roomOfSizeOn(
  { width, height }: Size,
  size: RoomSize,
  search: (metersPerPixel: number, pace: Pace) => Promise<{ map: WallMap; readings: Reading[] } | undefined>,
  pace: Pace,
): Promise<SizedRoom | undefined> {
  const tried = new Set<number>();
  let doubted: SizedRoom | undefined;
  for (const [i, span] of SPANS.entries()) {
    for (let guess = span / Math.max(width, height), lastMiss = Infinity; !tried.has(cellScaleFor(guess));) {
      tried.add(cellScaleFor(guess));
      const found = await search(guess, paceWithin(pace, i / SPANS.length, (i + 1) / SPANS.length));
      if (!found) break;
      const { readings, map } = found;
      const { readings: rooms, best } = choose(readings, map, guess);
      const { metersPerPixel, isConsistent } = impliedScale(rooms[best], size);
      const miss = Math.abs(Math.log(metersPerPixel / guess));
      if (miss < Math.log(SCALE_STEP) && isRoom(readings[best])) {
        const room = choose(readings, map, metersPerPixel).readings[best];
        if (isConsistent && !room.doubt) return { room, metersPerPixel };
        doubted ??= { room: { doubt: 'differs-from-printed', ...room }, metersPerPixel };
      }
      // Far from the true scale, rooms merge or fall apart, and each guess leads to a worse one.
      if (miss > lastMiss / 2) break;
      [guess, lastMiss] = [metersPerPixel, miss];
    }
  }
  return doubted;
}
