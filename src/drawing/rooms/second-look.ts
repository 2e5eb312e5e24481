import { polygonArea } from '../../geometry/polygon-with-holes.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { bestOf, isConfirmed, type Look } from './choice.js';
import type { Room, RoomReadings } from './types.js';

// The model errs in other places when it sees a page at another size. So a room that is not clear is looked at again.

/** Faint and thin walls show better when they are larger. Bold pens and thick walls look usual when they are smaller. */
export const SECOND_ZOOMS = [2 ** (1 / 3), Math.SQRT1_2];
/** Two looks found the same room if its areas differ by less than this share. */
const SAME_AREA = 0.03;

const isSame = (one: Room, other: Room): boolean =>
  Math.abs(polygonArea(one) / polygonArea(other) - 1) < SAME_AREA;

/** The look that a printed area confirms, or else the first that has no doubt and that another agrees with. */
const trustedAmong = (looks: readonly Look[]): Look | undefined =>
  looks.find((look) => isConfirmed(bestOf(look))) ??
  looks.find(
    (look) =>
      !bestOf(look).doubt && looks.some((other) => other !== look && isSame(bestOf(look), bestOf(other))),
  );

/** The readings of all looks around the one that was chosen, without those that repeat another. */
function pooled(chosen: Room, looks: readonly Look[]): RoomReadings {
  const readings = [chosen];
  for (const room of looks.flatMap((look) => look.readings))
    if (!readings.some((other) => isSame(room, other))) readings.push({ doubt: 'ambiguous', ...room });
  readings.sort((a, b) => polygonArea(a) - polygonArea(b));
  return { readings, best: readings.indexOf(chosen) };
}

/** A room that is not clear is in doubt, unless two looks agree on it. */
export async function withSecondLooks(
  first: Look,
  lookAt: (zoom: number, pace: Pace) => Promise<Look | undefined>,
  pace: Pace,
): Promise<RoomReadings> {
  if (first.isClear) return { readings: first.readings, best: first.best };
  const looks = [first];
  for (const [i, zoom] of SECOND_ZOOMS.entries()) {
    const look = await lookAt(zoom, paceWithin(pace, i / SECOND_ZOOMS.length, (i + 1) / SECOND_ZOOMS.length));
    if (look) looks.push(look);
    const trusted = trustedAmong(looks);
    if (trusted) return pooled(bestOf(trusted), looks);
  }
  // A look without a doubt is a better guess than one with, though nothing bears it out.
  const likeliest = looks.find((look) => !bestOf(look).doubt) ?? first;
  return pooled({ doubt: 'ambiguous', ...bestOf(likeliest) }, looks);
}
