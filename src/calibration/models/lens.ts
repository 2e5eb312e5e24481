import type { Size } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Camera, Pixel } from '../types.js';

/** A point, and how it changes with x and with y. */
export type MovedPoint = [x: number, y: number, xx: number, xy: number, yx: number, yy: number];

/** Where its slope falls below this, a lens's polynomial is no longer trusted, and a straight line continues it. */
const MIN_SLOPE = 0.2;
const STEP = 1e-7;

/** OpenCV puts the first pixel's centre at 0, and we at 0.5. */
export const principalPoint = ({ cx, cy }: Camera): Pixel => [cx + 0.5, cy + 0.5];

/** A camera at the size of an image, if it was calibrated at another. */
export function scaledCamera(camera: Camera, { width, height }: Size): Camera {
  const [across, down] = [width / (camera.width ?? width), height / (camera.height ?? height)];
  const [x, y] = principalPoint(camera);
  return {
    ...camera,
    fx: camera.fx * across,
    fy: camera.fy * down,
    cx: x * across - 0.5,
    cy: y * down - 0.5,
    width,
    height,
  };
}

/** OpenCV's model of a lens, between rays (x and y at a depth of 1) and pixels. */
export class Lens {
  private readonly isDistorting: boolean;
  private readonly middle: Pixel;
  private readonly terms: number[];
  /** The radius of the ray up to which the polynomial is used. */
  private readonly limit: number;

  constructor(readonly camera: Camera) {
    this.middle = principalPoint(camera);
    this.terms = Array.from({ length: 8 }, (_, i) => camera.distortion?.[i] ?? 0);
    this.isDistorting = this.terms.some(Boolean);
    const slopeAt = (r: number): number =>
      ((r + 0.01) * this.polynomial(r + 0.01) - r * this.polynomial(r)) / 0.01;
    let limit = 0;
    while (this.isDistorting && limit < 4 && slopeAt(limit) > MIN_SLOPE) limit += 0.01;
    this.limit = limit;
  }

  toPixel(ray: Point): Pixel {
    const [x, y] = this.distortRay(ray[0], ray[1]);
    return [this.middle[0] + this.camera.fx * x, this.middle[1] + this.camera.fy * y];
  }

  /** The ray of a pixel, by Newton's method, with its derivatives by the pixel. */
  toRay([px, py]: Pixel): MovedPoint {
    const { fx, fy } = this.camera;
    const [u, v] = [(px - this.middle[0]) / fx, (py - this.middle[1]) / fy];
    let [x, y, xx, xy, yx, yy] = [u, v, 1, 0, 0, 1];
    for (let round = 0; this.isDistorting && round < 30; round++) {
      const [here, right, down] = [
        this.distortRay(x, y),
        this.distortRay(x + STEP, y),
        this.distortRay(x, y + STEP),
      ];
      const [a, b, c, d] = [right[0] - here[0], down[0] - here[0], right[1] - here[1], down[1] - here[1]];
      const factor = STEP / (a * d - b * c);
      [xx, xy, yx, yy] = [d * factor, -b * factor, -c * factor, a * factor];
      const [du, dv] = [u - here[0], v - here[1]];
      x += xx * du + xy * dv;
      y += yx * du + yy * dv;
      if (Math.abs(du) + Math.abs(dv) < 1e-9) break;
    }
    return [x, y, xx / fx, xy / fy, yx / fx, yy / fy];
  }

  /** Where a pixel would be through a perfect lens. */
  undistort(pixel: Pixel): MovedPoint {
    const { fx, fy } = this.camera;
    const [x, y, xx, xy, yx, yy] = this.toRay(pixel);
    return [this.middle[0] + fx * x, this.middle[1] + fy * y, fx * xx, fx * xy, fy * yx, fy * yy];
  }

  distort([x, y]: Pixel): Pixel {
    return this.toPixel([(x - this.middle[0]) / this.camera.fx, (y - this.middle[1]) / this.camera.fy]);
  }

  private polynomial(r: number): number {
    const [k1, k2, , , k3, k4, k5, k6] = this.terms;
    const q = r * r;
    return (1 + q * (k1 + q * (k2 + q * k3))) / (1 + q * (k4 + q * (k5 + q * k6)));
  }

  private distortRay(x: number, y: number): Point {
    if (!this.isDistorting) return [x, y];
    const { limit, terms } = this;
    const r = Math.sqrt(x * x + y * y);
    const radial =
      r <= limit ? this.polynomial(r) : (limit * this.polynomial(limit) + MIN_SLOPE * (r - limit)) / r;
    const fade = r <= limit ? 1 : (limit / r) ** 2;
    const [p1, p2] = [terms[2] * fade, terms[3] * fade];
    return [
      x * radial + 2 * p1 * x * y + p2 * (r * r + 2 * x * x),
      y * radial + p1 * (r * r + 2 * y * y) + 2 * p2 * x * y,
    ];
  }
}
