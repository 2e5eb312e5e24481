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
  /** The position on the basemap or on another sheet. Its sigma leaves out how well the picture itself is placed. */
  beneath?: Picked;
  touch: boolean;
  /** The second click of a double click. */
  repeated: boolean;
  /** What it snapped to: a part of the drawing, or a shape that is on it. */
  snapped?: SnapKind | 'shape';
  /** How many pixels of the picture one CSS pixel spans. */
  pixelStep: number;
  /** In CSS pixels, from the pointer or from where it snapped to, whichever is nearer. */
  distanceTo(space: Space, point: Point): number;
}

/** In CSS pixels: a click this near to something means that thing. A finger gets a target 44 wide. */
export const reachOf = ({ touch }: Spot): number => (touch ? 22 : 12);

/** Where a point goes: on the picture if that is what the user sees, or else on the map beneath. */
export const seenAt = ({ onPicture, pane, image, beneath }: Spot): Picked | undefined =>
  onPicture || pane === 'image' ? image : beneath;
