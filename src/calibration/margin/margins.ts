import { planeArea } from '../../geodesy/area.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { Edge } from '../../geodesy/region.js';
import type { LngLat, Point } from '../../geodesy/types.js';
import type { Estimate } from '../solution.js';
import { FLAT_FRAME, groundOf, type Frame } from '../models/frame.js';
import { countFilled, quadratic } from '../linear.js';
import { PARAMETERS, Sample } from '../models/mapping.js';
import { margin95, type Component } from '../statistics.js';
import type { Pixel } from '../types.js';

/** A figure of some points in a frame's plane, good enough to compare fits. It adds its gradient by point to `gradient`. */
export type Quantity = (points: readonly Point[], frame: Frame, gradient: Point[]) => number;

export function lengthOf(edges: readonly Edge[]): Quantity {
  return (points, frame, gradient) => {
    let value = 0;
    for (const edge of edges) {
      const from = edge[0];
      const to = edge[1];
      const a = points[from];
      const b = points[to];
      const scale = frame.scaleAt((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
      const dx = scale[0] * (b[0] - a[0]);
      const dy = scale[1] * (b[1] - a[1]);
      const length = Math.sqrt(dx * dx + dy * dy);
      const gx = length ? (scale[0] * dx) / length : scale[0];
      const gy = length ? (scale[1] * dy) / length : 0;
      value += length;
      gradient[to][0] += gx;
      gradient[to][1] += gy;
      gradient[from][0] -= gx;
      gradient[from][1] -= gy;
    }
    return value;
  };
}

export function areaOf(edges: readonly Edge[]): Quantity {
  return (points, frame, gradient) => {
    let x = 0;
    let y = 0;
    for (const point of points) {
      x += point[0];
      y += point[1];
    }
    const scale = frame.scaleAt(x / points.length, y / points.length);
    const signed = planeArea(points, edges);
    const half = (scale[0] * scale[1] * (signed < 0 ? -1 : 1)) / 2;
    for (const edge of edges) {
      const a = points[edge[0]];
      const b = points[edge[1]];
      for (const end of edge) {
        gradient[end][0] += half * (b[1] - a[1]);
        gradient[end][1] -= half * (b[0] - a[0]);
      }
    }
    return 2 * half * signed;
  };
}

/** An angle in degrees of a few points, differentiated numerically. It is kept within half a turn of `near`. */
export function angleOf(degreesOf: (positions: LngLat[]) => number, near: number): Quantity {
  return (points, frame, gradient) => {
    const at = (moved: readonly Point[]): number =>
      unwrap(degreesOf(moved.map(groundOf(frame).toLngLat)), near);
    const value = at(points);
    const step = 1e-4 * FLAT_FRAME.distance(points[0], points[1]) + 1e-7;
    points.forEach(([x, y], i) => {
      const slope = (moved: Point): number => (at(points.with(i, moved)) - value) / step;
      gradient[i] = [slope([x + step, y]), slope([x, y + step])];
    });
    return value;
  };
}

/** Clicked points with their errors. */
export interface Clicks {
  pixels: readonly Pixel[];
  /** One for each pixel. */
  sigmas: readonly number[];
}

// Scratch space. A short shape keeps all its samples; a long one takes them twice.
const samples = Array.from({ length: 16 }, () => new Sample());
const byParameter = new Float64Array(PARAMETERS);

/** Half a unit, so that the engine stores the numbers as floats from the start. */
const newPoint = (): Point => [0.5, 0.5];

/** Fills `points` and clears `gradient`, or returns false where a pixel is beyond the horizon. */
function place({ mapping }: Estimate, pixels: readonly Pixel[], points: Point[], gradient: Point[]): boolean {
  for (let i = 0; i < pixels.length; i++) {
    const sample = samples[i % samples.length];
    if (!mapping.sample(pixels[i], sample)) return false;
    points[i][0] = sample.x;
    points[i][1] = sample.y;
    gradient[i][0] = gradient[i][1] = 0;
  }
  return true;
}

/** Carries a fit's covariance, the clicks' error and the picture's distortion through to a figure. */
export class Margins {
  /** How many parameters each estimate has. */
  private readonly counts: number[];
  /** Scratch space. */
  private readonly mixture: Component[];

  constructor(private readonly estimates: readonly Estimate[]) {
    this.counts = estimates.map(({ covariance }) => countFilled(covariance, PARAMETERS));
    this.mixture = estimates.map(({ chance }) => ({ weight: chance, offset: 0.5, sigma: 0.5 }));
  }

  /** The reported estimate must see all the pixels. */
  of(quantity: Quantity, clicks: Clicks): number {
    const { pixels } = clicks;
    const warp = this.warpShare(pixels);
    const points = pixels.map(newPoint);
    const gradient = pixels.map(newPoint);
    let reported = 0;
    const { estimates, mixture } = this;
    for (let index = 0; index < estimates.length; index++) {
      const component = mixture[index];
      const isSeen = place(estimates[index], pixels, points, gradient);
      const value = isSeen ? quantity(points, estimates[index].frame, gradient) : reported;
      if (!index) reported = value;
      component.offset = value - reported;
      // Beyond a rival's horizon the figure could be anything.
      component.sigma = isSeen
        ? Math.sqrt(this.variance(index, clicks, gradient, warp)) + 1e-15
        : 10 * reported + 1e-12;
    }
    return margin95(mixture);
  }

  /** The radius that holds a pixel's true position 95 % of the time. */
  ofPosition(pixel: Pixel, click: number): number {
    const clicks = { pixels: [pixel], sigmas: [click] };
    const [{ frame: home }] = this.estimates;
    const [reported, point] = [newPoint(), newPoint()];
    place(this.estimates[0], [pixel], [reported], [newPoint()]);
    const [scale] = home.scaleAt(...reported);
    const mixture = this.estimates.map((estimate, index): Component => {
      const weight = estimate.chance;
      if (!place(estimate, [pixel], [point], [newPoint()]))
        return { weight, offset: 0, sigma: 10 * Math.hypot(...reported) + 1e-12 };
      const [x, y] = home.projection!.toPlane(estimate.frame.projection!.toLngLat(point));
      const variance = this.variance(index, clicks, [[1, 0]], 1) + this.variance(index, clicks, [[0, 1]], 1);
      // 95 % of a round error lies within 1.73 root-mean-square radii, and of a thin one within 1.96.
      const sigma = 0.92 * scale * Math.sqrt(variance);
      return { weight, offset: scale * Math.hypot(x - reported[0], y - reported[1]), sigma };
    });
    return margin95(mixture);
  }

  /** A distorted picture moves nearby points together, so small shapes feel only part of it, as in a random walk. */
  private warpShare(pixels: readonly Pixel[]): number {
    const [first] = pixels;
    let square = 0;
    for (const pixel of pixels)
      square = Math.max(square, (pixel[0] - first[0]) ** 2 + (pixel[1] - first[1]) ** 2);
    return Math.min(1, Math.sqrt(square) / this.estimates[0].distortion.range);
  }

  /** Follows on `place`. */
  private variance(
    index: number,
    { pixels, sigmas }: Clicks,
    gradient: readonly Point[],
    warp: number,
  ): number {
    const estimate = this.estimates[index];
    const { mapping, covariance, distortion } = estimate;
    const count = this.counts[index];
    let variance = 0;
    for (let at = 0; at < pixels.length; at++) {
      const gx = gradient[at][0];
      const gy = gradient[at][1];
      const sample = samples[at % samples.length];
      if (pixels.length > samples.length) mapping.sample(pixels[at], sample);
      const { dx, dy } = sample;
      for (let i = 0; i < count; i++) byParameter[i] = (at ? byParameter[i] : 0) + gx * dx[i] + gy * dy[i];
      variance += (sigmas[at] * sigmas[at] + warp * distortion.pixels) * sample.clickVariance(gx, gy);
      variance += warp * distortion.ground * (gx * gx + gy * gy);
    }
    variance += estimate.bending?.(pixels, gradient) ?? 0;
    return variance + Math.max(0, quadratic(covariance, byParameter, count));
  }
}
