import type { MovedPoint } from './lens.js';
import type { Point } from '../../geometry/point.js';
import type { Pixel } from '../types.js';

/** Beyond this squared radius, a little outside the corners, the correction stays as it is. */
const MAX_SQUARED_RADIUS = 1.3;

/**
 * Radial distortion that is estimated: the division model of Fitzgibbon (2001), with a second term and a centre.
 * Radii count in half diagonals of the image.
 */
export class Radial {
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

  /** Whether it folds no part of the image. */
  get isRegular(): boolean {
    return [0.5, 1, MAX_SQUARED_RADIUS].every(
      (q) => this.divisor(q) > 0.2 && 1 - q * (this.k1 + 3 * this.k2 * q) > 0.1,
    );
  }

  /** Where a pixel would be through a perfect lens, and how that changes with k1, k2 and the centre's x and y. */
  undistort(pixel: Pixel): { moved: MovedPoint; byParameter: Point[] } {
    const { center, radius, k1, k2 } = this;
    const x = pixel[0] - center[0];
    const y = pixel[1] - center[1];
    const perSquare = 1 / (radius * radius);
    const q = Math.min(MAX_SQUARED_RADIUS, (x * x + y * y) * perSquare);
    const gain = 1 / this.divisor(q);
    const growth = q < MAX_SQUARED_RADIUS ? -2 * gain * gain * (k1 + 2 * k2 * q) * perSquare : 0;
    const xx = gain + growth * x * x;
    const xy = growth * x * y;
    const yy = gain + growth * y * y;
    const perK1 = -gain * gain * q;
    return {
      moved: [center[0] + gain * x, center[1] + gain * y, xx, xy, xy, yy],
      byParameter: [
        [perK1 * x, perK1 * y],
        [perK1 * q * x, perK1 * q * y],
        [radius * (1 - xx), -radius * xy],
        [-radius * xy, radius * (1 - yy)],
      ],
    };
  }

  distort([px, py]: Pixel): Pixel {
    const { center, radius } = this;
    const [x, y] = [px - center[0], py - center[1]];
    const straight = Math.hypot(x, y) / radius;
    let [low, high] = [0, Math.sqrt(MAX_SQUARED_RADIUS)];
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
