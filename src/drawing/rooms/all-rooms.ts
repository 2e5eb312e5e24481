import { boundsOf, boxArea, boxesOverlap, padBox, type Box } from '../../geometry/box.js';
import { scaled, type Point } from '../../geometry/point.js';
import { polygonContains } from '../../geometry/polygon-with-holes.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { bestOf, choose, isRoom, SURELY_OUTSIDE, type Look } from './choice.js';
import { latticeOver } from './grid.js';
import { readingsAt, USUAL_THRESHOLD } from './readings.js';
import { KEPT_SIDE, type WallMap } from './wall-map.js';

/** In cells: the spacing of the points from which rooms are looked for. Even a narrow room has one of them. */
const SEED_SPACING = 16;
/** The model's share of the time. Tracing the rooms takes the rest. */
const MODEL_SHARE = 0.9;
/** In metres: the thickest wall between two neighbours. */
const MAX_WALL = 1;

/** Points on the floors indoors. The clearest come first, as they are the likeliest to be floor at every threshold. */
function seedsIn(map: WallMap, box: Box): Point[] {
  const [sealed, outside] = [map.read('sealed', box), map.read('outside', box)];
  return latticeOver(box, SEED_SPACING)
    .filter(
      (seed) => sealed.get(...seed) < 255 * USUAL_THRESHOLD && outside.get(...seed) < 255 * SURELY_OUTSIDE,
    )
    .sort((a, b) => sealed.get(...a) - sealed.get(...b));
}

/** A first look at a room, from a point in the picture's pixels. */
interface Found {
  point: Point;
  look: Look;
}

/** The cells of a table or a title block have no doors or windows, and neither have their neighbours. */
function withoutTables(found: Found[], reach: number): Found[] {
  const boxes = found.map(({ look }) => boundsOf(bestOf(look).outline));
  const entered = boxes.filter((_, i) => bestOf(found[i].look).openings?.length);
  return found.filter(
    (_, i) => !entered.length || entered.some((box) => boxesOverlap(padBox(box, reach), boxes[i])),
  );
}

export async function allRoomsOn(map: WallMap, metersPerPixel: number, pace: Pace): Promise<Found[]> {
  const rooms: Found[] = [];
  const flooded = new Set<string>();
  let done = 0;
  for (const [left, top] of latticeOver(map.box, KEPT_SIDE)) {
    const box = map.clip([left, top, left + KEPT_SIDE, top + KEPT_SIDE]);
    const share = boxArea(box) / boxArea(map.box);
    const part = paceWithin(pace, done, done + share);
    done += share;
    await map.prepareWhole(box, paceWithin(part, 0, MODEL_SHARE));
    const seeds = seedsIn(map, box);
    for (const [i, seed] of seeds.entries()) {
      if (flooded.has(`${seed}`)) continue;
      await part(MODEL_SHARE + ((1 - MODEL_SHARE) * i) / seeds.length);
      const { readings, floor } = await readingsAt(map, seed, () => pace());
      if (!floor) continue;
      for (const point of latticeOver(floor.bounds, SEED_SPACING))
        if (floor.cells.get(...point)) flooded.add(`${point}`);
      const point = scaled(seed, 1 / map.scale);
      if (!readings.length || rooms.some(({ look }) => polygonContains(bestOf(look), point))) continue;
      const look = choose({ map, readings }, metersPerPixel);
      if (isRoom(readings[look.best])) rooms.push({ point, look });
    }
  }
  return withoutTables(rooms, MAX_WALL / metersPerPixel);
}
