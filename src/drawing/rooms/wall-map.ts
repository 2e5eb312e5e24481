import { boundsOf, padBox, type Box } from '../../geometry/box.js';
import { clamp } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { zeros, type Tensor } from '../../neural/tensor.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { lumaAt, type Bitmap } from '../../raster/pixels.js';
import { Grid, latticeOver } from './grid.js';
import type { Page } from './types.js';
import { CELL_SIZE, INPUT_MULTIPLE, type Prediction, type WallModel } from './wall-model.js';

// Lengths are in cells.

/** A room does not leak through a gap of twice this, which is narrower than any passage. */
export const GAP_RADIUS = 4;
const TILE = 128;
/** The side of the most that the model is given at once. Its tensors then take about 100 MB. */
export const BATCH = 7 * TILE;
/** What the model needs to see around a cell to judge it. */
const CONTEXT = 96;
/** A run costs its context too, so it also takes in the tiles this near, where the next rooms are. */
const LOOK_AHEAD = 2 * TILE;
/** About 150 MB, or a square of 100 m. */
const MAX_TILES = 1024;
/** Rendered pixels to a cell's side. With fewer, hairlines are too bold. With more, a batch outgrows a canvas. */
const DETAIL = [2, 3] as const;

/** `sealed` is `barrier` grown by `GAP_RADIUS`. `luma` is the page itself, and has `detail` pixels to a cell's side. */
type Tile = Prediction & { sealed: Grid; luma: Grid };

const scaledBox = (box: Box, factor: number): Box => box.map((edge) => edge * factor) as Box;

/** The model looks at a page at scales that are this factor apart, so that a corrected scale keeps its tiles. */
export const SCALE_STEP = 2 ** (1 / 6);

/** Cells to a pixel of the picture. */
export const cellScaleFor = (metersPerPixel: number): number =>
  SCALE_STEP ** Math.round(Math.log(metersPerPixel / CELL_SIZE) / Math.log(SCALE_STEP));

/** What the model sees on a page at one scale. It is worked out in tiles, as they are asked for. */
export class WallMap {
  /** The page, in cells. */
  readonly box: Box;
  readonly detail: number;
  /** From the least recently used. */
  private readonly tiles = new Map<string, Tile>();

  /** @param scale Cells to a pixel of the picture. */
  constructor(
    readonly page: Page,
    readonly scale: number,
    private readonly model: WallModel,
  ) {
    this.box = [0, 0, Math.ceil(page.width * scale), Math.ceil(page.height * scale)];
    this.detail = page.vectors?.drawing.segments.length
      ? DETAIL[0]
      : clamp(Math.round(page.resolution / scale), ...DETAIL);
  }

  /** The part of a box that is on the page. */
  clip([left, top, right, bottom]: Box, multiple = 1): Box {
    const [width, height] = this.box.slice(2).map((side) => Math.ceil(side / multiple) * multiple);
    return [Math.max(0, left), Math.max(0, top), Math.min(width, right), Math.min(height, bottom)];
  }

  /** Makes a box ready for `read`. */
  async prepare(box: Box, pace: Pace, lookAhead = LOOK_AHEAD): Promise<void> {
    if (!this.missingIn(box).length) return;
    const [left, top, right, bottom] = this.boundsOfTiles(this.missingIn(padBox(box, lookAhead)));
    const batches = latticeOver([0, 0, right - left, bottom - top], BATCH).map(([x, y]): Box => {
      return [left + x, top + y, Math.min(right, left + x + BATCH), Math.min(bottom, top + y + BATCH)];
    });
    for (const [i, batch] of batches.entries()) {
      const missing = this.missingIn(batch);
      if (missing.length)
        await this.addTiles(missing, paceWithin(pace, i / batches.length, (i + 1) / batches.length));
    }
    for (const key of this.tiles.keys()) if (this.tiles.size > MAX_TILES) this.tiles.delete(key);
  }

  read(name: keyof Tile, box: Box): Grid {
    const grid = new Grid(name === 'luma' ? scaledBox(box, this.detail) : box);
    for (const corner of latticeOver(box, TILE)) {
      const tile = this.tiles.get(`${corner}`);
      if (tile) grid.paste(tile[name]);
    }
    return grid;
  }

  /** Marks the others as used. */
  private missingIn(box: Box): Point[] {
    return latticeOver(this.clip(box), TILE).filter((corner) => {
      const tile = this.tiles.get(`${corner}`);
      if (this.tiles.delete(`${corner}`)) this.tiles.set(`${corner}`, tile!);
      return !tile;
    });
  }

  private boundsOfTiles(corners: Point[]): Box {
    const [left, top, right, bottom] = boundsOf(corners);
    return [left, top, right + TILE, bottom + TILE];
  }

  private async addTiles(corners: Point[], pace: Pace): Promise<void> {
    const { scale, detail } = this;
    const box = this.clip(padBox(this.boundsOfTiles(corners), CONTEXT), INPUT_MULTIPLE);
    await pace(0);
    const [right, bottom] = [
      Math.min(box[2] / scale, this.page.width),
      Math.min(box[3] / scale, this.page.height),
    ];
    const bitmap = await this.page.render([box[0] / scale, box[1] / scale, right, bottom], scale * detail);
    const { ink, luma } = inkAndLumaOf(bitmap, box, detail);
    const prediction = await this.model.predict(ink, box, pace);
    const grids = Object.entries({ ...prediction, sealed: prediction.barrier.dilated(GAP_RADIUS), luma });
    for (const corner of corners) {
      const tile = this.boundsOfTiles([corner]);
      const parts = grids.map(([name, grid]) => [
        name,
        new Grid(scaledBox(tile, grid === luma ? detail : 1)).paste(grid),
      ]);
      this.tiles.set(`${corner}`, Object.fromEntries(parts) as Tile);
    }
  }
}

/** The model's input for a box, and the bitmap's own brightness. What the bitmap does not cover is white. */
function inkAndLumaOf(bitmap: Bitmap, box: Box, detail: number): { ink: Tensor; luma: Grid } {
  const { data, width, height, origin, scale } = bitmap;
  const ink = zeros(box[2] - box[0], box[3] - box[1], 3);
  const luma = new Grid(scaledBox(box, detail));
  luma.values.fill(255);
  const [left, top] = origin.map((edge, axis) => Math.round(edge * scale) - luma.box[axis]);
  const weight = 1 / (255 * detail ** 2);
  const [right, bottom] = [Math.min(luma.width, left + width), Math.min(luma.height, top + height)];
  for (let y = Math.max(0, top); y < bottom; y++)
    for (let x = Math.max(0, left), row = Math.floor(y / detail) * ink.width; x < right; x++) {
      const pixel = (y - top) * width + x - left;
      const cell = row + Math.floor(x / detail);
      luma.values[y * luma.width + x] = lumaAt(bitmap, pixel);
      for (let i = 0; i < 3; i++) ink.values[3 * cell + i] += weight * (255 - data[4 * pixel + i]);
    }
  return { ink, luma };
}
