import type { Size } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';

/** Red, green, blue and alpha for each pixel, row by row, as in `ImageData`. */
export interface Pixels<Buffer extends ArrayBufferLike = ArrayBufferLike> extends Size {
  data: Uint8ClampedArray<Buffer>;
}

/** A picture on white, or a part of one. */
export interface Bitmap extends Pixels {
  /** Its own pixels to one of the picture's. */
  scale: number;
  /** Where its top left corner is on the picture. */
  origin: Point;
}

/** Brightness by ITU-R BT.601, on the channels' own scale. A JPEG keeps it sharper than colour. */
export const luma = (red: number, green: number, blue: number): number =>
  0.299 * red + 0.587 * green + 0.114 * blue;

/** The luma of the pixel with this index. */
export const lumaAt = ({ data }: Pixels, index: number): number =>
  luma(data[4 * index], data[4 * index + 1], data[4 * index + 2]);
