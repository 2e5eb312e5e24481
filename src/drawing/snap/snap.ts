import { distance, type Point } from '../../geometry/point.js';
import { isPictured } from '../pictured.js';
import type { Vectors } from '../segments.js';
import type { Bitmap } from '../../raster/pixels.js';
import { chooseSnap, isBehindWall } from './choose.js';
import { pixelsNear } from './pixels.js';
import { CHOICE } from './tuning.js';
import type { Reach, Snap, SnapKind, Surroundings } from './types.js';
import { vectorsNear } from './vectors.js';

/** What a sheet has around a pointer: its vectors, and then its pixels where it shows a picture there. */
export function surroundingsIn(
  { vectors, bitmap }: { vectors?: Vectors; bitmap?: Bitmap },
  pointer: Point,
  reach: Reach,
): Surroundings[] {
  return [
    ...(vectors ? [vectorsNear(vectors, pointer, reach)] : []),
    ...(bitmap && isPictured(vectors?.drawing, pointer) ? [pixelsNear(bitmap, pointer, reach)] : []),
  ];
}

const RANKS: Record<SnapKind, number> = { corner: 0, end: 1, edge: 2 };

/**
 * Over a picture, vectors are often only its dimensions and tags, so they get no precedence: a corner wins over an end
 * and that over an edge, and then the nearer one. Where both find the same point, that of the vectors is more exact.
 */
export function bestSnap(all: readonly Surroundings[]): Snap | undefined {
  const [first, second] = all.flatMap((near) => chooseSnap(near) ?? []);
  if (!second) return first;
  const [{ pointer }, pixels] = all;
  const isSame = distance(first.point, second.point) <= CHOICE.samePoint * pixels.sigma;
  if (isSame && (first.kind !== 'edge' || second.kind === 'edge')) return first;
  if (isBehindWall(pixels, first.point)) return second;
  const order = RANKS[first.kind] - RANKS[second.kind];
  return (order || distance(pointer, first.point) - distance(pointer, second.point)) <= 0 ? first : second;
}
