import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../raster/pixels.js';
import { edgePointsIn } from './edge-points.js';
import { endsOfEdge, straightEdgesOf } from './straight-edges.js';
import { PIXELS } from './tuning.js';
import type { Line, Reach, Surroundings } from './types.js';

/** The scale of the bitmap that suits a reach: a power of two, and no finer than the picture itself. */
export const bitmapScaleFor = (reach: number, finest: number): number =>
  Math.min(finest, 2 ** Math.floor(Math.log2(PIXELS.maxReach / reach)));

/** The straight edges and strokes in a bitmap that a pointer can reach. */
export function pixelsNear(bitmap: Bitmap, pointer: Point, reach: Reach): Surroundings {
  const { scale, origin } = bitmap;
  const [x, y] = pointer.map((value, axis) => Math.round((value - origin[axis]) * scale));
  const radius = Math.ceil(Math.min(2 * PIXELS.maxReach, reach.point * scale)) + PIXELS.surround;
  const edges = straightEdgesOf(edgePointsIn(bitmap, [x - radius, y - radius, x + radius, y + radius]));
  const lines = edges.map((edge): Line => {
    const [from, to] = endsOfEdge(edge).map((end): Point => [
      origin[0] + end[0] / scale,
      origin[1] + end[1] / scale,
    ]);
    return { from, to, hasEnd: [false, false], boldness: edge.gradient };
  });
  return { pointer, reach, lines, sigma: PIXELS.sigma / scale, gap: PIXELS.gap / scale };
}
