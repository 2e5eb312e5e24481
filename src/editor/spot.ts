import type { SnapKind } from '../drawing/snap/types.js';
import type { Point } from '../geometry/point.js';
import type { Picked } from '../project/points.js';
import type { Space } from '../project/types.js';

/** A place that the user points at, in each space that it has a meaning in. */
export interface Spot extends Partial<Record<Space, Picked>> {
  /** What the pane shows: the picture by itself, or the map. */
  pane: Space;
  /** The picture is what the user sees there. */
  onPicture: boolean;
  /** The position on the basemap, or on another sheet that lies there, whatever the picture's own place is worth. */
  beneath?: Picked;
  touch: boolean;
  /** The second click of a double click. */
  repeated: boolean;
  /** What it was drawn to: a part of the drawing, or a shape that is on it. */
  snapped?: SnapKind | 'shape';
  /** The picture's pixels to one of the screen. */
  pixelStep: number;
  /** In CSS pixels, from where the pointer really is. */
  distanceTo(space: Space, point: Point): number;
}
