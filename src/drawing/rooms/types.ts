import type { Point } from '../../geometry/point.js';

/**
 * - `open-side`: a part of the outline follows no wall, door or window.
 * - `differs-from-printed`: its label gives another area.
 * - `several-labels`: it holds the labels of more than one room.
 * - `ambiguous`: another reading is about as likely, or what bounds it may not be walls.
 */
export type RoomDoubt = 'open-side' | 'differs-from-printed' | 'several-labels' | 'ambiguous';

export interface Room {
  /** An open ring, in the picture's pixels. */
  outline: Point[];
  holes: Point[][];
  /** One sigma of a vertex, in the picture's pixels. */
  sigma: number;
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

export interface RoomOptions {
  /** Lines that the user drew across openings. */
  dividers?: [Point, Point][];
}
