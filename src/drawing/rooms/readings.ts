import { padBox, type Box } from '../../geometry/box.js';
import { mean, sum } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { signedArea } from '../../geometry/polygon.js';
import type { Polygon } from '../../geometry/polygon-with-holes.js';
import type { Pace } from '../../pacer.js';
import { facesOf } from './faces.js';
import { edgesOf, floorAt, outsideOf, seedsAround, undecidedIn, type Floor } from './floor.js';
import type { Grid } from './grid.js';
import { openingsOf } from './openings.js';
import { pointsAlong, RECESS, ringOf, sidesOf, type Side } from './outline.js';
import type { RoomOpening } from './types.js';
import { GAP_RADIUS, type WallMap } from './wall-map.js';
import { CELL_SIZE, EVEN_ODDS } from './wall-model.js';

// Points and lengths are in cells.

/** The probabilities from which a cell counts as a barrier. Each gives a reading. */
const THRESHOLDS = [0.1, 0.25, 0.4, 0.55, 0.75, 0.9];
/** That of the likeliest reading. It is below even odds, because a floor leaks through the faintest place of a door. */
export const USUAL_THRESHOLD = 0.4;
/** A reading is beyond doubt if it holds from the first of these thresholds to the second. */
export const STABLE = [0.25, 0.55];
/** One that holds at either of these as well needs no second look. */
export const FIRM = [0.1, 0.75];
/** The search starts this far around the point, and grows by as much on each side that the floor reaches. */
const SEARCH_STEP = 3 / CELL_SIZE;
/** The depth of a usual room. */
const NEIGHBOUR = 4 / CELL_SIZE;
/** A wider floor has leaked. The model may take a bare room for outdoors, so that alone does not end the search. */
const MAX_SPAN = { indoors: 70 / CELL_SIZE, outdoors: 20 / CELL_SIZE };
/** Floors that differ by less than this share are one reading. */
const SAME_FLOOR = 0.03;
/** A smaller island is a column, which counts as floor. */
const MIN_HOLE = 1 / CELL_SIZE ** 2;
/** One sigma of a room's area, as a share of the undecided area. Judged: most of that is wall, or wall's blur. */
const UNDECIDED_SIGMA = 0.15;
/** How far behind a face its barrier is looked at: within the thinnest wall, and then within a usual one. */
const DEPTHS = [1.5, 3];

/** One way to read a room. */
export interface Reading extends Polygon {
  /** The thresholds that give it. */
  thresholds: number[];
  /** One sigma of a corner. */
  sigma: number;
  openings: RoomOpening[];
  /** How much of its edge is no barrier. */
  openLength: number;
  /** The area in and around it that may be either floor or barrier. */
  undecided: number;
  /** The mean probability that it is outside the building. */
  outside: number;
}

/** The readings at a point, and the map that they are on. */
export interface Search {
  map: WallMap;
  readings: Reading[];
}

/** Grows a box until it holds all of a floor, or the floor has leaked out of the building or off the page. */
async function searchFloor(
  map: WallMap,
  start: Box,
  seeds: Point[],
  threshold: number,
  pace: Pace,
): Promise<{ sealed: Grid; floor?: Floor }> {
  for (let box = start; ;) {
    await map.prepare(box, pace);
    const sealed = map.read('sealed', box);
    const floor = floorAt(sealed, seeds, threshold);
    const reached = box.map((edge, i) => floor?.bounds[i] === edge);
    if (!floor || !reached.includes(true)) return { sealed, floor };
    const grown = map.clip(
      box.map((edge, i) => edge + (reached[i] ? Math.sign(i - 1.5) * SEARCH_STEP : 0)) as Box,
    );
    const span = Math.max(sealed.width, sealed.height);
    const hasLeaked =
      grown.some((edge, i) => reached[i] && edge === box[i]) ||
      span > MAX_SPAN.indoors ||
      (span > MAX_SPAN.outdoors && outsideOf(floor, map.read('outside', box)) > EVEN_ODDS);
    if (hasLeaked) return { sealed, floor };
    box = grown;
  }
}

/** The length of some sides at which a probability behind them is above even odds. */
const lengthWhere = (sides: readonly Side[], probabilityAt: (point: Point) => number): number =>
  sum(
    sides.map((side) => {
      const rows = DEPTHS.map((depth) => pointsAlong(side, Infinity, depth).map(probabilityAt));
      return side.length * mean(rows[0].map((_, i) => Number(rows.some((row) => row[i] > EVEN_ODDS))));
    }),
  );

function readingOf(floor: Floor, map: WallMap): Omit<Reading, 'thresholds' | 'outside'> | undefined {
  const box = padBox(floor.bounds, 2 * GAP_RADIUS + RECESS.depth);
  const [barrier, sealed, door, glazing] = (['barrier', 'sealed', 'door', 'window'] as const).map((name) =>
    map.read(name, box),
  );
  const doorOrWindowAt = (point: Point): number => door.at(...point) + glazing.at(...point);
  // Squared, so that a faint barrier does not count.
  const wallAt = (point: Point): number => barrier.at(...point) ** 2 * (1 - doorOrWindowAt(point));
  const edges = edgesOf(floor, barrier).filter((edge, i) => !i || Math.abs(signedArea(edge)) > MIN_HOLE);
  const [outer, ...inner] = edges.map((edge) => sidesOf(edge, (sides) => lengthWhere(sides, wallAt)));
  if (outer.length < 3) return undefined;
  const rings = [outer, ...inner.filter(({ length }) => length > 2)];
  const faces = rings.map((sides) => facesOf(sides, map));
  const [outline, ...holes] = faces.map(ringOf);
  const perimeter = sum(rings.flat().map(({ length }) => length));
  const faceSigma = Math.sqrt(sum(faces.flat().map(({ sigma, length }) => sigma ** 2 * length)) / perimeter);
  const undecided = undecidedIn(floor, barrier);
  return {
    outline,
    holes,
    // A margin takes the corners as independent, but faces tend to be off alike. For a rectangle's area, that is a factor of 2.
    sigma: 2 * Math.hypot(faceSigma, (UNDECIDED_SIGMA * undecided) / perimeter),
    undecided,
    openings: openingsOf([outline, ...holes], { barrier, door, window: glazing }),
    // An edge has about one point to a cell.
    openLength: edges.flat().filter((point) => sealed.at(...point) < STABLE[1]).length,
  };
}

/** The enclosed floors around a point, from the smallest, and the usual floor even if that is not enclosed. */
export async function readingsAt(
  map: WallMap,
  point: Point,
  pace: Pace,
): Promise<{ readings: Reading[]; floor?: Floor }> {
  const near = seedsAround(point);
  const start = map.clip(padBox([...near[0], ...near[0]], SEARCH_STEP));
  const usual = await searchFloor(map, start, near, USUAL_THRESHOLD, pace);
  const seeds = usual.floor ? near.filter((seed) => usual.floor!.cells.get(...seed)) : near;
  // The highest thresholds tend to flood the whole building, so they count only where they add no more than a neighbour.
  const around = usual.floor ? map.clip(padBox(usual.floor.bounds, NEIGHBOUR)) : start;
  const { sealed } = await searchFloor(map, around, seeds, STABLE[1], pace);
  const outside = map.read('outside', sealed.box);
  const groups: Floor[][] = [];
  for (const threshold of THRESHOLDS) {
    const found = floorAt(sealed, seeds, threshold);
    if (!found) continue;
    if (found.bounds.some((edge, i) => edge === sealed.box[i])) break;
    const last = groups.at(-1);
    // Each threshold moves every face a little, which is no other reading.
    const [width, height] = [found.bounds[2] - found.bounds[0], found.bounds[3] - found.bounds[1]];
    if (last && found.count - last.at(-1)!.count < SAME_FLOOR * found.count + 2 * (width + height))
      last.push(found);
    else groups.push([found]);
  }
  const readings = groups.flatMap((group) => {
    const [likeliest] = group.toSorted(
      (a, b) => Math.abs(a.threshold - USUAL_THRESHOLD) - Math.abs(b.threshold - USUAL_THRESHOLD),
    );
    const reading = readingOf(likeliest, map);
    const thresholds = group.map(({ threshold }) => threshold);
    return reading ? [{ ...reading, thresholds, outside: outsideOf(likeliest, outside) }] : [];
  });
  return { readings, floor: usual.floor };
}
