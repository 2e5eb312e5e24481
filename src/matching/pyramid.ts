import { boxCenter, longSideOf, type Box, type Size } from '../geometry/box.js';
import { distance } from '../geometry/point.js';
import { clamp } from '../geometry/numbers.js';
import { bilinearIn } from '../raster/bilinear.js';
import { Gray } from '../raster/gray.js';
import type { Homography } from './homography.js';

/** The smallest level has at least this many pixels along its shorter side. */
const LEAST_SIDE = 16;
/** A level is read at steps of up to this many of its pixels. Wider steps would skip thin lines. */
const WIDEST_STEP = 1.5;

/** A picture's brightness at ever halved sizes. It is NaN where there is nothing to match. */
export class Pyramid {
  private readonly levels: Gray[];

  /** @param box The part of the picture that holds all there is to match. */
  constructor(
    gray: Gray,
    readonly box: Box = [0, 0, gray.width, gray.height],
  ) {
    this.levels = [gray];
    for (let level = gray; Math.min(level.width, level.height) >= 2 * LEAST_SIDE;)
      this.levels.push((level = level.halved()));
  }

  get longSide(): number {
    return longSideOf(this.box);
  }

  /** Pixels from the middle of the whole picture to that of its box. */
  get offCenter(): number {
    const [{ width, height }] = this.levels;
    return distance(boxCenter(this.box), [width / 2, height / 2]);
  }

  /** With left and right exchanged. */
  mirrored(): Pyramid {
    const [{ width, height, values }] = this.levels;
    const gray = new Gray(width, height, values.slice());
    for (let y = 0; y < height; y++) gray.values.subarray(y * width, (y + 1) * width).reverse();
    const [left, top, right, bottom] = this.box;
    return new Pyramid(gray, [width - right, top, width - left, bottom]);
  }

  /**
   * The picture as seen through a mapping.
   * @param toPicture From the pixels of the result to those of the picture.
   * @param step About how many of the picture's pixels make one of the result.
   */
  view(toPicture: Homography, { width, height }: Size, step: number): Gray {
    const depth = clamp(Math.ceil(Math.log2(step / WIDEST_STEP)) || 0, 0, this.levels.length - 1);
    const { values, width: stride, height: rows } = this.levels[depth];
    const [a, b, c, d, e, f] = toPicture.map((value) => value / 2 ** depth);
    const [g, h, i] = toPicture.slice(6);
    const view = new Gray(width, height);
    const seen = view.values;
    for (let y = 0.5, at = 0; y < height; y++)
      for (let x = 0.5; x < width; x++, at++) {
        const perW = 1 / (g * x + h * y + i);
        const u = (a * x + b * y + c) * perW - 0.5;
        const v = (d * x + e * y + f) * perW - 0.5;
        if (perW > 0 && u >= 0 && v >= 0 && u < stride - 1 && v < rows - 1) {
          seen[at] = bilinearIn(values, stride, u, v);
        } else seen[at] = NaN;
      }
    return view;
  }
}
