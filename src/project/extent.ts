import type { CalibrationInput, Pixel } from '../calibration/types.js';
import { lerp } from '../geometry/point.js';
import { containsPoint } from '../geometry/polygon.js';
import { boundsOf, rectangle, type Size } from '../geometry/box.js';
import { isDrawn } from './paper.js';
import type { Sheet } from './types.js';

/** The size of a sheet's picture, or without a picture a size that just contains its references. */
export function sizeOf({
  image,
  pins,
  distances,
}: Pick<Sheet, 'image' | 'pins' | 'distances'>): CalibrationInput['image'] {
  if (image) return { ...image, drawn: isDrawn(image) };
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
  return !crop || containsPoint(crop, pixel);
}

/** Whether a picture is a sheet's, at most resized: its height is within rounding of what its width implies. */
export const hasShapeOf = (picture: Size, { width, height }: Size): boolean =>
  Math.abs((picture.width * height) / width - picture.height) <= 1.5;

/** A closed outline with each side cut into equal parts, to follow a mapping that bends it. */
export const subdivided = (outline: readonly Pixel[], parts: number): Pixel[] =>
  outline.flatMap((from, i) =>
    Array.from({ length: parts }, (_, k) => lerp(from, outline[(i + 1) % outline.length], k / parts)),
  );
