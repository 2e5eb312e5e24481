import type { Size } from '../../geometry/box.js';
import { polygonArea, type Polygon } from '../../geometry/polygon-with-holes.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { bestOf, choose, isRoom, type Look } from './choice.js';
import { extentOf } from './outline.js';
import type { Search } from './readings.js';
import { withSecondLooks } from './second-look.js';
import type { RoomSize, SizedRoom } from './types.js';
import { cellScaleFor, SCALE_STEP } from './wall-map.js';

/** In metres, the likeliest first: what a page's longer side may span. The model copes with half a step's error. */
const SPANS = [20, 12, 34, 7, 58, 100];
/** The share by which the scales of a room's two sides may differ. Printed sides are rounded, or taken into a recess. */
const SIDES_TOLERANCE = 0.15;

/** In the model's steps of scale. */
const missOf = (scale: number, guess: number): number =>
  Math.abs(Math.log(scale / guess) / Math.log(SCALE_STEP));

/** The scale at which a shape has a size, and whether its two sides agree on that. */
function impliedScale(shape: Polygon, size: RoomSize): { metersPerPixel: number; isConsistent: boolean } {
  if ('area' in size)
    return { metersPerPixel: Math.sqrt(size.area / polygonArea(shape)), isConsistent: true };
  const extent = extentOf(shape.outline);
  const [one, other] = [Math.min, Math.max].map((pick) => pick(...size.sides) / pick(...extent));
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
  search: (metersPerPixel: number, pace: Pace) => Promise<Search | undefined>,
  pace: Pace,
): Promise<SizedRoom | undefined> {
  const tried = new Set<number>();
  let doubted: SizedRoom | undefined;
  for (const [i, span] of SPANS.entries()) {
    for (let guess = span / Math.max(width, height), lastMiss = Infinity; !tried.has(cellScaleFor(guess));) {
      tried.add(cellScaleFor(guess));
      const part = paceWithin(pace, i / SPANS.length, (i + 1) / SPANS.length);
      const found = await search(guess, paceWithin(part, 0, 0.5));
      if (!found) break;
      const { readings, best } = choose(found, guess);
      const { metersPerPixel } = impliedScale(readings[best], size);
      const miss = missOf(metersPerPixel, guess);
      if (miss < 1 && isRoom(found.readings[best])) {
        const lookAt = async (zoom: number, within: Pace): Promise<Look | undefined> => {
          const other = await search(guess * zoom, within);
          return other && choose(other, metersPerPixel);
        };
        const room = bestOf(
          await withSecondLooks(choose(found, metersPerPixel), lookAt, paceWithin(part, 0.5, 1)),
        );
        const implied = impliedScale(room, size);
        const sized = { room, metersPerPixel: implied.metersPerPixel };
        if (implied.isConsistent && !room.doubt && missOf(sized.metersPerPixel, guess) < 1) return sized;
        doubted ??= { ...sized, room: { doubt: 'differs-from-printed', ...room } };
      }
      // Far from the true scale, rooms merge or fall apart, and each guess leads to a worse one.
      if (miss > lastMiss / 2) break;
      [guess, lastMiss] = [metersPerPixel, miss];
    }
  }
  return doubted;
}
