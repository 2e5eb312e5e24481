import { clamp } from '../geometry/numbers.js';
import type { Pixels } from './pixels.js';

/** Interpolates between the values at a cell's corners. `across` and `down` run from 0 to 1. */
export function bilinear(
  topLeft: number,
  topRight: number,
  bottomLeft: number,
  bottomRight: number,
  across: number,
  down: number,
): number {
  const top = topLeft + across * (topRight - topLeft);
  return top + down * (bottomLeft + across * (bottomRight - bottomLeft) - top);
}

/** Interpolates a function of whole columns and rows, at a place where the first cell's centre is (0, 0). */
export function sample(valueAt: (column: number, row: number) => number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  return bilinear(
    valueAt(column, row),
    valueAt(column + 1, row),
    valueAt(column, row + 1),
    valueAt(column + 1, row + 1),
    x - column,
    y - row,
  );
}

/**
 * Writes the colour at a point into `target`, from the index `at`. The picture's corner is (0, 0), and outside the
 * picture nothing is written.
 */
export function sampleColorInto(
  target: Uint8ClampedArray,
  at: number,
  { data, width, height }: Pixels,
  x: number,
  y: number,
): void {
  if (!(x >= 0 && y >= 0 && x <= width && y <= height)) return;
  const u = clamp(x - 0.5, 0, width - 1);
  const v = clamp(y - 0.5, 0, height - 1);
  const column = Math.floor(u);
  const row = Math.floor(v);
  const first = 4 * (row * width + column);
  const right = column + 1 < width ? 4 : 0;
  const below = row + 1 < height ? 4 * width : 0;
  for (let i = first; i < first + 4; i++)
    target[at++] = bilinear(
      data[i],
      data[i + right],
      data[i + below],
      data[i + below + right],
      u - column,
      v - row,
    );
}

/** Between four cells of a grid whose rows are `stride` apart. All four have to lie within it. */
export function bilinearIn(values: Float32Array, stride: number, x: number, y: number): number {
  const at = (y | 0) * stride + (x | 0);
  return bilinear(
    values[at],
    values[at + 1],
    values[at + stride],
    values[at + stride + 1],
    x - (x | 0),
    y - (y | 0),
  );
}
