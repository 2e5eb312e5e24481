import { clamp, median } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { luma, type Bitmap } from '../../raster/pixels.js';
import type { Box } from '../../geometry/box.js';
import { COLOR } from './tuning.js';

/** Lightness and two of hue: Y, Cb and Cr of ITU-R BT.601. */
export type Color = [number, number, number];

/** A part of a bitmap in square cells, each with the mean colour of its pixels. */
export class ColorGrid {
  readonly width: number;
  readonly height: number;
  /** The side of a cell, in the bitmap's pixels. */
  readonly step: number;
  private readonly corner: Point;
  private readonly channels: Float32Array[];

  /** `box` is in the picture's pixels. */
  constructor(
    private readonly bitmap: Bitmap,
    box: Box,
  ) {
    const [left, top, right, bottom] = box.map((edge, i) => {
      const size = i % 2 ? bitmap.height : bitmap.width;
      return clamp(Math.round((edge - bitmap.origin[i % 2]) * bitmap.scale), 0, size);
    });
    this.corner = [left, top];
    this.step = Math.max(1, Math.ceil(Math.sqrt(((right - left) * (bottom - top)) / COLOR.maxCells)));
    this.width = Math.floor((right - left) / this.step);
    this.height = Math.floor((bottom - top) / this.step);
    this.channels = this.meanColors();
  }

  /** The side of a cell in the picture's pixels. */
  get cellSize(): number {
    return this.step / this.bitmap.scale;
  }

  toGrid(point: Point): Point {
    const [x, y] = point.map(
      (value, axis) => (value - this.bitmap.origin[axis]) * this.bitmap.scale - this.corner[axis],
    );
    return [x / this.step, y / this.step];
  }

  toPicture(point: Point): Point {
    const [x, y] = point.map((value, axis) => (value * this.step + this.corner[axis]) / this.bitmap.scale);
    return [x + this.bitmap.origin[0], y + this.bitmap.origin[1]];
  }

  /** The index of the cell that is nearest to a point of the grid. */
  cellAt([x, y]: Point): number {
    return clamp(Math.floor(y), 0, this.height - 1) * this.width + clamp(Math.floor(x), 0, this.width - 1);
  }

  /** The cells within the seed's radius of a point of the picture. */
  cellsAround(point: Point): number[] {
    const [[x, y], side] = [this.toGrid(point), 2 * COLOR.seedRadius + 1];
    return Array.from({ length: side * side }, (_, i) =>
      this.cellAt([x - COLOR.seedRadius + (i % side), y - COLOR.seedRadius + Math.floor(i / side)]),
    );
  }

  medianOf(cells: readonly number[]): Color {
    return this.channels.map((values) => median(cells.map((cell) => values[cell]))) as Color;
  }

  /** How far each cell's colour is from a given one. */
  differencesFrom([y, cb, cr]: Color): Float32Array {
    const [lightness, blue, red] = this.channels;
    return lightness.map((value, i) =>
      Math.sqrt((COLOR.lightness * (value - y)) ** 2 + (blue[i] - cb) ** 2 + (red[i] - cr) ** 2),
    );
  }

  private meanColors(): Float32Array[] {
    const { width, height, step, corner, bitmap } = this;
    const [lightness, blue, red] = [0, 1, 2].map(() => new Float32Array(width * height));
    for (let cell = 0; cell < width * height; cell++) {
      const [left, top] = [corner[0] + step * (cell % width), corner[1] + step * Math.floor(cell / width)];
      let [r, g, b] = [0, 0, 0];
      for (let y = top; y < top + step; y++) {
        for (let at = 4 * (y * bitmap.width + left), end = at + 4 * step; at < end; at += 4) {
          r += bitmap.data[at];
          g += bitmap.data[at + 1];
          b += bitmap.data[at + 2];
        }
      }
      lightness[cell] = luma(r, g, b) / step ** 2;
      blue[cell] = 0.564 * (b / step ** 2 - lightness[cell]);
      red[cell] = 0.713 * (r / step ** 2 - lightness[cell]);
    }
    return [lightness, blue, red];
  }
}
