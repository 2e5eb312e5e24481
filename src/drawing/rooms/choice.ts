import { sum } from '../../geometry/numbers.js';
import { scaled, type Point } from '../../geometry/point.js';
import { polygonArea } from '../../geometry/polygon-with-holes.js';
import { labelsIn } from './labels.js';
import { STABLE, USUAL_THRESHOLD, type Reading } from './readings.js';
import type { Room, RoomDoubt, RoomReadings } from './types.js';
import type { WallMap } from './wall-map.js';
import { CELL_SIZE, EVEN_ODDS } from './wall-model.js';

/** In cells. An edge without a barrier that is as long as a door is an opening. */
const MAX_OPEN = 0.8 / CELL_SIZE;
/** The share by which a printed area may differ, as by plaster or rounding. */
const PRINTED_TOLERANCE = 0.04;
/** Two looks found the same room if its areas differ by less than this share. */
const SAME_AREA = 0.02;

/** In square cells. A smaller floor is a shaft, which may be large where it has neither a door nor a window. */
const MIN_AREA = { withOpening: 0.8 / CELL_SIZE ** 2, without: 4 / CELL_SIZE ** 2 };

/** The model may take a bare room for outdoors, so one with a door or a window is outside only above this probability. */
export const SURELY_OUTSIDE = 0.9;

const hasOpening = (reading: Reading): boolean => reading.openings.length > 0;

/** Tables and title blocks are seldom taken for walls, and then they are outside too. */
const isOutside = (reading: Reading): boolean =>
  reading.outside > (hasOpening(reading) ? SURELY_OUTSIDE : EVEN_ODDS);

export const isRoom = (reading: Reading): boolean =>
  !isOutside(reading) &&
  polygonArea(reading) >= (hasOpening(reading) ? MIN_AREA.withOpening : MIN_AREA.without);

function roomOf(reading: Reading, isStable: boolean, { page, scale }: WallMap, metersPerPixel: number): Room {
  const inPixels = (point: Point): Point => scaled(point, 1 / scale);
  const [outline, ...holes] = [reading.outline, ...reading.holes].map((ring) => ring.map(inPixels));
  const shape = { outline, holes };
  const labels = labelsIn(shape, page.vectors?.drawing.texts ?? []);
  const name = labels.find((label) => label.name)?.name;
  const printedArea = sum(labels.map(({ area = 0 }) => area));
  const differs = Math.abs((polygonArea(shape) * metersPerPixel ** 2) / printedArea - 1) > PRINTED_TOLERANCE;
  // Within a room that has its own printed area, other names are those of its parts.
  const rivals = labels.filter(({ isCertain, area }) => (printedArea && !differs ? area : isCertain));
  const doubts: [RoomDoubt, boolean][] = [
    ['several-labels', rivals.length > 1],
    ['differs-from-printed', !!printedArea && differs],
    ['open-side', !printedArea && reading.openLength > MAX_OPEN],
    ['ambiguous', !printedArea && (!isStable || isOutside(reading))],
  ];
  const doubt = doubts.find(([, applies]) => applies)?.[0];
  return {
    ...shape,
    sigma: reading.sigma / scale,
    openings: reading.openings.map(({ kind, from, to }) => ({
      kind,
      from: inPixels(from),
      to: inPixels(to),
    })),
    ...(name && { name }),
    ...(printedArea && { printedArea }),
    ...(doubt && { doubt }),
  };
}

/** Names and judges each reading. The best is one that its printed area confirms, or else the usual one. */
export function choose(readings: readonly Reading[], map: WallMap, metersPerPixel: number): RoomReadings {
  const rooms = readings.map((reading) => {
    const isStable = STABLE.every((threshold) => reading.thresholds.includes(threshold));
    return roomOf(reading, isStable, map, metersPerPixel);
  });
  const costs = readings.map(({ thresholds }, i) => {
    const isConfirmed = rooms[i].printedArea && !rooms[i].doubt;
    return (
      Math.min(...thresholds.map((threshold) => Math.abs(threshold - USUAL_THRESHOLD))) -
      (isConfirmed ? 1 : 0)
    );
  });
  return { readings: rooms, best: costs.indexOf(Math.min(...costs)) };
}

/** Whether a room has no other reading, and is in doubt only because its walls are faint. */
export const hasFaintWalls = ({ readings }: RoomReadings): boolean =>
  readings.length === 1 && (readings[0].doubt === 'ambiguous' || readings[0].doubt === 'open-side');

/** A room's one reading loses its doubt where a second look is sure of the same room. */
export function confirmedBy(first: RoomReadings, second?: RoomReadings): RoomReadings {
  const [{ doubt: _, ...room }] = first.readings;
  const other = second?.readings[second.best];
  const agrees = other && !other.doubt && Math.abs(polygonArea(room) / polygonArea(other) - 1) < SAME_AREA;
  return agrees ? { readings: [room], best: 0 } : first;
}
