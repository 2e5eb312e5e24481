import { sum } from '../../geometry/numbers.js';
import { scaled, type Point } from '../../geometry/point.js';
import { polygonArea } from '../../geometry/polygon-with-holes.js';
import { labelsIn } from './labels.js';
import { extentOf } from './outline.js';
import { FIRM, STABLE, USUAL_THRESHOLD, type Reading, type Search } from './readings.js';
import type { Room, RoomDoubt, RoomReadings } from './types.js';
import type { WallMap } from './wall-map.js';
import { CELL_SIZE, EVEN_ODDS } from './wall-model.js';

/** In cells. An edge without a barrier that is as long as a door is an opening. */
const MAX_OPEN = 0.8 / CELL_SIZE;
/** The share by which a printed area may differ, as by plaster or rounding. */
const PRINTED_TOLERANCE = 0.04;
/** A printed side may leave out an alcove or take in a recess, so the outline may be this many times as long or short. */
const PRINTED_SIDE_FACTOR = 1.25;
/** The undecided area, as shares of a room's: below the first the room is clear, and above the second in doubt. */
const UNDECIDED_SHARE = { clear: 0.03, doubted: 0.09 };

/** What the model makes of a place at one size. */
export interface Look extends RoomReadings {
  /** The best reading is so firm that another look would add nothing. */
  isClear: boolean;
}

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

export const bestOf = ({ readings, best }: RoomReadings): Room => readings[best];

export const isConfirmed = ({ printedArea, doubt }: Room): boolean => !!printedArea && !doubt;

const undecidedShareOf = (reading: Reading): number => reading.undecided / polygonArea(reading);

const isStable = (reading: Reading): boolean =>
  STABLE.every((threshold) => reading.thresholds.includes(threshold)) &&
  undecidedShareOf(reading) < UNDECIDED_SHARE.doubted;

/** Both are given from the shorter side. */
const sidesDiffer = (found: number[], printed: number[]): boolean =>
  found.some((side, i) => Math.abs(Math.log(side / printed[i])) > Math.log(PRINTED_SIDE_FACTOR));

function roomOf(reading: Reading, { page, scale }: WallMap, metersPerPixel: number): Room {
  const inPixels = (point: Point): Point => scaled(point, 1 / scale);
  const [outline, ...holes] = [reading.outline, ...reading.holes].map((ring) => ring.map(inPixels));
  const shape = { outline, holes };
  const labels = labelsIn(shape, page.vectors?.drawing.texts ?? []);
  const name = labels.find((label) => label.name)?.name;
  const printedArea = sum(labels.map(({ area = 0 }) => area));
  const differs = Math.abs((polygonArea(shape) * metersPerPixel ** 2) / printedArea - 1) > PRINTED_TOLERANCE;
  const sides = labels.find((label) => label.sides)?.sides;
  const hasOtherSides =
    !!sides &&
    sidesDiffer(
      extentOf(outline).map((side) => side * metersPerPixel),
      sides,
    );
  // Within a room that has its own printed area, other names are those of its parts.
  const rivals = labels.filter(({ isCertain, area }) => (printedArea && !differs ? area : isCertain));
  const doubts: [RoomDoubt, boolean][] = [
    ['several-labels', rivals.length > 1],
    ['differs-from-printed', printedArea ? differs : hasOtherSides],
    // In a stable room, a faint stretch is the stub of a wall or a piece of furniture, and leads nowhere.
    ['open-side', !printedArea && !isStable(reading) && reading.openLength > MAX_OPEN],
    ['ambiguous', !printedArea && (!isStable(reading) || isOutside(reading))],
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
export function choose({ map, readings }: Search, metersPerPixel: number): Look {
  const rooms = readings.map((reading) => roomOf(reading, map, metersPerPixel));
  const costs = readings.map(
    ({ thresholds }, i) =>
      Math.min(...thresholds.map((threshold) => Math.abs(threshold - USUAL_THRESHOLD))) -
      (isConfirmed(rooms[i]) ? 1 : 0),
  );
  const best = costs.indexOf(Math.min(...costs));
  const isFirm =
    undecidedShareOf(readings[best]) < UNDECIDED_SHARE.clear &&
    readings[best].openLength <= MAX_OPEN &&
    FIRM.some((threshold) => readings[best].thresholds.includes(threshold));
  return { readings: rooms, best, isClear: isConfirmed(rooms[best]) || (isFirm && !rooms[best].doubt) };
}
