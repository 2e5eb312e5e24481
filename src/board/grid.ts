import { clamp } from '../geometry/numbers.js';
import { distance, type Point } from '../geometry/point.js';
import { findCorners, refineCorner } from './corners.js';
import type { Gray } from '../raster/gray.js';

/** An inner corner of a checkerboard: its column and row, from any corner, and where it is seen. */
export interface BoardCorner {
  cell: Point;
  seen: Point;
}

const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const MAX_SEEDS = 40;
const MIN_CORNERS = 20;
/** A corner may be this share of a square from where its neighbours put it. */
const MAX_STRAY = 0.25;
const MIN_CONTRAST = 12;
const MIN_SIDE = 200;

const plus = (a: Point, b: Point, times = 1): Point => [a[0] + times * b[0], a[1] + times * b[1]];
const minus = (a: Point, b: Point): Point => plus(a, b, -1);
const sizeOf = ([x, y]: Point): number => Math.hypot(x, y);

/** 1 or -1 by which diagonal is the light one, where four squares of these sides meet at a point; else 0. */
function polarity(gray: Gray, at: Point, across: Point, down: Point): number {
  const [a, b, c, d] = [
    [1, 1],
    [-1, -1],
    [1, -1],
    [-1, 1],
  ].map(([u, v]) => gray.at(...plus(plus(at, across, 0.27 * u), down, 0.27 * v)));
  return Math.min(a, b) > Math.max(c, d) + MIN_CONTRAST
    ? 1
    : Math.min(c, d) > Math.max(a, b) + MIN_CONTRAST
      ? -1
      : 0;
}

/** Adds corners where their neighbours predict them, for as long as the squares keep alternating. */
function grow(gray: Gray, corners: readonly Point[], seed: Point, across: Point, down: Point): BoardCorner[] {
  const first = polarity(gray, seed, across, down);
  const queue = [{ cell: [0, 0] as Point, seen: seed, sides: [across, down] }];
  const [cells, taken] = [new Set(['0,0']), new Set([seed])];
  for (const { cell, seen, sides } of first ? queue : []) {
    STEPS.forEach((step, i) => {
      const [next, axis, sign] = [plus(cell, step), i % 2, i < 2 ? 1 : -1];
      if (cells.has(next.join())) return;
      const expected = plus(seen, sides[axis], sign);
      const reach = MAX_STRAY * Math.min(...sides.map(sizeOf));
      const found = corners.find(
        (corner) => Math.abs(corner[0] - expected[0]) < reach && distance(corner, expected) < reach,
      );
      if (!found || taken.has(found)) return;
      const there = sides.with(axis, plus([0, 0], minus(found, seen), sign));
      if (polarity(gray, found, there[0], there[1]) !== ((next[0] + next[1]) % 2 ? -first : first)) return;
      cells.add(next.join());
      taken.add(found);
      queue.push({ cell: next, seen: found, sides: there });
    });
  }
  // A corner with only one neighbour is probably a false one, just outside the board.
  const supported = queue.filter(
    ({ cell }) => STEPS.filter((step) => cells.has(plus(cell, step).join())).length > 1,
  );
  return supported.map(({ cell, seen }) => ({ cell, seen }));
}

function largestGrid(gray: Gray): BoardCorner[] {
  const corners = findCorners(gray);
  let best: BoardCorner[] = [];
  for (const seed of corners.slice(0, MAX_SEEDS)) {
    if (best.length >= MIN_CORNERS && best.some(({ seen }) => seen === seed)) continue;
    const [across, ...others] = corners
      .map((corner) => minus(corner, seed))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .slice(1, 7);
    const isAside = (side: Point): boolean =>
      Math.abs(across[0] * side[1] - across[1] * side[0]) > 0.6 * sizeOf(across) * sizeOf(side);
    for (const down of others.filter(isAside).slice(0, 2)) {
      const grid = grow(gray, corners, seed, across, down);
      if (grid.length > best.length) best = grid;
    }
  }
  return best;
}

/** The inner corners of a checkerboard of any size, to a fraction of a pixel. It need not be whole. */
export function findBoard(gray: Gray): BoardCorner[] {
  let best: BoardCorner[] = [];
  // Blurred corners and large squares are found only in a reduced picture, so each halving is tried.
  for (
    let level = gray, scale = 1;
    Math.max(level.width, level.height) >= MIN_SIDE;
    level = level.halved(), scale *= 2
  ) {
    const grid = largestGrid(level);
    if (grid.length > best.length)
      best = grid.map(({ cell, seen }) => ({
        cell,
        seen: seen.map((part) => (part + 0.5) * scale - 0.5) as Point,
      }));
  }
  const refined = best.flatMap(({ cell, seen }) => {
    const spacing = Math.min(...best.map((other) => distance(other.seen, seen) || Infinity));
    const exact = refineCorner(gray, seen, clamp(Math.round(0.25 * spacing), 3, 15));
    return exact ? [{ cell, seen: exact }] : [];
  });
  return refined.length >= MIN_CORNERS ? refined : [];
}
