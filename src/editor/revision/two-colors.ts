import { bitmapOf } from '../../image/bitmap.js';
import { sourceOf } from '../../image/matching.js';
import { paintTile, softwareCanvas, type Picture, type TileRequest } from '../../image/picture.js';
import type { Homography } from '../../matching/homography.js';
import { lumaAt } from '../../raster/pixels.js';
import { warpedOnto } from '../../revision/warp.js';

/** What only the old drawing has, only the new one, and both. People who confuse red and green tell these apart. */
const INKS = { gone: [225, 29, 38], added: [0, 102, 255], kept: [120, 120, 120] };

async function comparedTile(
  shown: Picture,
  other: Picture,
  homography: Homography,
  { x, y, width, height, scale }: TileRequest,
  [own, others]: readonly number[][],
): Promise<{ canvas: OffscreenCanvas; origin: [number, number] }> {
  const bitmap = await bitmapOf(shown, [x, y, x + width, y + height], scale, true);
  const { values } = await warpedOnto(bitmap, sourceOf(other), homography);
  const { data } = bitmap;
  for (let at = 0; at < values.length; at++) {
    const ownInk = 1 - lumaAt(bitmap, at) / 255;
    const otherInk = 1 - values[at] / 255;
    const shared = Math.min(ownInk, otherInk);
    const extra = Math.abs(ownInk - otherInk);
    const color = ownInk > otherInk ? own : others;
    for (let channel = 0; channel < 3; channel++)
      data[4 * at + channel] = 255 - shared * (255 - INKS.kept[channel]) - extra * (255 - color[channel]);
  }
  const context = softwareCanvas(bitmap.width, bitmap.height);
  context.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, bitmap.width), 0, 0);
  return { canvas: context.canvas, origin: bitmap.origin };
}

/**
 * Two versions of a drawing as one picture, in the pixels of the one that is `shown`. Closing it closes neither.
 * @param homography From the other version to the shown one.
 */
export function inTwoColors(
  shown: Picture,
  other: Picture,
  homography: Homography,
  shownVersion: 'old' | 'new',
): Picture {
  const { width, height, maxScale } = shown;
  const inks = shownVersion === 'new' ? [INKS.added, INKS.gone] : [INKS.gone, INKS.added];
  return {
    width,
    height,
    maxScale,
    async tile(request) {
      const { canvas, origin } = await comparedTile(shown, other, homography, request, inks);
      const { scale } = request;
      return paintTile(request, (context) =>
        context.drawImage(canvas, ...origin, canvas.width / scale, canvas.height / scale),
      );
    },
    close: () => undefined,
  };
}
