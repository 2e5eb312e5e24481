import Flatbush from 'flatbush';
import { cached } from '../cached.js';
import { boxArea, boxContainsPoint, padBox, type Box } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';
import type { SheetImage } from '../project/types.js';
import type { Drawing } from './types.js';

/** A picture that covers this share of a page holds its content. Smaller ones are logos, symbols and textures. */
const MIN_SHARE = 0.05;
/** In points. The tiles of one picture meet this closely, whatever their program rounds. */
const TILE_GAP = 1;
/** Pixels to a point, which is 300 dpi: few scans hold more. */
const FINEST_SCAN = 4;
/** The most pixels in a bitmap of a whole picture. iOS draws no larger canvas. */
const MAX_PIXELS = 16e6;

/** The images that hold a page's content. Printer drivers cut a picture into tiles, so those that touch count as one. */
const contentImagesOf = cached(({ images, width, height }: Drawing): Box[] => {
  if (!images.length) return [];
  const index = new Flatbush(images.length);
  for (const box of images) index.add(...box);
  index.finish();
  const ungrouped = new Set(images.keys());
  return images.flatMap((_, first) => {
    const group = ungrouped.delete(first) ? [first] : [];
    for (const tile of group)
      for (const other of index.search(...padBox(images[tile], TILE_GAP)))
        if (ungrouped.delete(other)) group.push(other);
    const tiles = group.map((tile) => images[tile]);
    return sum(tiles.map(boxArea)) >= MIN_SHARE * width * height ? tiles : [];
  });
});

/** Whether what a sheet shows at a point may be pixels rather than vectors. */
export function isPictured(drawing: Drawing | undefined, point?: Point): boolean {
  if (!drawing) return true;
  return contentImagesOf(drawing).some((box) => !point || boxContainsPoint(padBox(box, TILE_GAP), point));
}

/** The most pixels of a bitmap, for each of the picture's, that add detail. */
export const finestScaleOf = ({ paper }: Pick<SheetImage, 'paper'>): number => (paper ? FINEST_SCAN : 1);

/** The same for a bitmap of the whole picture. */
export const wholeScaleOf = (image: SheetImage, finest = finestScaleOf(image)): number =>
  Math.min(finest, Math.sqrt(MAX_PIXELS / (image.width * image.height)));
