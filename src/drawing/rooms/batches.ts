import { boundsOf, boxArea, padBox, type Box } from '../../geometry/box.js';
import { sum } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';

// Groups tiles into the boxes that are rendered or given to the model. A tile is named by its corner, in cells.

export const TILE = 128;
/** The side of the most that the model is given at once. Its tensors then take about 100 MB. */
export const BATCH = 7 * TILE;
/** What the model needs to see around a cell to judge it. */
export const CONTEXT = 64;

export function boundsOfTiles(corners: readonly Point[]): Box {
  const [left, top, right, bottom] = boundsOf(corners);
  return [left, top, right + TILE, bottom + TILE];
}

/** By the squares of a lattice that starts at the tiles' own corner. */
export function groupsOfTiles(corners: readonly Point[], side: number): Point[][] {
  const [left, top] = boundsOf(corners);
  const groups = new Map<string, Point[]>();
  for (const [x, y] of corners) {
    const key = `${Math.floor((x - left) / side)} ${Math.floor((y - top) / side)}`;
    groups.set(key, [...(groups.get(key) ?? []), [x, y]]);
  }
  return [...groups.values()];
}

const costOf = (groups: readonly Point[][]): number =>
  sum(groups.map((corners) => boxArea(padBox(boundsOfTiles(corners), CONTEXT))));

/** Cuts a group in two for as long as that leaves out more cells than the new context adds. */
function cutApart(corners: Point[]): Point[][] {
  const cuts = [0, 1].flatMap((axis) =>
    [...new Set(corners.map((corner) => corner[axis]))].map((at) => [
      corners.filter((corner) => corner[axis] < at),
      corners.filter((corner) => corner[axis] >= at),
    ]),
  );
  const best = cuts.filter(([before]) => before.length).sort((a, b) => costOf(a) - costOf(b))[0];
  return best && costOf(best) < costOf([corners]) ? best.flatMap(cutApart) : [corners];
}

/** Groups that the model can take at once, and that cover little besides these tiles. */
export const batchesOf = (corners: readonly Point[]): Point[][] =>
  groupsOfTiles(corners, BATCH).flatMap(cutApart);
