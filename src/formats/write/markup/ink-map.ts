import type { Box, Size } from '../../../geometry/box.js';
import { clamp } from '../../../geometry/numbers.js';
import type { Point } from '../../../geometry/point.js';
import { paceWithin, type Pace } from '../../../pacer.js';
import type { SheetImage } from '../../../project/types.js';
import { forEachStrip } from '../bulk.js';
import type { Graphics } from '../context.js';

/** Cells along the longer side, and pixels along a cell: fine enough to see a hairline. */
const [CELLS, CELL_PIXELS] = [400, 4];
/** A pixel with a channel below this is ink. A scan's paper is lighter. */
const MIN_PAPER = 232;
const STRIDE = CELLS + 1;

/** A grid over a picture that knows how dark each cell is. Boxes are in the picture's pixels. */
export class InkMap {
  /** From 0 on blank paper to 255. */
  private readonly ink = new Uint8Array(CELLS * CELLS);
  private readonly cellSize: number;
  /** A summed-area table of the ink. It is dropped when that changes, and made again when it is needed. */
  private sums?: Uint32Array;

  static async of(image: SheetImage, graphics: Graphics, pace: Pace): Promise<InkMap> {
    const map = new InkMap(image);
    const canvas = await graphics.draw(image, CELL_PIXELS / map.cellSize, paceWithin(pace, 0, 0.8));
    await forEachStrip(canvas.canvas, paceWithin(pace, 0.8, 1), (top, rows) => {
      const { data, width } = canvas.getImageData(0, top, canvas.canvas.width, rows);
      for (let i = 0; i < width * rows; i++) {
        const darkest = Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]);
        if (!data[4 * i + 3] || darkest >= MIN_PAPER) continue;
        const cell =
          Math.floor((top + i / width) / CELL_PIXELS) * CELLS + Math.floor((i % width) / CELL_PIXELS);
        map.ink[cell] = Math.max(map.ink[cell], 255 - darkest);
      }
    });
    return map;
  }

  private constructor(private readonly size: Size) {
    this.cellSize = Math.max(size.width, size.height) / CELLS;
  }

  /** The mean over a box: 0 on blank paper, and 1 on black. */
  inkIn(box: Box): number {
    const sums = (this.sums ??= this.summedAreas());
    const [left, top, right, bottom] = this.cellsOf(box);
    const above = (row: number): number => sums[row * STRIDE + right] - sums[row * STRIDE + left];
    return (above(bottom) - above(top)) / (255 * (right - left) * (bottom - top));
  }

  /** Counts a box as black from now on. */
  cover(box: Box): void {
    const [left, top, right, bottom] = this.cellsOf(box);
    for (let row = top; row < bottom; row++) this.ink.fill(255, row * CELLS + left, row * CELLS + right);
    this.sums = undefined;
  }

  /** The top left of a blank box, as near to the bottom right corner as it can be. */
  findBlank(width: number, height: number, border: number): Point | undefined {
    const step = 2 * this.cellSize;
    for (let x = this.size.width - border - width; x >= border; x -= step)
      for (let y = this.size.height - border - height; y >= border; y -= step)
        if (!this.inkIn([x, y, x + width, y + height])) return [x, y];
    return undefined;
  }

  private cellsOf(box: Box): number[] {
    return box.map((edge, i) => clamp((i < 2 ? Math.floor : Math.ceil)(edge / this.cellSize), 0, CELLS));
  }

  private summedAreas(): Uint32Array {
    const sums = new Uint32Array(STRIDE * STRIDE);
    for (let row = 0; row < CELLS; row++)
      for (let column = 0, inRow = 0; column < CELLS; column++) {
        inRow += this.ink[row * CELLS + column];
        sums[(row + 1) * STRIDE + column + 1] = sums[row * STRIDE + column + 1] + inRow;
      }
    return sums;
  }
}
