import type { Point } from '../../geometry/point.js';
import { countFilled, quadratic, zeros, type Vector } from '../../geometry/linear.js';
import { clickVariance, type MappedPoint } from '../models/mapping.js';
import { PARAMETERS } from '../models/parameters.js';
import type { Estimate } from '../solution.js';
import { margin95, type Component } from '../../geometry/statistics.js';
import { MARGIN } from '../tuning.js';
import type { Pixel } from '../types.js';
import type { Quantity } from './quantities.js';

/** Clicked points with their errors. */
export interface Clicks {
  pixels: readonly Pixel[];
  /** One for each pixel. */
  sigmas: readonly number[];
}

/** 95 % of a round error lies within 1.73 root-mean-square radii, and of a thin one within 1.96. This takes 1.8. */
const RADIAL_SHARE = 0.92;

const pointOf = ({ x, y }: MappedPoint): Point => [x, y];

/** Maps pixels to the plane. Nothing where one is beyond the estimate's horizon. */
function mapAll({ mapping }: Estimate, pixels: readonly Pixel[]): MappedPoint[] | undefined {
  const mapped: MappedPoint[] = [];
  for (const pixel of pixels) {
    const point = mapping.toPlane(pixel);
    if (!point) return undefined;
    mapped.push(point);
  }
  return mapped;
}

/** A deformed picture moves nearby points together, so small shapes feel only part of it, as in a random walk. */
function deformedShare({ deformation }: Estimate, pixels: readonly Pixel[]): number {
  const first = pixels[0];
  let square = 0;
  for (const pixel of pixels)
    square = Math.max(square, (pixel[0] - first[0]) ** 2 + (pixel[1] - first[1]) ** 2);
  return Math.min(1, Math.sqrt(square) / deformation.range);
}

/** The chain rule: a figure's gradient by the first `count` parameters, from its gradient by point. */
function byParameterOf(mapped: readonly MappedPoint[], gradient: readonly Point[], count: number): Vector {
  const byParameter = zeros(PARAMETERS);
  for (let at = 0; at < mapped.length; at++) {
    const { dx, dy } = mapped[at];
    for (let i = 0; i < count; i++) byParameter[i] += gradient[at][0] * dx[i] + gradient[at][1] * dy[i];
  }
  return byParameter;
}

/** A figure under one estimate, and how it changes with each parameter. Nothing beyond the horizon. */
export function gradientOf(
  estimate: Estimate,
  quantity: Quantity,
  pixels: readonly Pixel[],
): { value: number; byParameter: Vector } | undefined {
  const mapped = mapAll(estimate, pixels);
  if (!mapped) return undefined;
  const { value, gradient } = quantity(mapped.map(pointOf), estimate.frame);
  return { value, byParameter: byParameterOf(mapped, gradient, PARAMETERS) };
}

/** Propagates an estimate's covariance, the clicks' error and a share of the deformation to a figure. */
function varianceUnder(
  { covariance, deformation, warpVariance }: Estimate,
  { pixels, sigmas }: Clicks,
  mapped: readonly MappedPoint[],
  gradient: readonly Point[],
  deformed: number,
): number {
  const count = countFilled(covariance, PARAMETERS);
  let variance = warpVariance?.(pixels, gradient) ?? 0;
  for (let at = 0; at < mapped.length; at++) {
    const gx = gradient[at][0];
    const gy = gradient[at][1];
    variance += (sigmas[at] ** 2 + deformed * deformation.pixels) * clickVariance(mapped[at], gx, gy);
    variance += deformed * deformation.ground * (gx * gx + gy * gy);
  }
  return variance + Math.max(0, quadratic(covariance, byParameterOf(mapped, gradient, count), count));
}

/** A rival that puts a point beyond its horizon allows nearly any value. */
const beyondHorizon = ({ chance }: Estimate, size: number): Component => ({
  weight: chance,
  offset: 0,
  sigma: MARGIN.beyondHorizon * size + 1e-12,
});

/** Half the interval that holds a figure 95 % of the time. The first estimate must see all the pixels. */
export function marginOf(estimates: readonly Estimate[], quantity: Quantity, clicks: Clicks): number {
  const deformed = deformedShare(estimates[0], clicks.pixels);
  let reported: number | undefined;
  const mixture = estimates.map((estimate): Component => {
    const mapped = mapAll(estimate, clicks.pixels);
    if (!mapped) return beyondHorizon(estimate, reported!);
    const { value, gradient } = quantity(mapped.map(pointOf), estimate.frame);
    reported ??= value;
    const sigma = Math.sqrt(varianceUnder(estimate, clicks, mapped, gradient, deformed)) + 1e-15;
    return { weight: estimate.chance, offset: value - reported, sigma };
  });
  return margin95(mixture);
}

/** The radius that holds a pixel's true position 95 % of the time. */
export function positionMarginOf(estimates: readonly Estimate[], pixel: Pixel, click: number): number {
  const clicks = { pixels: [pixel], sigmas: [click] };
  const [{ frame: home, mapping }] = estimates;
  const reported = pointOf(mapping.toPlane(pixel)!);
  const [scale] = home.scaleAt(...reported);
  const mixture = estimates.map((estimate): Component => {
    const mapped = mapAll(estimate, [pixel]);
    if (!mapped) return beyondHorizon(estimate, Math.hypot(...reported));
    const [x, y] = home.projection!.toPlane(estimate.frame.projection!.toLngLat(pointOf(mapped[0])));
    const along = (axis: Point): number => varianceUnder(estimate, clicks, mapped, [axis], 1);
    return {
      weight: estimate.chance,
      offset: scale * Math.hypot(x - reported[0], y - reported[1]),
      sigma: RADIAL_SHARE * scale * Math.sqrt(along([1, 0]) + along([0, 1])),
    };
  });
  return margin95(mixture);
}
