import type { SheetImage } from '../../project/types.js';
import { finestScaleOf } from '../pictured.js';
import type { Page } from './types.js';

/** A drawing's pixel may be of any size, so it counts as having at least this many along its longer side. */
const DRAWING_PIXELS = 8000;

/** The size and resolution of a sheet's picture. */
export function pageSizeOf(
  image: Pick<SheetImage, 'width' | 'height' | 'paper'>,
  hasVectors: boolean,
): Omit<Page, 'render' | 'vectors'> {
  const { width, height } = image;
  const drawn = hasVectors ? DRAWING_PIXELS / Math.max(width, height) : 0;
  return { width, height, resolution: Math.max(finestScaleOf(image), drawn) };
}
