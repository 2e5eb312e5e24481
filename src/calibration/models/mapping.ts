import type { Point } from '../../geometry/point.js';
import type { Vector } from '../../geometry/linear.js';
import type { Pixel } from '../types.js';
import type { Lens } from './lens.js';
import {
  EAST,
  LOG_SCALE,
  NORTH,
  PIN_SCALE,
  RADIAL,
  ROTATION,
  SHEAR,
  STRETCH,
  TILT_X,
  TILT_Y,
} from './parameters.js';
import { Radial } from './radial.js';

/** Centres pixels on the references, which are surely below the horizon, and turns y up. */
export interface ImageAxes {
  center: Pixel;
  /** Pixels per unit: half the image's longer side. */
  unit: number;
  /** Where the lens's axis meets the image, and half its diagonal. */
  optics: { middle: Pixel; radius: number };
  /** A known lens that distorts. */
  lens?: Lens;
}

export function toAxes({ center, unit, lens }: ImageAxes, mirrored: boolean, pixel: Pixel): Point {
  const undistorted = lens?.undistort(pixel) ?? pixel;
  return [((mirrored ? -1 : 1) * (undistorted[0] - center[0])) / unit, (center[1] - undistorted[1]) / unit];
}

/** A pixel's point in a frame's plane, with its derivatives. */
export interface MappedPoint {
  readonly x: number;
  readonly y: number;
  /** Plane metres per pixel: `xy` is the change of plane x with pixel y. */
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;
  /** The change of x and of y with each parameter. */
  readonly dx: Vector;
  readonly dy: Vector;
}

/** The variance that a click of unit sigma gives a quantity with the gradient (gx, gy) in the plane. */
export function clickVariance({ xx, xy, yx, yy }: MappedPoint, gx: number, gy: number): number {
  const perX = gx * xx + gy * yx;
  const perY = gx * xy + gy * yy;
  return perX * perX + perY * perY;
}

/** Takes pixels to a frame's plane and back. */
export interface PlaneMapping {
  /** Nothing for a pixel beyond the horizon. */
  toPlane(pixel: Pixel): MappedPoint | undefined;
  /** The same without derivatives, for a mapping whose derivatives are slow. */
  pointAt?(pixel: Pixel): Point | undefined;
  /** The pixel that shows a point of the plane, if there is one. */
  toPixel(point: Point): Pixel | undefined;
  /** The references' depth over this pixel's: 1 among them, 0 on the horizon. */
  inverseDepth(pixel: Pixel): number;
}

/**
 * Pixels to plane metres: undo the lens, multiply by the depth, stretch, rotate, scale and shift. It is a
 * homography in general, affine where the tilt is zero, and a similarity where stretch and shear are too.
 */
export class Mapping implements PlaneMapping {
  readonly pinScale: number;
  private readonly radial: Radial | undefined;
  private readonly cos: number;
  private readonly sin: number;
  /** The linear part, row by row. */
  private readonly matrix: Vector;

  /** @param estimatesLens Whether the radial parameters count. */
  constructor(
    readonly axes: ImageAxes,
    readonly mirrored: boolean,
    readonly parameters: Vector,
    readonly estimatesLens = false,
  ) {
    const { middle, radius } = axes.optics;
    this.radial = estimatesLens
      ? new Radial(middle, radius, parameters[RADIAL], parameters[RADIAL + 1], [
          parameters[RADIAL + 2],
          parameters[RADIAL + 3],
        ])
      : undefined;
    this.pinScale = Math.exp(parameters[PIN_SCALE]);
    const scale = Math.exp(parameters[LOG_SCALE]);
    const cos = (this.cos = scale * Math.cos(parameters[ROTATION]));
    const sin = (this.sin = scale * Math.sin(parameters[ROTATION]));
    const stretch = parameters[STRETCH];
    const shear = parameters[SHEAR];
    this.matrix = [
      cos * (1 + stretch) - sin * shear,
      cos * shear - sin * (1 - stretch),
      sin * (1 + stretch) + cos * shear,
      sin * shear + cos * (1 - stretch),
    ];
  }

  with(parameters: Vector, estimatesLens = this.estimatesLens): Mapping {
    return new Mapping(this.axes, this.mirrored, parameters, estimatesLens);
  }

  /** Whether it neither flattens the image to a line, nor flips or folds it. */
  get isRegular(): boolean {
    const { matrix, cos, sin } = this;
    return (
      matrix[0] * matrix[3] - matrix[1] * matrix[2] > 1e-4 * (cos * cos + sin * sin) &&
      Math.abs(this.parameters[LOG_SCALE]) < 40 &&
      (this.radial?.isRegular ?? true)
    );
  }

  inverseDepth(pixel: Pixel): number {
    const [x, y] = this.radial?.undistort(pixel).moved ?? pixel;
    const [u, v] = toAxes(this.axes, this.mirrored, [x, y]);
    return 1 + this.parameters[TILT_X] * u + this.parameters[TILT_Y] * v;
  }

  toPlane(pixel: Pixel): MappedPoint | undefined {
    const estimated = this.radial?.undistort(pixel);
    const moved = estimated?.moved ?? this.axes.lens?.undistort(pixel);
    if (!moved) return this.project(pixel[0], pixel[1]);
    const point = this.project(moved[0], moved[1]);
    if (!point) return undefined;
    // The chain rule, through the lens.
    const { x, y, xx, xy, yx, yy, dx, dy } = point;
    estimated?.byParameter.forEach((shift, i) => {
      dx[RADIAL + i] = xx * shift[0] + xy * shift[1];
      dy[RADIAL + i] = yx * shift[0] + yy * shift[1];
    });
    return {
      x,
      y,
      xx: xx * moved[2] + xy * moved[4],
      xy: xx * moved[3] + xy * moved[5],
      yx: yx * moved[2] + yy * moved[4],
      yy: yx * moved[3] + yy * moved[5],
      dx,
      dy,
    };
  }

  toPixel([east, north]: Point): Pixel | undefined {
    const { parameters } = this;
    const [a, b, c, d] = this.matrix;
    const [x, y] = [east - parameters[EAST], north - parameters[NORTH]];
    const s = (d * x - b * y) / (a * d - b * c);
    const t = (a * y - c * x) / (a * d - b * c);
    const depth = 1 - parameters[TILT_X] * s - parameters[TILT_Y] * t;
    if (!(depth > 1e-9)) return undefined;
    const { center, unit } = this.axes;
    const undistorted: Pixel = [
      center[0] + ((this.mirrored ? -s : s) * unit) / depth,
      center[1] - (t * unit) / depth,
    ];
    return (this.radial ?? this.axes.lens)?.distort(undistorted) ?? undistorted;
  }

  /** `toPlane` through a perfect lens. */
  private project(
    pixelX: number,
    pixelY: number,
  ): (MappedPoint & { dx: number[]; dy: number[] }) | undefined {
    const { parameters, matrix, cos, sin } = this;
    const { center, unit } = this.axes;
    const perY = 1 / unit;
    const perX = this.mirrored ? -perY : perY;
    const u = (pixelX - center[0]) * perX;
    const v = (center[1] - pixelY) * perY;
    const inverseDepth = 1 + parameters[TILT_X] * u + parameters[TILT_Y] * v;
    if (!(inverseDepth > 1e-6)) return undefined;
    const depth = 1 / inverseDepth;
    const s = u * depth;
    const t = v * depth;
    const x = matrix[0] * s + matrix[1] * t;
    const y = matrix[2] * s + matrix[3] * t;
    const stretchX = cos * s + sin * t;
    const stretchY = sin * s - cos * t;
    return {
      x: parameters[EAST] + x,
      y: parameters[NORTH] + y,
      xx: (matrix[0] - x * parameters[TILT_X]) * perX * depth,
      xy: (x * parameters[TILT_Y] - matrix[1]) * perY * depth,
      yx: (matrix[2] - y * parameters[TILT_X]) * perX * depth,
      yy: (y * parameters[TILT_Y] - matrix[3]) * perY * depth,
      // By east, north, log scale, rotation, stretch, shear and the two tilts. The rest play no part here.
      dx: [1, 0, x, -y, stretchX, -stretchY, -x * s, -x * t, 0, 0, 0, 0, 0],
      dy: [0, 1, y, x, stretchY, stretchX, -y * s, -y * t, 0, 0, 0, 0, 0],
    };
  }
}
