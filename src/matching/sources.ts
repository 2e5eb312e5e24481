import { boxAround, boxesOverlap, longSideOf, type Box } from '../geometry/box.js';
import type { Bitmap } from '../raster/pixels.js';
import type { Near } from './candidates.js';
import { SEARCH, WORKING_SIDE } from './tuning.js';

/** A picture whose pixels can be read in parts. */
export interface Source {
  /** The part of it to match. */
  box: Box;
  /** The most pixels of a bitmap, to one of its own, that add detail. */
  maxScale: number;
  /** The bitmap may be coarser than asked, and says so. */
  read(box: Box, scale: number): Promise<Bitmap>;
}

/** Reads as much of a box as lies on a source, at no more than `side` pixels across. Nothing if it lies beside it. */
export async function readPart(source: Source, box: Box, side = WORKING_SIDE): Promise<Bitmap | undefined> {
  if (!boxesOverlap(box, source.box)) return undefined;
  const part = box.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, source.box[i])) as Box;
  return source.read(part, Math.min(source.maxScale, side / longSideOf(part)));
}

/** The part of the reference that a search may lay the picture on. */
export function searchedBox(picture: Source, reference: Source, near?: Near): Box {
  if (!near) return reference.box;
  const side = near.scale * longSideOf(picture.box) * (2 * SEARCH.nearReach + SEARCH.nearScale);
  return boxAround(near.center, { width: side, height: side });
}
