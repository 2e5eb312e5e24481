import type { Point } from '../../geometry/point.js';
import type { Axis } from './geometry.js';

/** A straight stroke's centre line, or the edge of a fill. */
export interface Line extends Axis {
  /** The width of a black stroke with as much ink. Zero for the edge of a fill. */
  weight: number;
  /** Of the stroke. */
  width: number;
  color: number;
  isDashed: boolean;
}

/** A sheet as the search for rooms sees it, whether vectors or pixels. All lengths are metres on the floor. */
export interface Ink {
  lines: Line[];
  /** How far the ends of two pieces of one line may be off it. */
  tolerance: number;
  /** One sigma of a line's position. */
  sigma: number;
  /** The ratio up to which two weights may be of one pen. */
  weightRatio: number;
  /** The darkness of the fill at a point, from 0 for white to 1 for black. */
  toneAt(point: Point): number;
  /** How far along a probe strokes cross it. Vectors leave out those at an angle of less than `leastSine`. */
  crossings(probe: Axis, leastSine?: number): number[];
}

export const channelsOf = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

/** By the luma of ITU-R BT.601. */
export const darkness = (red: number, green: number, blue: number): number =>
  1 - (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
