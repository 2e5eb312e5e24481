import { padBox, type Box } from '../../geometry/box.js';
import { mean, sum } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { signedArea } from '../../geometry/polygon.js';
import type { Polygon } from '../../geometry/polygon-with-holes.js';
import type { Pace } from '../../pacer.js';
import { facesOf } from './faces.js';
import { edgesOf, floorAt, meanOver, seedsAround, type Floor } from './floor.js';
import type { Grid } from './grid.js';
import { pointsAlong, ringOf, sidesOf, type Side } from './outline.js';
import { GAP_RADIUS, type WallMap } from './wall-map.js';
import { CELL_SIZE } from './wall-model.js';

// Points and lengths are in cells.

/** The probabilities from which a cell counts as a barrier. Each gives a reading, and the middle one the likeliest. */
export const THRESHOLDS = [0.1, 0.3, 0.5, 0.7, 0.9];
export const EVEN_ODDS = 0.5;
/** The search starts this far around the point, and grows by as much on each side that the floor reaches. */
const SEARCH_STEP = 3 / CELL_SIZE;
/** A floor that is wider has leaked. */
const MAX_SPAN = 70 / CELL_SIZE;
/** Floors that differ by less than this share are one reading. */
const SAME_FLOOR = 0.03;
/** A smaller island is a column, which counts as floor. */
const MIN_HOLE = 1 / CELL_SIZE ** 2;
/** How far behind a face its barrier is looked at: within the thinnest wall, and then within a usual one. */
const DEPTHS = [1.5, 3];

/** One way to read a room. */
export interface Reading extends Polygon {
  /** Those that give it. */
  thresholds: number[];
  /** One sigma of a corner. */
  sigma: number;
  /** How much of its edge is a door, and how much is no barrier. */
  doorLength: number;
  openLength: number;
  /** The mean probability that it is outside the building. */
  outside: number;
}

/** The floor at even odds, with a box that holds all of it unless it leaks out of the building or off the page. */
async function searchFloor(
  map: WallMap,
  seeds: Point[],
  pace: Pace,
): Promise<{ sealed: Grid; outside: Grid; floor?: Floor }> {
  for (let box = map.clip(padBox([...seeds[0], ...seeds[0]], SEARCH_STEP)); ;) {
    await map.prepare(box, pace);
    const [sealed, outside] = [map.read('sealed', box), map.read('outside', box)];
    const floor = floorAt(sealed, seeds, EVEN_ODDS);
    if (!floor) return { sealed, outside };
    const reached = box.map((edge, i) => floor.bounds[i] === edge);
    const grown = map.clip(
      box.map((edge, i) => edge + (reached[i] ? Math.sign(i - 1.5) * SEARCH_STEP : 0)) as Box,
    );
    const hasLeaked =
      grown.some((edge, i) => reached[i] && edge === box[i]) ||
      Math.max(sealed.width, sealed.height) > MAX_SPAN ||
      meanOver(floor, outside) > EVEN_ODDS;
    if (!reached.includes(true) || hasLeaked) return { sealed, outside, floor };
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
  const box = padBox(floor.bounds, 3 * GAP_RADIUS);
  const [barrier, door, glazing] = (['barrier', 'door', 'window'] as const).map((name) =>
    map.read(name, box),
  );
  // Squared, so that a faint barrier does not count.
  const wallAt = (point: Point): number =>
    barrier.at(...point) ** 2 * (1 - door.at(...point) - glazing.at(...point));
  const [outer, ...inner] = edgesOf(floor, barrier)
    .filter((edge, i) => !i || Math.abs(signedArea(edge)) > MIN_HOLE)
    .map((edge) => sidesOf(edge, (sides) => lengthWhere(sides, wallAt)));
  if (outer.length < 3) return undefined;
  const rings = [outer, ...inner.filter(({ length }) => length > 2)];
  const faces = rings.map((sides) => facesOf(sides, map));
  const [outline, ...holes] = faces.map(ringOf);
  const sides = rings.flat();
  const perimeter = sum(sides.map(({ length }) => length));
  const faceSigma = sum(faces.flat().map(({ sigma, length }) => sigma * length)) / perimeter;
  return {
    outline,
    holes,
    // Corners count as independent, whereas the faces of a room tend to be off in the same way. For a rectangle, that
    // makes the area's error twice as large as independent faces would, and those already move two corners each.
    sigma: 2 * faceSigma,
    doorLength: lengthWhere(sides, (point) => Math.min(barrier.at(...point), door.at(...point))),
    openLength: perimeter - lengthWhere(sides, (point) => barrier.at(...point)),
  };
}

/** The enclosed floors around a point, from the smallest, and the floor at even odds even if that is not enclosed. */
export async function readingsAt(
  map: WallMap,
  point: Point,
  pace: Pace,
): Promise<{ readings: Reading[]; floor?: Floor }> {
  const near = seedsAround(point);
  const { sealed, outside, floor } = await searchFloor(map, near, pace);
  const seeds = floor ? near.filter((seed) => floor.cells.get(...seed)) : near;
  const groups: Floor[][] = [];
  for (const threshold of THRESHOLDS) {
    const found = threshold === EVEN_ODDS ? floor : floorAt(sealed, seeds, threshold);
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
      (a, b) => Math.abs(a.threshold - EVEN_ODDS) - Math.abs(b.threshold - EVEN_ODDS),
    );
    const reading = readingOf(likeliest, map);
    const thresholds = group.map(({ threshold }) => threshold);
    return reading ? [{ ...reading, thresholds, outside: meanOver(likeliest, outside) }] : [];
  });
  return { readings, floor };
}
