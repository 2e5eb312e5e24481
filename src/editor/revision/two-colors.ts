import { clamp } from '../../geometry/numbers.js';
import { bitmapOf } from '../../image/bitmap.js';
import { sourceOf } from '../../image/matching.js';
import { paintTile, softwareCanvas, type Picture, type TileRequest } from '../../image/picture.js';
import type { Homography } from '../../matching/homography.js';
import { Gray } from '../../raster/gray.js';
import { warpedOnto } from '../../revision/warp.js';

/** What only the old drawing has, only the new one, and both. People who confuse red and green tell these apart. */
const INKS = { gone: [225, 29, 38], added: [0, 102, 255], kept: [120, 120, 120] };

/** A line is grey if the other version has the first share of its ink nearby, and in full colour below the second. */
const FAINTER = { kept: 0.35, gone: 0.15 };
/** Darker by more than this, it is coloured all the same, as a wall that has moved onto a tinted floor. */
const PLAINLY_DARKER = 0.5;

/** The most ink, from 0 to 1, in a cell and its four neighbours. */
function inkAround(values: Float32Array, at: number, width: number): number {
  const across = Math.min(values[at - 1] ?? 255, values[at], values[at + 1] ?? 255);
  return 1 - Math.min(across, values[at - width] ?? 255, values[at + width] ?? 255) / 255;
}

/** A thinner pen or a slight shift must not colour a line. */
const unmatchedShare = (ink: number, otherInk: number): number =>
  ink - otherInk > PLAINLY_DARKER
    ? 1
    : clamp((FAINTER.kept - otherInk / ink) / (FAINTER.kept - FAINTER.gone), 0, 1);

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
  const shownValues = Gray.of(bitmap).values;
  for (let at = 0; at < values.length; at++) {
    const isOwn = shownValues[at] < values[at];
    const ink = 1 - (isOwn ? shownValues : values)[at] / 255;
    const share = ink && unmatchedShare(ink, inkAround(isOwn ? values : shownValues, at, bitmap.width));
    const color = isOwn ? own : others;
    for (let channel = 0; channel < 3; channel++)
      data[4 * at + channel] = 255 - ink * (255 - (1 - share) * INKS.kept[channel] - share * color[channel]);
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
