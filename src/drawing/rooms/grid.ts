import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { bilinear } from '../../raster/bilinear.js';

/** The corners of the squares of a lattice that cover a box. */
export function latticeOver([left, top, right, bottom]: Box, side: number): Point[] {
  const corners: Point[] = [];
  for (let y = Math.floor(top / side) * side; y < bottom; y += side)
    for (let x = Math.floor(left / side) * side; x < right; x += side) corners.push([x, y]);
  return corners;
}

/** A byte for each cell of a box with whole coordinates. Outside the box it reads as 0. */
export class Grid {
  readonly width: number;
  readonly height: number;
  readonly values: Uint8Array;

  constructor(readonly box: Box) {
    this.width = box[2] - box[0];
    this.height = box[3] - box[1];
    this.values = new Uint8Array(this.width * this.height);
  }

  indexOf(x: number, y: number): number {
    return (y - this.box[1]) * this.width + x - this.box[0];
  }

  get(x: number, y: number): number {
    const { box } = this;
    return x >= box[0] && y >= box[1] && x < box[2] && y < box[3] ? this.values[this.indexOf(x, y)] : 0;
  }

  /** From 0 to 1, interpolated between the cells' centres. */
  at(x: number, y: number): number {
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    return (
      bilinear(
        this.get(column, row),
        this.get(column + 1, row),
        this.get(column, row + 1),
        this.get(column + 1, row + 1),
        x - 0.5 - column,
        y - 0.5 - row,
      ) / 255
    );
  }

  fill(value: number): this {
    this.values.fill(value);
    return this;
  }

  /** Copies the cells that the two have in common. */
  paste(other: Grid): this {
    const [left, right] = [Math.max(this.box[0], other.box[0]), Math.min(this.box[2], other.box[2])];
    const bottom = Math.min(this.box[3], other.box[3]);
    for (let y = Math.max(this.box[1], other.box[1]); y < bottom && left < right; y++)
      this.values.set(
        other.values.subarray(other.indexOf(left, y), other.indexOf(right, y)),
        this.indexOf(left, y),
      );
    return this;
  }

  /** Each cell becomes the largest in the square around it. The reach triples with each pass. */
  dilated(radius: number): Grid {
    const { width, values } = this;
    const result = new Grid(this.box).paste(this);
    const [grown, across] = [result.values, new Uint8Array(values.length)];
    for (let reach = 0, step: number; reach < radius; reach += step) {
      step = Math.min(2 * reach + 1, radius - reach);
      for (let row = 0; row < grown.length; row += width)
        for (let i = row, last = row + width - 1; i <= last; i++)
          across[i] = Math.max(grown[Math.max(row, i - step)], grown[i], grown[Math.min(last, i + step)]);
      for (let i = 0, jump = step * width, end = grown.length - jump; i < grown.length; i++)
        grown[i] = Math.max(i < jump ? 0 : across[i - jump], across[i], i < end ? across[i + jump] : 0);
    }
    return result;
  }
}
