import type { Box } from '../../geometry/box.js';
import type { Picture, TileRequest } from '../../image/picture.js';

/** With its gutter a tile is 1,024 texels wide, half of what every WebGL 2 device allows. */
const TILE = 1008;
/** Texels of its neighbours around a tile, so that filtering shows no seams in the first mipmaps. */
const GUTTER = 8;

/** A node of a picture's quadtree. */
export class Tile {
  readonly key: string;
  /** The pixels that it shows. */
  readonly box: Box;

  private constructor(
    private readonly picture: Picture,
    /** Texels per pixel, a power of two. */
    readonly scale: number,
    private readonly column: number,
    private readonly row: number,
    readonly parent?: Tile,
  ) {
    const side = TILE / scale;
    this.key = `${scale}/${column}/${row}`;
    this.box = [
      column * side,
      row * side,
      Math.min(picture.width, (column + 1) * side),
      Math.min(picture.height, (row + 1) * side),
    ];
  }

  static root(picture: Picture): Tile {
    const fitting = Math.floor(Math.log2(TILE / Math.max(picture.width, picture.height)));
    return new Tile(picture, 2 ** Math.min(fitting, Math.ceil(Math.log2(picture.maxScale))), 0, 0);
  }

  get isFinest(): boolean {
    return this.scale >= this.picture.maxScale;
  }

  get children(): Tile[] {
    return [0, 1, 2, 3]
      .map(
        (i) =>
          new Tile(this.picture, 2 * this.scale, 2 * this.column + (i & 1), 2 * this.row + (i >> 1), this),
      )
      .filter(({ box }) => box[0] < box[2] && box[1] < box[3]);
  }

  /** The pixels that its texture holds. */
  get request(): TileRequest {
    const { box, scale } = this;
    const span = (pixels: number): number => ((Math.ceil((pixels * scale) / GUTTER) + 2) * GUTTER) / scale;
    return {
      x: box[0] - GUTTER / scale,
      y: box[1] - GUTTER / scale,
      width: span(box[2] - box[0]),
      height: span(box[3] - box[1]),
      scale,
    };
  }
}
