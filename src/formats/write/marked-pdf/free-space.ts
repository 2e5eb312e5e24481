import type { Pixel } from '../../../calibration/types.js';
import type { SheetImage } from '../../../project/types.js';
import type { Graphics } from '../context.js';
import type { Box } from '../../../geometry/box.js';

/** Cells along the longer side, and pixels along a cell: fine enough to see a hairline. */
const [CELLS, CELL_PIXELS] = [400, 4];
/** A pixel with a channel below this is ink. A scan's paper is lighter. */
const PAPER = 232;
/** To cover one of our own labels is as bad as to cover this much of the drawing. */
const LABEL_COST = 50;

/** Knows where a picture is blank, and what has been put on it since. */
export class FreeSpace {
  private readonly costs = new Float32Array(CELLS * CELLS);
  private readonly cell: number;

  constructor(readonly image: SheetImage) {
    this.cell = Math.max(image.width, image.height) / CELLS;
  }

  async findInk(graphics: Graphics): Promise<void> {
    const context2d = await graphics.draw(this.image, CELL_PIXELS / this.cell);
    const { data, width } = context2d.getImageData(0, 0, context2d.canvas.width, context2d.canvas.height);
    for (let i = 0; i < data.length; i += 4) {
      const darkest = Math.min(data[i], data[i + 1], data[i + 2]);
      if (!data[i + 3] || darkest >= PAPER) continue;
      const [column, row] = [(i / 4) % width, i / 4 / width].map((at) => Math.floor(at / CELL_PIXELS));
      const cell = row * CELLS + column;
      this.costs[cell] = Math.max(this.costs[cell], 1 - darkest / 255);
    }
  }

  /** The mean over a box: 0 on blank paper, and 1 on black ink. */
  costOf(box: Box): number {
    const cells = this.cellsOf(box);
    return cells.reduce((sum, i) => sum + this.costs[i], 0) / cells.length;
  }

  take(box: Box, cost = LABEL_COST): void {
    for (const i of this.cellsOf(box)) this.costs[i] = Math.max(this.costs[i], cost);
  }

  /** The top left of a blank box, as near to the bottom right corner as it can be. */
  findBlank(width: number, height: number, border: number): Pixel | undefined {
    const step = 2 * this.cell;
    for (let x = this.image.width - border - width; x >= border; x -= step)
      for (let y = this.image.height - border - height; y >= border; y -= step) {
        const [left, top, right, bottom] = this.rangeOf([x, y, x + width, y + height]);
        let row = top;
        while (row < bottom && !this.costs.subarray(row * CELLS + left, row * CELLS + right).some(Boolean))
          row++;
        if (row === bottom) return [x, y];
      }
    return undefined;
  }

  private rangeOf(box: Box): number[] {
    return box.map((edge, i) =>
      Math.max(0, Math.min(CELLS, (i < 2 ? Math.floor : Math.ceil)(edge / this.cell))),
    );
  }

  private cellsOf(box: Box): number[] {
    const [left, top, right, bottom] = this.rangeOf(box);
    const across = right - left;
    return Array.from(
      { length: across * (bottom - top) },
      (_, i) => (top + Math.floor(i / across)) * CELLS + left + (i % across),
    );
  }
}
