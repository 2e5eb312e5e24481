import type { Box, Size } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Polygon } from '../../geometry/polygon-with-holes.js';
import type { Bitmap } from '../../raster/pixels.js';
import type { SegmentIndex } from '../segments.js';
import type { Drawing } from '../types.js';

/** A sheet's picture as the room finder sees it. */
export interface Page extends Size {
  /** How many pixels of real detail it has to each of its own: 1 for a scan, and more for a drawing. */
  resolution: number;
  vectors?: { drawing: Pick<Drawing, 'segments' | 'texts'>; index: SegmentIndex };
  /** A box of it on white and without annotations, with `scale` pixels to each of its own. */
  render(box: Box, scale: number): Promise<Bitmap>;
}

/**
 * - `open-side`: a part of the outline follows no wall, door or window.
 * - `differs-from-printed`: its label gives another area, or other sides.
 * - `several-labels`: it holds the labels of more than one room.
 * - `ambiguous`: the model is unsure of its walls, two looks at it disagree, or what bounds it may not be walls.
 */
export type RoomDoubt = 'open-side' | 'differs-from-printed' | 'several-labels' | 'ambiguous';

/** A door or a window, with its ends on a side of its room. A doorway without a leaf is a door. */
export interface RoomOpening {
  kind: 'door' | 'window';
  from: Point;
  to: Point;
}

/** In the picture's pixels. */
export interface Room extends Polygon {
  /** One sigma of a vertex, in the picture's pixels. */
  sigma: number;
  /** In the order of the outline, and then of its holes. A patch of colour has none. */
  openings?: RoomOpening[];
  name?: string;
  /** In square metres. */
  printedArea?: number;
  doubt?: RoomDoubt;
}

export interface RoomReadings {
  /** From the smallest to the largest. */
  readings: Room[];
  /** The index of the likeliest. */
  best: number;
}

/** What is known of a room, in metres. The sides may come in either order. */
export type RoomSize = { area: number } | { sides: [number, number] };

/** A room of a known size, and the scale that follows from it. */
export interface SizedRoom {
  room: Room;
  metersPerPixel: number;
}

export interface SizeQuestion {
  point: Point;
  size: RoomSize;
}

export interface RoomQuestion {
  point: Point;
  metersPerPixel: number;
}
