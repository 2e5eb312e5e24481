import type { Point } from '../../geometry/point.js';
import { isPictured } from '../pictured.js';
import type { Vectors } from '../segments.js';
import type { Bitmap } from '../../raster/pixels.js';
import { chooseSnap } from './choose.js';
import { pixelsNear } from './pixels.js';
import type { Reach, Snap, Surroundings } from './types.js';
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

/** A corner or an end wins over an edge, and vectors win over pixels. */
export function bestSnap(all: readonly Surroundings[]): Snap | undefined {
  const snaps = all.flatMap((near) => chooseSnap(near) ?? []);
  return snaps.find(({ kind }) => kind !== 'edge') ?? snaps[0];
}
