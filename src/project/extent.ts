import type { CalibrationInput, Pixel } from '../calibration/types.js';
import { winding } from '../geodesy/region.js';
import type { Sheet } from './types.js';

export function rectangle(x: number, y: number, right: number, bottom: number): Pixel[] {
  return [
    [x, y],
    [right, y],
    [right, bottom],
    [x, bottom],
  ];
}

export const boundsOf = (
  points: readonly Pixel[],
): [left: number, top: number, right: number, bottom: number] =>
  points.reduce<[number, number, number, number]>(
    ([left, top, right, bottom], [x, y]) => [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );

export const middleOf = (points: readonly Pixel[]): Pixel =>
  points.reduce<Pixel>((sum, [x, y]) => [sum[0] + x / points.length, sum[1] + y / points.length], [0, 0]);

/** A sheet's picture, or where that is missing a stand-in that just holds its references. */
export function sizeOf({
  image,
  pins,
  distances,
}: Pick<Sheet, 'image' | 'pins' | 'distances'>): CalibrationInput['image'] {
  if (image) return image;
  const pixels = [...pins.map(({ pixel }) => pixel), ...distances.flatMap(({ from, to }) => [from, to])];
  const [, , width, height] = boundsOf([[1, 1], ...pixels]);
  return { width, height };
}

/** The outline of what is shown of a sheet's picture. */
export const shownOutline = ({ crop, image }: Pick<Sheet, 'crop' | 'image'>): Pixel[] =>
  crop ?? (image ? rectangle(0, 0, image.width, image.height) : []);

export function isShown({ crop, image }: Sheet, pixel: Pixel): boolean {
  const [x, y] = pixel;
  if (!image || x < 0 || y < 0 || x > image.width || y > image.height) return false;
  return !crop || winding(crop, pixel) !== 0;
}

/** The part of a polygon where a linear function is at least `least`. */
export function clipPolygon(
  polygon: readonly Pixel[],
  valueAt: (pixel: Pixel) => number,
  least: number,
): Pixel[] {
  const heights = polygon.map((pixel) => valueAt(pixel) - least);
  return polygon.flatMap((to, i): Pixel[] => {
    const [from, before, after] = [polygon.at(i - 1)!, heights.at(i - 1)!, heights[i]];
    const kept = after >= 0 ? [to] : [];
    if (before >= 0 === after >= 0) return kept;
    const t = before / (before - after);
    return [[from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])], ...kept];
  });
}

type Size = { width: number; height: number };

/** Whether a picture is a sheet's, at most resized: its height is within rounding of what its width implies. */
export const hasShapeOf = (picture: Size, { width, height }: Size): boolean =>
  Math.abs((picture.width * height) / width - picture.height) <= 1.5;

/** A closed outline with each side cut into equal parts, to follow a mapping that bends it. */
export const subdivided = (outline: readonly Pixel[], parts: number): Pixel[] =>
  outline.flatMap(([x, y], i) => {
    const [toX, toY] = outline[(i + 1) % outline.length];
    return Array.from({ length: parts }, (_, k): Pixel => [
      x + ((toX - x) * k) / parts,
      y + ((toY - y) * k) / parts,
    ]);
  });
