import type { Point } from '../geodesy/types.js';
import type { Lens, Moved } from './lens.js';
import { Radial } from './radial.js';
import type { Pixel } from './types.js';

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
  const parameters = new Float64Array(PARAMETERS);
  parameters.set([
    place[0],
    place[1],
    Math.log(norm) / 2,
    Math.atan2(py, px),
    (qx * px + qy * py) / norm,
    (qy * px - qx * py) / norm,
    tilt[0],
    tilt[1],
  ]);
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
  /** The change of x and of y with each parameter. */
  readonly dx = new Float64Array(PARAMETERS);
  readonly dy = new Float64Array(PARAMETERS);

  /** Variance that clicks of unit sigma give a quantity with gradient (gx, gy) in the plane. */
  clickVariance(gx: number, gy: number): number {
    return (gx * this.xx + gy * this.yx) ** 2 + (gx * this.xy + gy * this.yy) ** 2;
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
  readonly axes: ImageAxes;
  readonly mirrored: boolean;
  readonly parameters: Float64Array;
  private readonly radial?: Radial;
  private readonly cos: number;
  private readonly sin: number;
  /** The linear part, row by row. */
  private readonly matrix: [number, number, number, number];

  /** @param estimatesLens Whether the radial parameters count. */
  constructor(axes: ImageAxes, mirrored: boolean, parameters: Float64Array, estimatesLens = false) {
    if (estimatesLens) {
      const [k1, k2, ...shift] = parameters.subarray(RADIAL);
      this.radial = new Radial(axes.optics.middle, axes.optics.radius, k1, k2, shift as Pixel);
    }
    this.axes = axes;
    this.mirrored = mirrored;
    this.parameters = parameters;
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

  with(parameters: Float64Array, estimatesLens = !!this.radial): Mapping {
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
    if (!this.sampleStraight(moved ?? pixel, out)) return false;
    const { xx, xy, yx, yy, dx, dy } = out;
    for (let i = 0; i < PARAMETERS - RADIAL; i++) {
      dx[RADIAL + i] = radial ? xx * radial.slopes[2 * i] + xy * radial.slopes[2 * i + 1] : 0;
      dy[RADIAL + i] = radial ? yx * radial.slopes[2 * i] + yy * radial.slopes[2 * i + 1] : 0;
    }
    if (!moved) return true;
    out.xx = xx * moved[2] + xy * moved[4];
    out.xy = xx * moved[3] + xy * moved[5];
    out.yx = yx * moved[2] + yy * moved[4];
    out.yy = yx * moved[3] + yy * moved[5];
    return true;
  }

  private sampleStraight(pixel: Pixel | Moved, out: Sample): boolean {
    const { parameters, matrix, cos, sin } = this;
    const { center, unit } = this.axes;
    const perX = (this.mirrored ? -1 : 1) / unit;
    const u = (pixel[0] - center[0]) * perX;
    const v = (center[1] - pixel[1]) / unit;
    const nearness = 1 + parameters[TILT_X] * u + parameters[TILT_Y] * v;
    if (!(nearness > 1e-6)) return false;
    const s = u / nearness;
    const t = v / nearness;
    const x = matrix[0] * s + matrix[1] * t;
    const y = matrix[2] * s + matrix[3] * t;
    out.x = parameters[EAST] + x;
    out.y = parameters[NORTH] + y;
    out.xx = ((matrix[0] - x * parameters[TILT_X]) * perX) / nearness;
    out.yx = ((matrix[2] - y * parameters[TILT_X]) * perX) / nearness;
    out.xy = (x * parameters[TILT_Y] - matrix[1]) / (nearness * unit);
    out.yy = (y * parameters[TILT_Y] - matrix[3]) / (nearness * unit);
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
