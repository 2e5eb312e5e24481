import { distance, type Point } from '../../geometry/point.js';
import { zeros, type Vector } from '../../geometry/linear.js';
import type { Pixel } from '../types.js';
import type { MappedPoint, PlaneMapping } from './mapping.js';
import { PARAMETERS } from './parameters.js';

const MAX_STEPS = 40;
const NO_CHANGE: Vector = zeros(PARAMETERS);

/** Any smooth function of the pixel, differentiated numerically and inverted by Newton's method. */
export class CurvedMapping implements PlaneMapping {
  private readonly starts: { pixel: Pixel; point: Point }[];

  /** @param size The picture's longer side. @param starts Pixels at which the function can be trusted. */
  constructor(
    private readonly forward: (pixel: Pixel) => Point,
    private readonly size: number,
    starts: readonly Pixel[],
  ) {
    this.starts = starts.map((pixel) => ({ pixel, point: forward(pixel) }));
  }

  inverseDepth(): number {
    return 1;
  }

  toPlane(pixel: Pixel): MappedPoint | undefined {
    const [x, y] = this.forward(pixel);
    // Far outside the picture a polynomial outgrows the Earth.
    if (!(Math.abs(x) + Math.abs(y) < 1e9)) return undefined;
    const step = 1e-6 * this.size;
    const right = this.forward([pixel[0] + step, pixel[1]]);
    const below = this.forward([pixel[0], pixel[1] + step]);
    return {
      x,
      y,
      xx: (right[0] - x) / step,
      xy: (below[0] - x) / step,
      yx: (right[1] - y) / step,
      yy: (below[1] - y) / step,
      dx: NO_CHANGE,
      dy: NO_CHANGE,
    };
  }

  toPixel(target: Point): Pixel | undefined {
    const missOf = (point: Point): number => distance(point, target);
    let { pixel } = this.starts.reduce((best, one) => (missOf(one.point) < missOf(best.point) ? one : best));
    for (let round = 0; round < MAX_STEPS; round++) {
      const here = this.toPlane(pixel);
      if (!here) break;
      const { x, y, xx, xy, yx, yy } = here;
      const determinant = xx * yy - xy * yx;
      const [east, north] = [target[0] - x, target[1] - y];
      const [dx, dy] = [(yy * east - xy * north) / determinant, (xx * north - yx * east) / determinant];
      const moved = (share: number): Pixel => [pixel[0] + share * dx, pixel[1] + share * dy];
      if (Math.hypot(dx, dy) < 1e-10 * this.size) return moved(1);
      let share = 1;
      while (!(missOf(this.forward(moved(share))) < missOf([x, y])))
        if ((share /= 2) < 1e-4) return undefined;
      pixel = moved(share);
    }
    return undefined;
  }
}
