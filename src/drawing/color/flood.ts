import type { Point } from '../../geometry/point.js';
import type { ColorGrid } from './grid.js';
import { COLOR } from './tuning.js';

const LAST = COLOR.tolerances.at(-1)!;
/** Beyond every tolerance. */
const UNREACHED = 2 * LAST;

export interface Flood {
  /** For each cell, the least tolerance at which it is joined to the seed. */
  levels: Float32Array;
  /** For each whole tolerance, how many cells are joined to the seed. */
  counts: number[];
}

/** Floods from a point at all tolerances at once, taking cells from one queue for each in turn. */
export function floodFrom(grid: ColorGrid, point: Point): Flood {
  const { width, height } = grid;
  const around = grid.cellsAround(point);
  const differences = grid.differencesFrom(grid.medianOf(around));
  const levels = new Float32Array(width * height).fill(UNREACHED);
  const queues = Array.from({ length: LAST + 1 }, (): number[] => []);
  const reach = (cell: number, from: number): void => {
    if (levels[cell] !== UNREACHED) return;
    levels[cell] = Math.max(from, differences[cell]);
    queues[Math.ceil(levels[cell])]?.push(cell);
  };
  reach(
    around.reduce((best, cell) => (differences[cell] < differences[best] ? cell : best)),
    0,
  );
  const counts: number[] = [];
  for (const queue of queues) {
    for (const cell of queue) {
      if (cell % width) reach(cell - 1, levels[cell]);
      if ((cell + 1) % width) reach(cell + 1, levels[cell]);
      if (cell >= width) reach(cell - width, levels[cell]);
      if (cell < width * (height - 1)) reach(cell + width, levels[cell]);
    }
    counts.push((counts.at(-1) ?? 0) + queue.length);
  }
  return { levels, counts };
}
