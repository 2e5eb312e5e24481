import { applyGeoreference } from '../../calibration/stated.js';
import type { Pixel } from '../../calibration/types.js';
import { boundsOf, boxArea, rectangle, type Box, type Size } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { SheetImage } from '../../project/types.js';
import { invertAffine } from '../affine.js';

// Decides whether ground overlays are the tiles of one picture, and on which grid they are joined.

export interface Tile {
  image: SheetImage;
  /** From its pixels to degrees, with two more terms if it is skewed. */
  coefficients: number[];
}

export interface TileLayout extends Size {
  coefficients: number[];
  /** The grid's resolution as a share of the finest tiles'. */
  scale: number;
  /** The finest first, each with its bounds on the grid. */
  tiles: (Tile & { box: Box })[];
}

/** Joining takes a few seconds and four bytes for each of these. */
const MAX_PIXELS = 40e6;
/** The levels of a pyramid differ fourfold in the area of a pixel. Tiles within this factor are of one level. */
const SAME_LEVEL = 2;
/** Two tiles of one level that overlap by more than this share of the smaller are layers, such as floors. */
const MAX_OVERLAP = 0.25;
/** Pixels by which rounded corners may keep neighbours apart. */
const SEAM = 2;
/** A thousandth of a pixel is rounding, and must not add a row. */
const ROUNDING = 1e-3;

const pixelArea = ({ coefficients: [, a, b, , c, d] }: Tile): number => Math.abs(a * d - b * c);

/** How far two boxes overlap in x and in y. It is negative where they are apart. */
const overlapOf = (one: Box, other: Box): number[] =>
  [0, 1].map((axis) => Math.min(one[axis + 2], other[axis + 2]) - Math.max(one[axis], other[axis]));

function placedOn(grid: readonly number[], tiles: readonly Tile[]): TileLayout['tiles'] {
  const inverse = invertAffine(grid.slice(0, 6));
  return tiles.map((tile) => {
    const toGrid = (corner: Pixel): Point =>
      applyGeoreference(inverse, applyGeoreference(tile.coefficients, corner));
    return { ...tile, box: boundsOf(rectangle(0, 0, tile.image.width, tile.image.height).map(toGrid)) };
  });
}

/** Tiles of one level do not cover each other, and all hang together. Only a pyramid has several levels. */
function isOnePicture(tiles: TileLayout['tiles'], isPyramid: boolean): boolean {
  if (!isPyramid && pixelArea(tiles.at(-1)!) > SAME_LEVEL * pixelArea(tiles[0])) return false;
  const reached = new Set([tiles[0]]);
  for (const one of reached) {
    for (const other of tiles) {
      const [across, down] = overlapOf(one.box, other.box);
      if (other === one || Math.min(across, down) < -SEAM) continue;
      const isLevel = Math.abs(Math.log(pixelArea(one) / pixelArea(other))) < Math.log(SAME_LEVEL);
      const maxShared = MAX_OVERLAP * Math.min(boxArea(one.box), boxArea(other.box));
      if (isLevel && Math.max(0, across) * Math.max(0, down) > maxShared) return false;
      reached.add(other);
    }
  }
  return reached.size === tiles.length;
}

/** The grid on which tiles are joined, or nothing if they are separate pictures. */
export function layOutTiles(given: readonly Tile[], isPyramid: boolean): TileLayout | undefined {
  if (given.length < 2) return undefined;
  const sorted = given.toSorted((a, b) => pixelArea(a) - pixelArea(b));
  const finest = sorted[0].coefficients.slice(0, 6);
  const placed = placedOn(finest, sorted);
  if (!isOnePicture(placed, isPyramid)) return undefined;
  const bounds = boundsOf(placed.flatMap(({ box }) => rectangle(...box)));
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / boxArea(bounds)));
  const origin = applyGeoreference(finest, [bounds[0], bounds[1]]);
  const coefficients = finest.map((value, i) => (i % 3 ? value / scale : origin[i / 3]));
  const [width, height] = overlapOf(bounds, bounds).map((side) => Math.ceil(side * scale - ROUNDING));
  return { width, height, coefficients, scale, tiles: placedOn(coefficients, sorted) };
}
