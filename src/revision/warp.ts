import { boundsOf, longSideOf, padBox, rectangle } from '../geometry/box.js';
import { compose, inverse, project, type Homography } from '../matching/homography.js';
import { readPart, type Source } from '../matching/sources.js';
import { bitmapToPicture } from '../matching/subject.js';
import { Gray } from '../raster/gray.js';
import type { Bitmap } from '../raster/pixels.js';

/** Pixels that are read around a part, so that its rim has neighbours to be sampled from. */
const RIM = 2;
const PAPER = 255;

/**
 * Another picture's brightness under each cell of a bitmap. Beside that picture there is blank paper.
 * @param homography From the other picture to the bitmap's picture.
 */
export async function warpedOnto(frame: Bitmap, other: Source, homography: Homography): Promise<Gray> {
  const { width, height } = frame;
  const toOther = compose(inverse(homography), bitmapToPicture(frame));
  const corners = rectangle(0, 0, width, height).map((corner) => project(toOther, corner));
  const box = corners.flat().every(Number.isFinite) ? boundsOf(corners) : other.box;
  const side = Math.max(width, height);
  const part = await readPart(other, padBox(box, RIM * Math.max(1, longSideOf(box) / side)), side + 2 * RIM);
  const warped = new Gray(width, height);
  warped.values.fill(PAPER);
  if (!part) return warped;
  const gray = Gray.of(part);
  const [a, b, c, d, e, f, g, h, i] = compose(inverse(bitmapToPicture(part)), toOther);
  for (let y = 0.5, at = 0; y < height; y++)
    for (let x = 0.5; x < width; x++, at++) {
      const w = g * x + h * y + i;
      const u = (a * x + b * y + c) / w;
      const v = (d * x + e * y + f) / w;
      if (w > 0 && u >= 0 && v >= 0 && u <= part.width && v <= part.height)
        warped.values[at] = gray.at(u - 0.5, v - 0.5);
    }
  return warped;
}
