import type { Moved } from './lens.js';
import { zeros } from '../linear.js';
import type { Pixel } from '../types.js';

/** Beyond this squared radius, a little outside the corners, the correction stays as it is. */
const REACH = 1.3;

/**
 * Radial distortion that is estimated: the division model of Fitzgibbon (2001), with a second term and a centre.
 * Radii count in half diagonals of the image.
 */
export class Radial {
  /** How the last straightened pixel changes with k1, k2 and the centre's two coordinates, as x, y, x, y, ... */
  readonly slopes = zeros(8);
  private readonly center: Pixel;

  constructor(
    middle: Pixel,
    private readonly radius: number,
    private readonly k1: number,
    private readonly k2: number,
    shift: Pixel,
  ) {
    this.center = [middle[0] + radius * shift[0], middle[1] + radius * shift[1]];
  }

  /** It folds no part of the image. */
  get sound(): boolean {
    return [0.5, 1, REACH].every((q) => this.divisor(q) > 0.2 && 1 - q * (this.k1 + 3 * this.k2 * q) > 0.1);
  }

  straighten(pixel: Pixel): Moved {
    const { center, radius, k1, k2, slopes } = this;
    const x = pixel[0] - center[0];
    const y = pixel[1] - center[1];
    const perSquare = 1 / (radius * radius);
    const q = Math.min(REACH, (x * x + y * y) * perSquare);
    const gain = 1 / this.divisor(q);
    const growth = q < REACH ? -2 * gain * gain * (k1 + 2 * k2 * q) * perSquare : 0;
    const xx = gain + growth * x * x;
    const xy = growth * x * y;
    const yy = gain + growth * y * y;
    const perK1 = -gain * gain * q;
    slopes[0] = perK1 * x;
    slopes[1] = perK1 * y;
    slopes[2] = perK1 * q * x;
    slopes[3] = perK1 * q * y;
    slopes[4] = radius * (1 - xx);
    slopes[5] = slopes[6] = -radius * xy;
    slopes[7] = radius * (1 - yy);
    return [center[0] + gain * x, center[1] + gain * y, xx, xy, xy, yy];
  }

  unstraighten([px, py]: Pixel): Pixel {
    const { center, radius } = this;
    const [x, y] = [px - center[0], py - center[1]];
    const straight = Math.hypot(x, y) / radius;
    let [low, high] = [0, Math.sqrt(REACH)];
    for (let round = 0; round < 50; round++) {
      const r = (low + high) / 2;
      if (r < straight * this.divisor(r * r)) low = r;
      else high = r;
    }
    const divisor = this.divisor(high * high);
    return [center[0] + divisor * x, center[1] + divisor * y];
  }

  private divisor(q: number): number {
    return 1 + q * (this.k1 + q * this.k2);
  }
}
