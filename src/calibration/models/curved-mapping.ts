import { distance, type Point } from '../../geometry/point.js';
import { zeros, type Vector } from '../../geometry/linear.js';
import type { Pixel } from '../types.js';
import type { MappedPoint, PlaneMapping } from './mapping.js';
import { PARAMETERS } from './parameters.js';

const MAX_STEPS = 40;
/** Room for the corners of a few meshes of the picture. It takes a few megabytes. */
const MAX_REMEMBERED = 50_000;
const NO_CHANGE: Vector = zeros(PARAMETERS);

/** Far outside the picture a polynomial outgrows the Earth. */
const isOnEarth = ([x, y]: Point): boolean => Math.abs(x) + Math.abs(y) < 1e9;

/** Any smooth function of the pixel, differentiated numerically and inverted by Newton's method. */
export class CurvedMapping implements PlaneMapping {
  private readonly starts: { pixel: Pixel; point: Point }[];
  private readonly remembered = new Map<string, Point>();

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

  /** Each frame asks for the same corners of the picture's mesh, and a spline sums over all its pins for each. */
  pointAt(pixel: Pixel): Point | undefined {
    const key = `${pixel[0]},${pixel[1]}`;
    let point = this.remembered.get(key);
    if (!point) {
      if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(key, (point = this.forward(pixel)));
    }
    return isOnEarth(point) ? point : undefined;
  }

  toPlane(pixel: Pixel): MappedPoint | undefined {
    const [x, y] = this.forward(pixel);
    if (!isOnEarth([x, y])) return undefined;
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
