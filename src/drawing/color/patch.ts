import { boundsOf } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { polygonContains, type Polygon } from '../../geometry/polygon-with-holes.js';
import type { Bitmap } from '../../raster/pixels.js';
import { isPictured } from '../pictured.js';
import type { Room, RoomReadings } from '../rooms/types.js';
import type { Drawing } from '../types.js';
import { fillAt } from './fills.js';
import { regionsByColor } from './regions.js';
import { FILLS } from './tuning.js';

/** The share of a region's pixels that have a colour, from a grid of samples. */
function shareIn({ data, width, scale, origin }: Bitmap, region: Polygon, color: number): number {
  const [left, top, right, bottom] = boundsOf(region.outline);
  const side = FILLS.samples;
  const samples = Array.from({ length: side ** 2 }, (_, i): Point => [
    left + ((right - left) * ((i % side) + 0.5)) / side,
    top + ((bottom - top) * (Math.floor(i / side) + 0.5)) / side,
  ]).filter((sample) => polygonContains(region, sample));
  const alike = samples.filter((sample) => {
    const [x, y] = sample.map((value, axis) => Math.floor((value - origin[axis]) * scale));
    const pixel = data.subarray(4 * (y * width + x));
    return [16, 8, 0].every((shift, i) => Math.abs(pixel[i] - ((color >> shift) & 255)) <= FILLS.sameColor);
  });
  return samples.length ? alike.length / samples.length : 1;
}

/** The patch of one colour around a point: the drawing's own fill where there is one, and else from its pixels. */
export function patchAt(
  { drawing, bitmap }: { drawing?: Drawing; bitmap: Bitmap },
  point: Point,
): RoomReadings | undefined {
  const fill = drawing && !isPictured(drawing, point) && fillAt(drawing, point);
  if (!fill) return regionsByColor(bitmap, point);
  // Gradients, soft masks and blending are not among the fills, so the rendered page has the last word.
  const isShown = shareIn(bitmap, fill.region, fill.color) >= FILLS.minShown;
  const room: Room = { ...fill.region, sigma: FILLS.stray, ...(!isShown && { doubt: 'ambiguous' }) };
  return { readings: [room], best: 0 };
}
