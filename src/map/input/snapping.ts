import type { Reach } from '../../drawing/snap/types.js';
import type { ShownDrawing } from '../../editor/drawing/shown-drawing.js';
import type { Spot } from '../../editor/spot.js';
import { boundsOf, rectangle, type Size } from '../../geometry/box.js';
import type { LngLat } from '../../geodesy/types.js';
import { clamp } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import type { Space } from '../../project/types.js';
import type { Drawn } from '../scene/drawn.js';
import type { Projector } from '../scene/projector.js';
import type { Screen } from '../screen.js';
import type { Pointer } from './gestures.js';
import { Probe, type Hit } from './hits.js';

/** In CSS pixels. The magnifier shows its own as large as the mouse's, so that a slight move frees a point. */
const SNAP_REACH = { mouse: 8, touch: 14, magnified: 3 };
/** Edges have this share of the reach, since the pointer often passes them by accident. */
const EDGE_SHARE = 0.5;
/** Zoomed out, a finger covers much of a room. So it snaps only so many metres, or such a share of a picture with no scale. */
const FINGER_LIMIT = { meters: 0.15, share: 0.02 };
/** In CSS pixels: a snap within the finger's own error does no harm at any zoom. */
const MIN_FINGER_REACH = 4;

/** Where a pointer is taken to be. */
export interface Target {
  space: Space;
  point: Point;
  snapped?: Spot['snapped'];
  /** In the picture's pixels, where the drawing decides it and not the click. */
  sigma?: number;
}

/** What a pointer can snap to. */
export interface SnapSources {
  drawing?: ShownDrawing;
  /** How many pixels of the picture one CSS pixel spans. */
  pixelStep: number;
  items: readonly Drawn[];
  /** In CSS pixels. */
  reach: number;
}

/** The farthest that a snap should move a finger's tap, in a picture's pixels. */
export const fingerLimit = ({ width, height }: Size, metersPerPixel?: number): number =>
  metersPerPixel ? FINGER_LIMIT.meters / metersPerPixel : FINGER_LIMIT.share * Math.max(width, height);

/** How far a pointer snaps. It and a finger's `limit` are in CSS pixels. */
export function snapReach({ touch }: Pointer, isMagnified = false, limit = Infinity): number {
  if (!touch) return SNAP_REACH.mouse;
  if (isMagnified) return SNAP_REACH.magnified;
  return clamp(limit, MIN_FINGER_REACH, SNAP_REACH.touch);
}

/** A reach on the screen, in the picture's pixels. */
export const reachOnPicture = (reach: number, pixelStep: number): Reach => ({
  point: reach * pixelStep,
  edge: EDGE_SHARE * reach * pixelStep,
});

/** Has a drawing get ready for snapping in the present view. */
export function prepareView(
  screen: Screen,
  drawing: ShownDrawing,
  toPixel: (position: LngLat) => Point | undefined,
): void {
  const corners = rectangle(0, 0, ...screen.size).map((point) => toPixel(screen.unproject(point)));
  const step = screen.stepAt(screen.focus.center, toPixel);
  if (step)
    drawing.look(
      corners.every(Boolean) ? boundsOf(corners as Point[]) : [0, 0, Infinity, Infinity],
      SNAP_REACH.mouse * step,
    );
}

/** Points come before edges, and the drawing before what was measured on it. No snap crosses a wall. */
export function findSnap(
  screen: Screen,
  projector: Projector,
  pointer: Pointer,
  { drawing, pixelStep, items, reach }: SnapSources,
): Target | undefined {
  const pixel = projector.fromMap('image', screen.unproject(pointer.point));
  const { snap, isHidden } =
    (pixel && pixelStep && drawing?.snapAt(pixel, reachOnPicture(reach, pixelStep))) || {};
  const drawn: Target | undefined = snap && {
    space: 'image',
    point: snap.point,
    snapped: snap.kind,
    sigma: snap.sigma,
  };
  if (snap && snap.kind !== 'edge') return drawn;

  const inSight = (hit?: Hit): Hit | undefined => {
    const there = hit && projector.fromMap('image', hit.at);
    return there && isHidden?.(there) ? undefined : hit;
  };
  const vertex = inSight(new Probe(screen, items, pointer.point, reach).vertex());
  if (vertex) {
    const { item, ref } = vertex;
    return { space: item.space, point: item.rings[ref.ring][ref.index], snapped: 'shape' };
  }
  if (drawn) return drawn;
  const edge = inSight(new Probe(screen, items, pointer.point, EDGE_SHARE * reach).edge(projector));
  const point = edge && projector.fromMap(edge.item.space, edge.at);
  return point && { space: edge.item.space, point, snapped: 'shape' };
}
