import type { Point } from '../../geodesy/types.js';
import type { Lens, Moved } from './lens.js';
import { zeros } from '../linear.js';
import { Radial } from './radial.js';
import type { Pixel } from '../types.js';

// Where each parameter sits in a mapping's vector.
export const EAST = 0;
export const NORTH = 1;
export const LOG_SCALE = 2;
export const ROTATION = 3;
export const STRETCH = 4;
export const SHEAR = 5;
export const TILT_X = 6;
export const TILT_Y = 7;
/** Log of how much larger the pins make the image than the distances do. Only pins see it. */
export const PIN_SCALE = 8;
/** Estimated radial distortion: its two terms and its centre's two coordinates. */
export const RADIAL = 9;
export const PARAMETERS = 13;

/** Centres pixels on the references, which are surely below the horizon, and turns y up. */
export interface ImageAxes {
  center: Pixel;
  /** Pixels per unit: half the image's longer side. */
  unit: number;
  /** Where the lens's axis meets the image, and half its diagonal. */
  optics: { middle: Pixel; radius: number };
  /** A known lens that bends. */
  lens?: Lens;
}

export function toAxes({ center, unit, lens }: ImageAxes, mirrored: boolean, pixel: Pixel): Point {
  const [x, y] = lens?.straighten(pixel) ?? pixel;
  return [(mirrored ? center[0] - x : x - center[0]) / unit, (center[1] - y) / unit];
}

/** The parameters of a mapping that is not mirrored, from where it puts the axes' origin, its matrix and its tilt. */
export function parametersOf(place: Point, [a, b, c, d]: readonly number[], tilt: Point): Float64Array {
  // As complex numbers the matrix is z ↦ p z + q z̄: p is scale and rotation, q / p stretch and shear.
  const [px, py, qx, qy] = [(a + d) / 2, (c - b) / 2, (a - d) / 2, (c + b) / 2];
  const norm = px * px + py * py;
  const parameters = zeros(PARAMETERS);
  parameters[EAST] = place[0];
  parameters[NORTH] = place[1];
  parameters[LOG_SCALE] = Math.log(norm) / 2;
  parameters[ROTATION] = Math.atan2(py, px);
  parameters[STRETCH] = (qx * px + qy * py) / norm;
  parameters[SHEAR] = (qy * px - qx * py) / norm;
  parameters[TILT_X] = tilt[0];
  parameters[TILT_Y] = tilt[1];
  return parameters;
}

/** A mapped pixel with its derivatives; reused, since fits and margins take many. */
export class Sample {
  x = 0;
  y = 0;
  /** Plane metres per pixel: `xy` is the change of plane x with pixel y. */
  xx = 0;
  xy = 0;
  yx = 0;
  yy = 0;
  /** The change of x and of y with each parameter that counts. */
  readonly dx = zeros(PARAMETERS);
  readonly dy = zeros(PARAMETERS);

  /** Variance that clicks of unit sigma give a quantity with gradient (gx, gy) in the plane. */
  clickVariance(gx: number, gy: number): number {
    const perX = gx * this.xx + gy * this.yx;
    const perY = gx * this.xy + gy * this.yy;
    return perX * perX + perY * perY;
  }
}

/** Takes pixels to a frame's plane and back. */
export interface PlaneMapping {
  /** Fills `out`, or returns false for a pixel beyond the horizon. */
  sample(pixel: Pixel, out: Sample): boolean;
  /** The pixel that shows a point of the plane, if there is one. */
  toPixel(point: Point): Pixel | undefined;
  /** The references' depth over this pixel's: 1 among them, 0 on the horizon. */
  nearness(pixel: Pixel): number;
}

/**
 * Pixels to plane metres: undo the lens, divide by the nearness, stretch, turn, scale and shift. A homography in general;
 * affine where the tilt is zero, and a similarity where stretch and shear are too.
 */
export class Mapping implements PlaneMapping {
  readonly pinScale: number;
  private readonly radial: Radial | undefined;
  private readonly cos: number;
  private readonly sin: number;
  /** The linear part, row by row. */
  private readonly matrix: [number, number, number, number];

  /** @param estimatesLens Whether the radial parameters count. */
  constructor(
    readonly axes: ImageAxes,
    readonly mirrored: boolean,
    readonly parameters: Float64Array,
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

  with(parameters: Float64Array, estimatesLens = this.estimatesLens): Mapping {
    return new Mapping(this.axes, this.mirrored, parameters, estimatesLens);
  }

  /** It neither flattens the image to a line nor flips it. */
  get sound(): boolean {
    const [a, b, c, d] = this.matrix;
    return (
      a * d - b * c > 1e-4 * (this.cos ** 2 + this.sin ** 2) &&
      Math.abs(this.parameters[LOG_SCALE]) < 40 &&
      (this.radial?.sound ?? true)
    );
  }

  nearness(pixel: Pixel): number {
    const [u, v] = toAxes(
      this.axes,
      this.mirrored,
      (this.radial?.straighten(pixel) as Pixel | undefined) ?? pixel,
    );
    return 1 + this.parameters[TILT_X] * u + this.parameters[TILT_Y] * v;
  }

  sample(pixel: Pixel, out: Sample): boolean {
    const { radial } = this;
    const moved: Moved | undefined = (radial ?? this.axes.lens)?.straighten(pixel);
    if (!moved) return this.sampleStraight(pixel[0], pixel[1], out);
    if (!this.sampleStraight(moved[0], moved[1], out)) return false;
    const { xx, xy, yx, yy, dx, dy } = out;
    for (let i = 0; radial && i < PARAMETERS - RADIAL; i++) {
      dx[RADIAL + i] = xx * radial.slopes[2 * i] + xy * radial.slopes[2 * i + 1];
      dy[RADIAL + i] = yx * radial.slopes[2 * i] + yy * radial.slopes[2 * i + 1];
    }
    out.xx = xx * moved[2] + xy * moved[4];
    out.xy = xx * moved[3] + xy * moved[5];
    out.yx = yx * moved[2] + yy * moved[4];
    out.yy = yx * moved[3] + yy * moved[5];
    return true;
  }

  private sampleStraight(pixelX: number, pixelY: number, out: Sample): boolean {
    const { parameters, matrix, cos, sin } = this;
    const { center, unit } = this.axes;
    const perY = 1 / unit;
    const perX = this.mirrored ? -perY : perY;
    const u = (pixelX - center[0]) * perX;
    const v = (center[1] - pixelY) * perY;
    const nearness = 1 + parameters[TILT_X] * u + parameters[TILT_Y] * v;
    if (!(nearness > 1e-6)) return false;
    const depth = 1 / nearness;
    const s = u * depth;
    const t = v * depth;
    const x = matrix[0] * s + matrix[1] * t;
    const y = matrix[2] * s + matrix[3] * t;
    out.x = parameters[EAST] + x;
    out.y = parameters[NORTH] + y;
    out.xx = (matrix[0] - x * parameters[TILT_X]) * perX * depth;
    out.yx = (matrix[2] - y * parameters[TILT_X]) * perX * depth;
    out.xy = (x * parameters[TILT_Y] - matrix[1]) * perY * depth;
    out.yy = (y * parameters[TILT_Y] - matrix[3]) * perY * depth;
    const { dx, dy } = out;
    dx[EAST] = dy[NORTH] = 1;
    dx[LOG_SCALE] = dy[ROTATION] = x;
    dy[LOG_SCALE] = y;
    dx[ROTATION] = -y;
    dx[STRETCH] = dy[SHEAR] = cos * s + sin * t;
    dy[STRETCH] = sin * s - cos * t;
    dx[SHEAR] = -dy[STRETCH];
    dx[TILT_X] = -x * s;
    dy[TILT_X] = -y * s;
    dx[TILT_Y] = -x * t;
    dy[TILT_Y] = -y * t;
    return true;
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
    const straight: Pixel = [
      center[0] + ((this.mirrored ? -s : s) * unit) / depth,
      center[1] - (t * unit) / depth,
    ];
    return (this.radial ?? this.axes.lens)?.unstraighten(straight) ?? straight;
  }
}
