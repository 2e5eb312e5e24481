import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../raster/pixels.js';
import { darkness } from './ink.js';

/** A picture's darkness, from 0 for the paper to 1 for black. A pixel's centre is at whole coordinates. */
export class Tones {
  readonly width: number;
  readonly height: number;
  readonly values: Uint8Array;

  /** Each pixel is the mean of `step` by `step` of the bitmap's. */
  constructor(
    private readonly bitmap: Bitmap,
    private readonly step: number,
  ) {
    const { data } = bitmap;
    const [width, height] = [Math.floor(bitmap.width / step), Math.floor(bitmap.height / step)];
    const values = new Uint8Array(width * height);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        let total = 0;
        for (let row = y * step; row < (y + 1) * step; row++)
          for (let at = 4 * (row * bitmap.width + x * step), end = at + 4 * step; at < end; at += 4)
            total += darkness(data[at], data[at + 1], data[at + 2]);
        values[y * width + x] = (255 * total) / step ** 2 + 0.5;
      }
    [this.width, this.height, this.values] = [width, height, values];
  }

  /** Bilinear, and zero outside. */
  at(x: number, y: number): number {
    const { width, values } = this;
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < this.height - 1)) return 0;
    const column = x | 0;
    const row = y | 0;
    const at = row * width + column;
    const upper = values[at] + (x - column) * (values[at + 1] - values[at]);
    const lower = values[at + width] + (x - column) * (values[at + width + 1] - values[at + width]);
    return (upper + (y - row) * (lower - upper)) / 255;
  }

  /** The mean colour at some points, as `0xrrggbb`. */
  colorAt(points: Point[]): number {
    const { data, width } = this.bitmap;
    const starts = points.map(
      ([x, y]) => 4 * (Math.floor((y + 0.5) * this.step) * width + Math.floor((x + 0.5) * this.step)),
    );
    const mean = (channel: number): number =>
      starts.reduce((total, at) => total + (data[at + channel] ?? 255), 0) / starts.length;
    return (mean(0) << 16) | (mean(1) << 8) | mean(2);
  }
}
