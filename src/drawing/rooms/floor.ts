import { contours } from 'd3-contour';
import { padBox, type Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { signedArea } from '../../geometry/polygon.js';
import { Grid, latticeOver } from './grid.js';
import { GAP_RADIUS } from './wall-map.js';

// Points and lengths are in cells, and thresholds are probabilities of a barrier.

/** A point on a wall or this near to one belongs to the nearest floor. */
const SEED_REACH = 3 * GAP_RADIUS;

/** The probabilities of a barrier, out of 255, between which the model has not decided. */
const UNDECIDED = [40, 215] as const;
/** Such cells may belong to a floor this far behind its faces, as behind a curtain or a row of units. */
const UNDECIDED_REACH = 8;

/** The connected cells that keep `GAP_RADIUS` from every barrier. */
export interface Floor {
  threshold: number;
  cells: Grid;
  count: number;
  bounds: Box;
}

/** The nearest first. */
const SEED_OFFSETS = latticeOver(padBox([0, 0, 1, 1], SEED_REACH), 1).sort(
  (a, b) => Math.hypot(...a) - Math.hypot(...b),
);

/** The cells around a point from which to look for its floor. */
export const seedsAround = ([x, y]: Point): Point[] =>
  SEED_OFFSETS.map((offset) => [Math.floor(x) + offset[0], Math.floor(y) + offset[1]]);

/** Floods from the first seed that is floor, a row's run at a time. */
export function floorAt(sealed: Grid, seeds: readonly Point[], threshold: number): Floor | undefined {
  const { width, height, values, box } = sealed;
  const limit = 255 * threshold;
  const seed = seeds.find(
    ([x, y]) => x >= box[0] && y >= box[1] && x < box[2] && y < box[3] && sealed.get(x, y) < limit,
  );
  if (!seed) return undefined;
  const cells = new Grid(box);
  const filled = cells.values;
  const isFree = (i: number): boolean => values[i] < limit && !filled[i];
  const pending = [sealed.indexOf(...seed)];
  const queueRuns = (from: number, to: number): void => {
    for (let i = from; i < to; i++) if (isFree(i) && (i === from || values[i - 1] >= limit)) pending.push(i);
  };
  let [left, top, right, bottom, count] = [width, height, 0, 0, 0];
  while (pending.length) {
    let from = pending.pop()!;
    if (!isFree(from)) continue;
    const y = Math.floor(from / width);
    let to = from + 1;
    while (from > y * width && isFree(from - 1)) from--;
    while (to < (y + 1) * width && isFree(to)) to++;
    filled.fill(255, from, to);
    count += to - from;
    left = Math.min(left, from - y * width);
    right = Math.max(right, to - y * width);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y + 1);
    if (y > 0) queueRuns(from - width, to - width);
    if (y + 1 < height) queueRuns(from + width, to + width);
  }
  return { threshold, cells, count, bounds: [box[0] + left, box[1] + top, box[0] + right, box[1] + bottom] };
}

/**
 * The mean probability that a floor is outside the building. Only its cells beside a barrier count, as the model cannot
 * tell the middle of a hall from blank paper. Both grids have the same box.
 */
export function outsideOf({ cells, bounds }: Floor, { values, width, box }: Grid): number {
  const filled = cells.values;
  const [left, right] = [Math.max(bounds[0], box[0] + 1), Math.min(bounds[2], box[2] - 1)];
  let [total, count] = [0, 0];
  for (let y = Math.max(bounds[1], box[1] + 1); y < Math.min(bounds[3], box[3] - 1); y++)
    for (let i = cells.indexOf(left, y), end = i + right - left; i < end; i++) {
      if (!filled[i] || filled[i - 1] & filled[i + 1] & filled[i - width] & filled[i + width]) continue;
      total += values[i];
      count++;
    }
  return count && total / count / 255;
}

/** The number of cells in and around a floor that may be either floor or barrier. The thin blur of a face is left out. */
export function undecidedIn({ cells }: Floor, barrier: Grid): number {
  const { values, width, box } = barrier;
  const near = new Grid(box).paste(cells).dilated(GAP_RADIUS + UNDECIDED_REACH).values;
  const isUndecided = (i: number): boolean => values[i] > UNDECIDED[0] && values[i] < UNDECIDED[1];
  const around = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);
  let count = 0;
  for (let i = 0; i < values.length; i++)
    if (near[i] && isUndecided(i) && around.every((step) => isUndecided(i + step))) count++;
  return count;
}

/** The floor's edges along the faces of its barriers, the outer one first. The floor is at negative `across`. */
export function edgesOf({ cells, bounds, threshold }: Floor, barrier: Grid): Point[][] {
  const box = padBox(bounds, GAP_RADIUS + 2);
  const { width, height, values } = new Grid(box).paste(cells).dilated(GAP_RADIUS + 1);
  const walls = new Grid(box).paste(barrier).values;
  for (let i = 0; i < values.length; i++) values[i] &= 255 - walls[i];
  // The model is trained so that a half is the face. A higher threshold has to pass over fainter walls.
  const level = 255 * (1 - Math.max(threshold, 0.5));
  const polygons = contours()
    .size([width, height])
    .contour(values as unknown as number[], level).coordinates as Point[][][];
  const sizeOf = ([outer]: Point[][]): number => Math.abs(signedArea(outer));
  return polygons
    .reduce((largest, one) => (sizeOf(one) > sizeOf(largest) ? one : largest))
    .map((ring) =>
      ring
        .map(([x, y]): Point => [x + box[0], y + box[1]])
        .reverse()
        .slice(1),
    );
}
