import { isPictured } from '../drawing/pictured.js';
import type { Drawing } from '../drawing/types.js';
import { boundsOf, type Box, type Size } from '../geometry/box.js';
import { clamp } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';
import { bitmapOf } from '../image/bitmap.js';
import type { Picture } from '../image/picture.js';
import { lumaAt, type Pixels } from '../raster/pixels.js';

/** Cells along a picture's longer side. On an A0 sheet, a room's name is then three cells high. */
const CELLS = 1280;
/** What a cell of known text and one that a drawn line crosses count for. Lettering made of lines adds up by itself. */
const WEIGHTS = { text: 255, line: 60 };

/** How much a plan shows in each of its parts, so that labels can keep off its text and its lines. */
export class Ink {
  /** A summed-area table, with a first row and column of zeros. */
  private readonly sums: Uint32Array;
  private readonly scale: number;
  private readonly columns: number;
  private readonly rows: number;

  /** @param pixels The whole picture at `Ink.scaleOf`, where it is more than its vectors. */
  constructor(picture: Size, drawing?: Drawing, pixels?: Pixels) {
    this.scale = Ink.scaleOf(picture);
    const columns = (this.columns = Math.ceil(picture.width * this.scale));
    const rows = (this.rows = Math.ceil(picture.height * this.scale));
    const cells = new Uint8ClampedArray(columns * rows);
    if (pixels) this.addContrast(cells, pixels);
    else if (drawing) this.addLines(cells, drawing);
    if (drawing) this.addTexts(cells, drawing);
    const sums = (this.sums = new Uint32Array((columns + 1) * (rows + 1)));
    for (let y = 0; y < rows; y++) {
      for (let x = 0, inRow = 0; x < columns; x++) {
        inRow += cells[y * columns + x];
        sums[(y + 1) * (columns + 1) + x + 1] = sums[y * (columns + 1) + x + 1] + inRow;
      }
    }
  }

  static scaleOf({ width, height }: Size): number {
    return CELLS / Math.max(width, height);
  }

  /** Of a box of the picture, from 0 for bare paper to 1 for solid text. */
  within(box: Box): number {
    const [left, top, right, bottom] = this.cellsOf(box);
    const at = (x: number, y: number): number => this.sums[y * (this.columns + 1) + x];
    const total = at(right, bottom) - at(left, bottom) - at(right, top) + at(left, top);
    return total && total / (255 * (right - left) * (bottom - top));
  }

  /** The same for boxes on the screen near a point, where the view may be turned. */
  around([x, y]: Point, toPixel: (point: Point) => Point | undefined): ((box: Box) => number) | undefined {
    const [here, right, below] = [toPixel([x, y]), toPixel([x + 1, y]), toPixel([x, y + 1])];
    if (!here || !right || !below) return undefined;
    const part = (axis: number, across: number, down: number): number =>
      here[axis] + (across - x) * (right[axis] - here[axis]) + (down - y) * (below[axis] - here[axis]);
    const pixelAt = (across: number, down: number): Point => [part(0, across, down), part(1, across, down)];
    return ([x0, y0, x1, y1]) =>
      this.within(boundsOf([pixelAt(x0, y0), pixelAt(x1, y0), pixelAt(x1, y1), pixelAt(x0, y1)]));
  }

  /** The cells that a box touches. The right and bottom ones lie beyond it. */
  private cellsOf(box: Box): Box {
    return box.map((edge, i) =>
      clamp(Math[i < 2 ? 'floor' : 'ceil'](edge * this.scale), 0, i % 2 ? this.rows : this.columns),
    ) as Box;
  }

  /** Contrast rather than darkness, since a tinted room is as good a place as a white one. */
  private addContrast(cells: Uint8ClampedArray, pixels: Pixels): void {
    const { width, height } = pixels;
    for (let y = 1; y < height; y++) {
      for (let x = 1; x < width; x++) {
        const i = y * width + x;
        const own = lumaAt(pixels, i);
        cells[y * this.columns + x] =
          Math.abs(own - lumaAt(pixels, i - 1)) + Math.abs(own - lumaAt(pixels, i - width));
      }
    }
  }

  private addLines(cells: Uint8ClampedArray, { segments }: Drawing): void {
    const { scale, columns, rows } = this;
    for (let i = 0; i < segments.length; i += 4) {
      const [x0, y0] = [scale * segments[i], scale * segments[i + 1]];
      const [dx, dy] = [scale * segments[i + 2] - x0, scale * segments[i + 3] - y0];
      const steps = clamp(Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))), 1, CELLS);
      for (let step = 0; step <= steps; step++) {
        const [x, y] = [Math.floor(x0 + (dx * step) / steps), Math.floor(y0 + (dy * step) / steps)];
        if (x >= 0 && x < columns && y >= 0 && y < rows) cells[y * columns + x] = WEIGHTS.line;
      }
    }
  }

  private addTexts(cells: Uint8ClampedArray, { texts }: Drawing): void {
    for (const { origin, direction, length, size } of texts) {
      const [[x, y], [dx, dy]] = [origin, direction];
      const far: Point = [x + length * dx + 0.7 * size * dy, y + length * dy - 0.7 * size * dx];
      const [left, top, right, bottom] = this.cellsOf(boundsOf([origin, far]));
      for (let row = top; row < bottom; row++)
        cells.fill(WEIGHTS.text, row * this.columns + left, row * this.columns + right);
    }
  }
}

/** A vector drawing is not rendered for this, which for a dense one would take seconds. */
export async function readInk(picture: Picture, drawing?: Drawing): Promise<Ink> {
  const whole: Box = [0, 0, picture.width, picture.height];
  const pixels = isPictured(drawing) ? await bitmapOf(picture, whole, Ink.scaleOf(picture)) : undefined;
  return new Ink(picture, drawing, pixels);
}
