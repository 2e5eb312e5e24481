import { planeArea } from '../geodesy/area.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import type { Edge } from '../geodesy/region.js';
import type { LngLat, Point } from '../geodesy/types.js';
import type { Estimate } from './solution.js';
import { FLAT_FRAME, groundOf, type Frame } from './frame.js';
import { bilinear } from './linear.js';
import { PARAMETERS, Sample } from './mapping.js';
import { margin95, sum, type Component } from './statistics.js';
import type { Pixel } from './types.js';

/** A figure of some points in a frame's plane: good enough to compare fits, with its gradient by point. */
export type Quantity = (points: readonly Point[], frame: Frame) => { value: number; gradient: Point[] };

export function lengthOf(edges: readonly Edge[]): Quantity {
  return (points, frame) => {
    const gradient = points.map((): Point => [0, 0]);
    let value = 0;
    for (const [from, to] of edges) {
      const [a, b] = [points[from], points[to]];
      const [scaleX, scaleY] = frame.scaleAt((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
      const [dx, dy] = [scaleX * (b[0] - a[0]), scaleY * (b[1] - a[1])];
      const length = Math.sqrt(dx * dx + dy * dy);
      const [gx, gy] = length ? [(scaleX * dx) / length, (scaleY * dy) / length] : [scaleX, 0];
      value += length;
      gradient[to][0] += gx;
      gradient[to][1] += gy;
      gradient[from][0] -= gx;
      gradient[from][1] -= gy;
    }
    return { value, gradient };
  };
}

export function areaOf(edges: readonly Edge[]): Quantity {
  return (points, frame) => {
    const middle = (axis: number): number => sum(points.map((point) => point[axis])) / points.length;
    const [scaleX, scaleY] = frame.scaleAt(middle(0), middle(1));
    const signed = planeArea(points, edges);
    const half = (scaleX * scaleY * (signed < 0 ? -1 : 1)) / 2;
    const gradient = points.map((): Point => [0, 0]);
    for (const edge of edges) {
      const [a, b] = [points[edge[0]], points[edge[1]]];
      for (const end of edge) {
        gradient[end][0] += half * (b[1] - a[1]);
        gradient[end][1] -= half * (b[0] - a[0]);
      }
    }
    return { value: 2 * half * signed, gradient };
  };
}

/** An angle in degrees of a few points, differentiated numerically. It is kept within half a turn of `near`. */
export function angleOf(degreesOf: (positions: LngLat[]) => number, near: number): Quantity {
  return (points, frame) => {
    const at = (moved: readonly Point[]): number =>
      unwrap(degreesOf(moved.map(groundOf(frame).toLngLat)), near);
    const value = at(points);
    const step = 1e-4 * FLAT_FRAME.distance(points[0], points[1]) + 1e-7;
    const gradient = points.map(([x, y], i): Point => {
      const slope = (moved: Point): number => (at(points.with(i, moved)) - value) / step;
      return [slope([x + step, y]), slope([x, y + step])];
    });
    return { value, gradient };
  };
}

/** Clicked points with their errors. */
export interface Clicks {
  pixels: readonly Pixel[];
  sigmaOf(index: number): number;
}

const sample = new Sample();

function planePoints({ mapping }: Estimate, pixels: readonly Pixel[]): Point[] | undefined {
  const points: Point[] = [];
  for (const pixel of pixels) {
    if (!mapping.sample(pixel, sample)) return undefined;
    points.push([sample.x, sample.y]);
  }
  return points;
}

/** Carries a fit's covariance, the clicks' error and the picture's distortion through to a figure. */
export class Margins {
  private readonly estimates: readonly Estimate[];

  constructor(estimates: readonly Estimate[]) {
    this.estimates = estimates;
  }

  /** The reported estimate must see all the pixels. */
  of(quantity: Quantity, clicks: Clicks): number {
    const warp = this.warpShare(clicks.pixels);
    let reported: number | undefined;
    const mixture = this.estimates.map((estimate): Component => {
      const points = planePoints(estimate, clicks.pixels);
      // Beyond a rival's horizon the figure could be anything.
      if (!points) return { weight: estimate.chance, offset: 0, sigma: 10 * reported! + 1e-12 };
      const { value, gradient } = quantity(points, estimate.frame);
      reported ??= value;
      const sigma = Math.sqrt(this.variance(estimate, clicks, gradient, warp)) + 1e-15;
      return { weight: estimate.chance, offset: value - reported, sigma };
    });
    return margin95(mixture);
  }

  /** The radius that holds a pixel's true position 95 % of the time. */
  ofPosition(pixel: Pixel, click: number): number {
    const clicks = { pixels: [pixel], sigmaOf: () => click };
    const [{ frame: home }] = this.estimates;
    const [reported] = planePoints(this.estimates[0], [pixel])!;
    const [scale] = home.scaleAt(...reported);
    const mixture = this.estimates.map((estimate): Component => {
      const [point] = planePoints(estimate, [pixel]) ?? [];
      if (!point) return { weight: estimate.chance, offset: 0, sigma: 10 * Math.hypot(...reported) + 1e-12 };
      const [x, y] = home.projection!.toPlane(estimate.frame.projection!.toLngLat(point));
      const variance =
        this.variance(estimate, clicks, [[1, 0]], 1) + this.variance(estimate, clicks, [[0, 1]], 1);
      // 95 % of a round error lies within 1.73 root-mean-square radii, and of a thin one within 1.96.
      const sigma = 0.92 * scale * Math.sqrt(variance);
      return { weight: estimate.chance, offset: scale * Math.hypot(x - reported[0], y - reported[1]), sigma };
    });
    return margin95(mixture);
  }

  /** A distorted picture moves nearby points together, so small shapes feel only part of it, as in a random walk. */
  private warpShare(pixels: readonly Pixel[]): number {
    const [x, y] = pixels[0];
    const extent = pixels.reduce((most, pixel) => Math.max(most, Math.hypot(pixel[0] - x, pixel[1] - y)), 0);
    return Math.min(1, extent / this.estimates[0].distortion.range);
  }

  private variance(estimate: Estimate, clicks: Clicks, gradient: readonly Point[], warp: number): number {
    const byParameter = new Float64Array(PARAMETERS);
    let variance = 0;
    clicks.pixels.forEach((pixel, index) => {
      const [gx, gy] = gradient[index];
      estimate.mapping.sample(pixel, sample);
      for (let i = 0; i < PARAMETERS; i++) byParameter[i] += gx * sample.dx[i] + gy * sample.dy[i];
      variance +=
        (clicks.sigmaOf(index) ** 2 + warp * estimate.distortion.pixels) * sample.clickVariance(gx, gy);
      variance += warp * estimate.distortion.ground * (gx * gx + gy * gy);
    });
    variance += estimate.bending?.(clicks.pixels, gradient) ?? 0;
    return variance + Math.max(0, bilinear(estimate.covariance, byParameter, byParameter));
  }
}
