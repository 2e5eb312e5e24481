import { boxArea, padBox, type Box } from '../../geometry/box.js';
import { clamp } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { zeros, type Tensor } from '../../neural/tensor.js';
import { paceWithin, type Pace } from '../../pacer.js';
import { lumaAt, type Bitmap } from '../../raster/pixels.js';
import { BATCH, batchesOf, boundsOfTiles, CONTEXT, groupsOfTiles, TILE } from './batches.js';
import { Grid, latticeOver } from './grid.js';
import type { Page } from './types.js';
import { CELL_SIZE, INPUT_MULTIPLE, type Prediction, type WallModel } from './wall-model.js';

// Lengths are in cells.

/** A room does not leak through a gap of twice this, which is narrower than any passage. */
export const GAP_RADIUS = 4;
/** A run costs its context too, so it also takes in the tiles this near, where the next rooms are. */
const LOOK_AHEAD = 2 * TILE;
/** The side of the largest square that can be prepared at once, which is 112 m. */
export const KEPT_SIDE = 5 * BATCH;
/** They take 220 MB if all of them show walls. */
const MAX_TILES = ((KEPT_SIDE + 2 * LOOK_AHEAD) / TILE) ** 2;
/** Rendered pixels to a cell's side. With fewer, hairlines are too bold. With more, a batch outgrows a canvas. */
const DETAIL = [2, 3] as const;
/** In pixels: the side of the most that is rendered at once. A PDF takes about as long whatever part is asked for. */
const MAX_RENDERED = 4000;
/**
 * Most of a large sheet is margins and notes. So a search of a page with more tiles than this first sees it at half its
 * size, for an eighth of the work, and passes over each tile that has not even a faint barrier within some cells.
 */
const OVERVIEW = { tiles: 200, threshold: 0.3, reach: 16, share: 0.2 };

/** `sealed` is `barrier` grown by `GAP_RADIUS`. `luma` is the page itself, and has `detail` pixels to a cell's side. */
type Layers = Prediction & { sealed: Grid; luma: Grid };
/** A layer that it lacks is 0. */
type Tile = Partial<Layers>;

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
  prepare(box: Box, pace: Pace): Promise<void> {
    return this.addMissing(box, pace, false);
  }

  /** The same for a search of all its rooms. */
  prepareWhole(box: Box, pace: Pace): Promise<void> {
    return this.addMissing(box, pace, boxArea(this.box) > OVERVIEW.tiles * TILE ** 2);
  }

  read(name: keyof Layers, box: Box): Grid {
    const grid = new Grid(name === 'luma' ? scaledBox(box, this.detail) : box);
    for (const corner of latticeOver(box, TILE)) {
      const layer = this.tiles.get(`${corner}`)?.[name];
      if (layer) grid.paste(layer);
    }
    return grid;
  }

  private async addMissing(box: Box, pace: Pace, withOverview: boolean): Promise<void> {
    if (!this.missingIn(box).length) return;
    const batchesAcross = Math.floor((MAX_RENDERED / this.detail - 2 * CONTEXT) / BATCH);
    const blocks = groupsOfTiles(this.missingIn(padBox(box, LOOK_AHEAD)), batchesAcross * BATCH);
    for (const [corners, part] of withPaces(blocks, pace)) await this.addTiles(corners, part, withOverview);
    for (const key of this.tiles.keys()) if (this.tiles.size > MAX_TILES) this.tiles.delete(key);
  }

  /** Marks the others as used. */
  private missingIn(box: Box): Point[] {
    return latticeOver(this.clip(box), TILE).filter((corner) => {
      const tile = this.tiles.get(`${corner}`);
      if (this.tiles.delete(`${corner}`)) this.tiles.set(`${corner}`, tile!);
      return !tile;
    });
  }

  private withContext(corners: readonly Point[]): Box {
    return this.clip(padBox(boundsOfTiles(corners), CONTEXT), INPUT_MULTIPLE);
  }

  private async withBarriers(corners: Point[], bitmap: Bitmap, pace: Pace): Promise<Point[]> {
    const box = scaledBox(this.withContext(corners), 0.5);
    const [width, height] = [box[2] - box[0], box[3] - box[1]].map(
      (side) => Math.ceil(side / INPUT_MULTIPLE) * INPUT_MULTIPLE,
    );
    const seen: Box = [box[0], box[1], box[0] + width, box[1] + height];
    const barrier = await this.model.predictRoughly(inkOf(bitmap, seen, 2 * this.detail), seen, pace);
    return corners.filter((corner) =>
      new Grid(scaledBox(padBox(boundsOfTiles([corner]), OVERVIEW.reach), 0.5))
        .paste(barrier)
        .values.some((value) => value > 255 * OVERVIEW.threshold),
    );
  }

  private async addTiles(corners: Point[], pace: Pace, withOverview: boolean): Promise<void> {
    const { page, scale, detail } = this;
    const box = this.withContext(corners);
    await pace(0);
    const [right, bottom] = [Math.min(box[2] / scale, page.width), Math.min(box[3] / scale, page.height)];
    const bitmap = await page.render([box[0] / scale, box[1] / scale, right, bottom], scale * detail);
    const share = withOverview ? OVERVIEW.share : 0;
    const walled = withOverview
      ? await this.withBarriers(corners, bitmap, paceWithin(pace, 0, share))
      : corners;
    for (const corner of corners.filter((one) => !walled.includes(one)))
      this.tiles.set(`${corner}`, { outside: new Grid(boundsOfTiles([corner])).fill(255) });
    for (const [batch, part] of withPaces(batchesOf(walled), paceWithin(pace, share, 1))) {
      const seen = this.withContext(batch);
      const luma = lumaOf(bitmap, scaledBox(boundsOfTiles(batch), detail));
      const prediction = await this.model.predict(inkOf(bitmap, seen, detail), seen, part);
      const layers = Object.entries({ ...prediction, sealed: prediction.barrier.dilated(GAP_RADIUS), luma });
      for (const corner of batch) {
        const tile = boundsOfTiles([corner]);
        const parts = layers.map(([name, grid]) => [
          name,
          new Grid(scaledBox(tile, grid === luma ? detail : 1)).paste(grid),
        ]);
        this.tiles.set(`${corner}`, Object.fromEntries(parts) as Tile);
      }
    }
  }
}

/** Each group of tiles with its share of some work. */
function withPaces(groups: Point[][], pace: Pace): [Point[], Pace][] {
  const shareBefore = (index: number): number => groups.slice(0, index).flat().length / groups.flat().length;
  return groups.map((group, i) => [group, paceWithin(pace, shareBefore(i), shareBefore(i + 1))]);
}

/** Where a bitmap lies in a box of pixels at its own scale: its corner, and the part of the box that it covers. */
function placeIn({ width, height, origin, scale }: Bitmap, box: Box): { corner: Point; covered: Box } {
  const [left, top] = origin.map((edge, axis) => Math.round(edge * scale) - box[axis]);
  const [right, bottom] = [Math.min(box[2] - box[0], left + width), Math.min(box[3] - box[1], top + height)];
  return { corner: [left, top], covered: [Math.max(0, left), Math.max(0, top), right, bottom] };
}

/** What the bitmap does not cover is white. */
function lumaOf(bitmap: Bitmap, box: Box): Grid {
  const luma = new Grid(box).fill(255);
  const { corner, covered } = placeIn(bitmap, box);
  const [left, top, right, bottom] = covered;
  for (let y = top; y < bottom; y++)
    for (let x = left, row = (y - corner[1]) * bitmap.width - corner[0]; x < right; x++)
      luma.values[y * luma.width + x] = lumaAt(bitmap, row + x);
  return luma;
}

/** The model's input for a box of cells. */
function inkOf(bitmap: Bitmap, box: Box, detail: number): Tensor {
  const ink = zeros(box[2] - box[0], box[3] - box[1], 3);
  const [{ values }, { data }] = [ink, bitmap];
  const { corner, covered } = placeIn(bitmap, scaledBox(box, detail));
  const [left, top, right, bottom] = covered;
  const weight = 1 / (255 * detail ** 2);
  for (let y = top; y < bottom; y++) {
    const [pixels, cells] = [(y - corner[1]) * bitmap.width - corner[0], Math.floor(y / detail) * ink.width];
    for (let x = left; x < right; x++)
      for (let i = 0, to = 3 * (cells + Math.floor(x / detail)); i < 3; i++)
        values[to + i] += weight * (255 - data[4 * (pixels + x) + i]);
  }
  return ink;
}
