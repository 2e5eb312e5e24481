import { padBox, type Box } from '../../geometry/box.js';
import { scaled, type Point } from '../../geometry/point.js';
import { polygonContains } from '../../geometry/polygon-with-holes.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { choose, isRoom, SURELY_OUTSIDE } from './choice.js';
import { latticeOver } from './grid.js';
import { readingsAt, USUAL_THRESHOLD } from './readings.js';
import type { Room } from './types.js';
import { BATCH, type WallMap } from './wall-map.js';

/** In cells: the spacing of the points from which rooms are looked for. Even a narrow room has one of them. */
const SEED_SPACING = 16;

/** Points on the floors indoors. The clearest come first, as they are the likeliest to be floor at every threshold. */
function seedsIn(map: WallMap, box: Box): Point[] {
  const [sealed, outside] = [map.read('sealed', box), map.read('outside', box)];
  return latticeOver(map.clip(box), SEED_SPACING)
    .filter(
      (seed) => sealed.get(...seed) < 255 * USUAL_THRESHOLD && outside.get(...seed) < 255 * SURELY_OUTSIDE,
    )
    .sort((a, b) => sealed.get(...a) - sealed.get(...b));
}

export async function allRoomsOn(map: WallMap, metersPerPixel: number, pace: Pace): Promise<Room[]> {
  const rooms: Room[] = [];
  const flooded = new Set<string>();
  const batches = latticeOver(map.box, BATCH);
  for (const [i, [left, top]] of batches.entries()) {
    const box: Box = [left, top, left + BATCH, top + BATCH];
    // Rooms reach into the next batches. Taking those whole is far cheaper than a strip for each room.
    await map.prepare(padBox(box, BATCH), paceWithin(pace, i / batches.length, (i + 1) / batches.length), 0);
    for (const seed of seedsIn(map, box)) {
      if (flooded.has(`${seed}`)) continue;
      await pace();
      const { readings, floor } = await readingsAt(map, seed, () => pace());
      if (!floor) continue;
      for (const point of latticeOver(floor.bounds, SEED_SPACING))
        if (floor.cells.get(...point)) flooded.add(`${point}`);
      const { readings: found, best } = choose(readings, map, metersPerPixel);
      const isNew = !rooms.some((room) => polygonContains(room, scaled(seed, 1 / map.scale)));
      if (found.length && isRoom(readings[best]) && isNew) rooms.push(found[best]);
    }
  }
  return rooms;
}
