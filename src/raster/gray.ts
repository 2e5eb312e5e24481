import { clamp } from '../geometry/numbers.js';
import { bilinear } from './bilinear.js';
import { lumaAt, type Pixels } from './pixels.js';

/** Brightness from 0 to 255, row by row. Its coordinates put the first cell's centre at 0, as OpenCV's do. */
export class Gray {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly values: Float32Array = new Float32Array(width * height),
  ) {}

  static of(pixels: Pixels): Gray {
    const gray = new Gray(pixels.width, pixels.height);
    for (let i = 0; i < gray.values.length; i++) gray.values[i] = lumaAt(pixels, i);
    return gray;
  }

  /** The brightness between cells. Outside, it is that of the nearest edge. */
  at(x: number, y: number): number {
    const { width, height, values } = this;
    const [u, v] = [clamp(x, 0, width - 1.001), clamp(y, 0, height - 1.001)];
    const i = Math.floor(v) * width + Math.floor(u);
    return bilinear(values[i], values[i + 1], values[i + width], values[i + width + 1], u % 1, v % 1);
  }

  halved(): Gray {
    const half = new Gray(this.width >> 1, this.height >> 1);
    const { width, values } = this;
    for (let y = 0, i = 0; y < half.height; y++)
      for (let x = 0, at = 2 * y * width; x < half.width; x++, at += 2)
        half.values[i++] = (values[at] + values[at + 1] + values[at + width] + values[at + width + 1]) / 4;
    return half;
  }
}
