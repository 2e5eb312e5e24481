import type { Size } from '../geometry/box.js';
import { dot, solveAll } from '../geometry/linear.js';
import { applyGeoreference } from '../calibration/stated.js';
import type { Pixel } from '../calibration/types.js';
import { distance, middleOf, type Point } from '../geometry/point.js';
import type { SheetImage } from '../project/types.js';
import { toStored } from './orientation.js';

/** The affine georeference that fits pixels to points by least squares, and its largest residual in pixels. */
export function fitAffine(
  pixels: readonly Pixel[],
  points: readonly Point[],
): { coefficients: number[]; miss: number } | undefined {
  const [from, to] = [middleOf(pixels), middleOf(points)];
  const centered = (list: readonly Point[], middle: Point): number[][] =>
    [0, 1].map((axis) => list.map((point) => point[axis] - middle[axis]));
  const [columns, targets] = [centered(pixels, from), centered(points, to)];
  const products = (others: number[][]): number[][] =>
    columns.map((column) => others.map((other) => dot(column, other)));
  const slopes = solveAll(products(columns), products(targets));
  if (!slopes) return undefined;
  const coefficients = [0, 1].flatMap((axis) => {
    const [perX, perY] = [slopes[0][axis], slopes[1][axis]];
    return [to[axis] - perX * from[0] - perY * from[1], perX, perY];
  });
  const inverse = invertAffine(coefficients);
  const misses = pixels.map((pixel, i) => distance(pixel, applyGeoreference(inverse, points[i])));
  const miss = misses.reduce((a, b) => Math.max(a, b));
  return Number.isFinite(miss) ? { coefficients, miss } : undefined;
}

export function invertAffine([x, a, b, y, c, d]: readonly number[]): number[] {
  return [b * y - d * x, d, -b, c * x - a * y, -c, a].map((value) => value / (a * d - b * c));
}

/** The affine georeference that puts a picture's top left, top right and bottom left corners at these points. */
export const affineThrough = (origin: Point, right: Point, down: Point, { width, height }: Size): number[] =>
  [0, 1].flatMap((axis) => [
    origin[axis],
    (right[axis] - origin[axis]) / width,
    (down[axis] - origin[axis]) / height,
  ]);

/** Converts an affine georeference from pixels as they are stored to pixels after EXIF orientation. */
export function uprightAffine(image: SheetImage | null, stored: readonly number[]): number[] {
  if (!image?.orientation) return [...stored];
  const at = (x: number, y: number): Point => applyGeoreference(stored, toStored(image, [x, y]));
  return affineThrough(at(0, 0), at(image.width, 0), at(0, image.height), image);
}
