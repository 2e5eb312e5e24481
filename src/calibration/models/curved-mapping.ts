import type { Point } from '../../geodesy/types.js';
import { FLAT_FRAME } from './frame.js';
import { Sample, type PlaneMapping } from './mapping.js';
import type { Pixel } from '../types.js';

const MOST_STEPS = 40;
const local = new Sample();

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

  nearness(): number {
    return 1;
  }

  sample([x, y]: Pixel, out: Sample): boolean {
    const step = 1e-6 * this.size;
    const [right, below] = [this.forward([x + step, y]), this.forward([x, y + step])];
    [out.x, out.y] = this.forward([x, y]);
    out.xx = (right[0] - out.x) / step;
    out.yx = (right[1] - out.y) / step;
    out.xy = (below[0] - out.x) / step;
    out.yy = (below[1] - out.y) / step;
    // Far outside the picture a polynomial outgrows the Earth.
    return Math.abs(out.x) + Math.abs(out.y) < 1e9;
  }

  toPixel(target: Point): Pixel | undefined {
    const missOf = (point: Point): number => FLAT_FRAME.distance(point, target);
    let { pixel } = this.starts.reduce((best, one) => (missOf(one.point) < missOf(best.point) ? one : best));
    for (let round = 0; round < MOST_STEPS && this.sample(pixel, local); round++) {
      const { x, y, xx, xy, yx, yy } = local;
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
