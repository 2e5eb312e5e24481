import { HORIZON } from '../../calibration/tuning.js';
import type { Pixel } from '../../calibration/types.js';
import { mean } from '../../geometry/numbers.js';
import { distance, midpoint } from '../../geometry/point.js';
import { clipPolygon } from '../../geometry/polygon.js';
import type { Placement } from '../../project/placement.js';
import type { Tile } from './pyramid.js';
import { rectangle, type Box } from '../../geometry/box.js';
import type { Clip, View } from './view.js';

/** The part of a tile that is in view, as triangles of clip coordinates followed by the pixel. */
export interface Patch {
  tile: Tile;
  vertices: number[];
}

export const VERTEX_SIZE = 6;

/** In device pixels: how far a flat piece may stray from the calibration. */
const TOLERANCE = 0.1;
/** In view sizes. Beyond it, 32-bit vertices lose their fractions of a pixel. */
const MAX_PIECE_SIZE = 16;
/** A texel may be stretched this much before the next level is loaded. */
const MAX_STRETCH = 1.2;
const MAX_SPLITS = 24;
/** Bounds a frame's work where a mapping is too wild to follow. */
const MAX_PIECES = 6000;

/** The planes of the view: each is negative outside. */
const SIDES: ((clip: Clip) => number)[] = [
  ([x, , , w]): number => w - x,
  ([x, , , w]): number => w + x,
  ([, y, , w]): number => w - y,
  ([, y, , w]): number => w + y,
  ([, , z, w]): number => w - z,
];

/** A convex part of the picture as the view sees it. */
interface Piece {
  pixels: Pixel[];
  corners: Clip[];
  /** Device pixels by which drawing it flat is off. */
  error: number;
  /** Device pixels per image pixel, at most. */
  magnification: number;
  /** Its longest side in device pixels. */
  size: number;
}

/** Cuts a picture into pieces that are flat enough for the GPU, and picks the tile that each is drawn from. */
class Mesher {
  readonly patches: Patch[] = [];
  private pieces = 0;

  constructor(
    private readonly placement: Placement,
    private readonly view: View,
  ) {}

  addTile(tile: Tile): void {
    const piece = this.pieceOf(tile.box);
    if (!piece) return;
    if (!tile.isFinest && piece.magnification > MAX_STRETCH * tile.scale && this.pieces < MAX_PIECES / 2) {
      for (const child of tile.children) this.addTile(child);
      return;
    }
    const vertices: number[] = [];
    this.addPiece(piece, tile.box, vertices, 0);
    if (vertices.length) this.patches.push({ tile, vertices });
  }

  private addPiece(piece: Piece, [left, top, right, bottom]: Box, vertices: number[], splits: number): void {
    const fine =
      piece.error <= TOLERANCE && piece.size <= MAX_PIECE_SIZE * Math.max(this.view.width, this.view.height);
    if (fine || splits === MAX_SPLITS || this.pieces > MAX_PIECES) return triangulate(piece, vertices);
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const quarters: Box[] = [
      [left, top, x, y],
      [x, top, right, y],
      [left, y, x, bottom],
      [x, y, right, bottom],
    ];
    for (const box of quarters) {
      const quarter = this.pieceOf(box);
      if (quarter) this.addPiece(quarter, box, vertices, splits + 1);
    }
  }

  /** Weighted by the inverse depth, a homography is linear in the pixel, so the GPU's interpolation is true perspective. */
  private project(pixel: Pixel): Clip | undefined {
    const position = this.placement.toLngLat(pixel);
    if (!position) return undefined;
    const weight = this.placement.inverseDepth(pixel);
    const [x, y, z, w] = this.view.project(position);
    return [x * weight, y * weight, z * weight, w * weight];
  }

  /** Nothing where the box is out of view or beyond the horizon. */
  private pieceOf(box: Box): Piece | undefined {
    this.pieces++;
    const pixels = clipPolygon(rectangle(...box), this.placement.inverseDepth, HORIZON.drawn);
    if (pixels.length < 3) return undefined;
    const corners = pixels.map((pixel) => this.project(pixel)) as Clip[];
    // The middle alone would not do: a conformal map bends two sides in ways that cancel there.
    const probes = [1, 2, pixels.length - 1].map(
      (far) => [far, this.project(midpoint(pixels[0], pixels[far]))] as const,
    );
    if (!corners.every(Boolean) || !probes.every(([, middle]) => middle)) return undefined;
    const bends = probes.map(
      ([far, middle]) => middle!.map((part, i) => part - (corners[0][i] + corners[far][i]) / 2) as Clip,
    );
    const isOutside = (side: (clip: Clip) => number): boolean =>
      Math.max(...corners.map(side)) < -2 * Math.max(...bends.map((bend) => Math.abs(side(bend))));
    if (SIDES.some(isOutside)) return undefined;

    const nearest = Math.min(...corners.map(([, , , w]) => w));
    if (nearest <= 0) return { pixels, corners, error: Infinity, magnification: Infinity, size: Infinity };
    const [halfWidth, halfHeight] = [this.view.width / 2, this.view.height / 2];
    const piece = { pixels, corners, error: 0, magnification: 0, size: 0 };
    for (const [x, y, , w] of bends) {
      const bend = Math.hypot(
        (Math.abs(x) + Math.abs(w)) * halfWidth,
        (Math.abs(y) + Math.abs(w)) * halfHeight,
      );
      piece.error = Math.max(piece.error, bend / nearest);
    }
    corners.forEach((to, i) => {
      const from = corners.at(i - 1)!;
      const length = Math.hypot(
        (to[0] / to[3] - from[0] / from[3]) * halfWidth,
        (to[1] / to[3] - from[1] / from[3]) * halfHeight,
      );
      // In perspective, a side is stretched most at its nearer end.
      const stretch = Math.max(to[3] / from[3], from[3] / to[3]);
      piece.size = Math.max(piece.size, length);
      piece.magnification = Math.max(
        piece.magnification,
        (stretch * length) / (distance(pixels[i], pixels.at(i - 1)!) || Infinity),
      );
    });
    return piece;
  }
}

function triangulate({ pixels, corners, error, size }: Piece, vertices: number[]): void {
  const rows = corners.map((corner, i) => [...corner, ...pixels[i]]);
  // Neighbours of different sizes part by up to their error, so each grows by as much.
  const growth = error > TOLERANCE / 10 && error <= TOLERANCE ? Math.min(0.01, (4 * error) / size) : 0;
  const middle = rows[0].map((_, k) => mean(rows.map((row) => row[k])));
  const grown = rows.map((row) => row.map((part, k) => part + growth * (part - middle[k])));
  for (let i = 2; i < grown.length; i++) vertices.push(...grown[0], ...grown[i - 1], ...grown[i]);
}

export function meshOf(root: Tile, placement: Placement, view: View): Patch[] {
  const mesher = new Mesher(placement, view);
  mesher.addTile(root);
  return mesher.patches;
}
