import { sum } from '../../geometry/numbers.js';
import { scaled } from '../../geometry/point.js';
import { polygonArea } from '../../geometry/polygon-with-holes.js';
import { labelsIn } from './labels.js';
import { EVEN_ODDS, type Reading } from './readings.js';
import type { Room, RoomDoubt, RoomReadings } from './types.js';
import type { WallMap } from './wall-map.js';
import { CELL_SIZE } from './wall-model.js';

/** A reading is beyond doubt if it holds from the first of these thresholds to the second. */
const STABLE = [0.3, 0.7];
/** In cells. An edge without a barrier that is as long as a door is an opening. */
const MAX_OPEN = 0.8 / CELL_SIZE;
/** The share by which a printed area may differ, as by plaster or rounding. */
const PRINTED_TOLERANCE = 0.04;

/** In cells. What is smaller, or has less of a door, is a shaft, a table's cell or a title block. */
const MIN_AREA = 0.8 / CELL_SIZE ** 2;
const MIN_DOOR = 0.4 / CELL_SIZE;

export const isRoom = (reading: Reading): boolean =>
  polygonArea(reading) >= MIN_AREA && reading.doorLength >= MIN_DOOR && reading.outside < EVEN_ODDS;

function roomOf(reading: Reading, isStable: boolean, { page, scale }: WallMap, metersPerPixel: number): Room {
  const [outline, ...holes] = [reading.outline, ...reading.holes].map((ring) =>
    ring.map((point) => scaled(point, 1 / scale)),
  );
  const shape = { outline, holes };
  const labels = labelsIn(shape, page.vectors?.drawing.texts ?? []);
  const name = labels.find((label) => label.name)?.name;
  const printedArea = sum(labels.map(({ area = 0 }) => area));
  const differs = Math.abs((polygonArea(shape) * metersPerPixel ** 2) / printedArea - 1) > PRINTED_TOLERANCE;
  const doubts: [RoomDoubt, boolean][] = [
    ['several-labels', labels.filter(({ isCertain }) => isCertain).length > 1],
    ['differs-from-printed', !!printedArea && differs],
    ['open-side', !printedArea && reading.openLength > MAX_OPEN],
    ['ambiguous', !printedArea && (!isStable || reading.outside > EVEN_ODDS)],
  ];
  const doubt = doubts.find(([, applies]) => applies)?.[0];
  return {
    ...shape,
    sigma: reading.sigma / scale,
    ...(name && { name }),
    ...(printedArea && { printedArea }),
    ...(doubt && { doubt }),
  };
}

/** Names and judges each reading. The best is one that its printed area confirms, or else that nearest to even odds. */
export function choose(readings: readonly Reading[], map: WallMap, metersPerPixel: number): RoomReadings {
  const rooms = readings.map((reading) => {
    const isStable = STABLE.every((threshold) => reading.thresholds.includes(threshold));
    return roomOf(reading, isStable, map, metersPerPixel);
  });
  const costs = readings.map(({ thresholds }, i) => {
    const isConfirmed = rooms[i].printedArea && !rooms[i].doubt;
    return (
      Math.min(...thresholds.map((threshold) => Math.abs(threshold - EVEN_ODDS))) - (isConfirmed ? 1 : 0)
    );
  });
  return { readings: rooms, best: costs.indexOf(Math.min(...costs)) };
}
