import type { ShownDrawing } from '../../editor/drawing/shown-drawing.js';
import type { Spot } from '../../editor/spot.js';
import type { Point } from '../../geodesy/types.js';
import type { Space } from '../../project/types.js';
import type { Drawn } from '../scene/drawn.js';
import type { Projector } from '../scene/projector.js';
import type { Screen } from '../screen.js';
import type { Pointer } from './gestures.js';
import { Probe, type Hit } from './hits.js';

/** In CSS pixels. Edges pull less, as one passes them more often without meaning them. */
export const SNAP_TO_POINT = { mouse: 8, touch: 14 };
const SNAP_TO_EDGE = { mouse: 4, touch: 8 };

/** Where a pointer is taken to be. */
export interface Target {
  space: Space;
  point: Point;
  snapped?: Spot['snapped'];
  /** In the picture's pixels, where the drawing decides it and not the click. */
  sigma?: number;
}

/** What a pointer can be drawn to. */
export interface Attractors {
  drawing?: ShownDrawing;
  /** The picture's pixels to one of the screen. */
  pixelStep: number;
  items: readonly Drawn[];
}

/** Points come before edges, and the drawing before what was measured on it. No snap crosses a wall. */
export function findSnap(
  screen: Screen,
  projector: Projector,
  pointer: Pointer,
  { drawing, pixelStep, items }: Attractors,
): Target | undefined {
  const device = pointer.touch ? 'touch' : 'mouse';
  const pixel = projector.fromMap('image', screen.unproject(pointer.point));
  const reach = { point: SNAP_TO_POINT[device] * pixelStep, edge: SNAP_TO_EDGE[device] * pixelStep };
  const { snap, hides } = (pixel && pixelStep && drawing?.catchAt(pixel, reach)) || {};
  const drawn: Target | undefined = snap && {
    space: 'image',
    point: snap.point,
    snapped: snap.kind,
    sigma: snap.sigma,
  };
  if (snap && snap.kind !== 'edge') return drawn;

  const inSight = (hit?: Hit): Hit | undefined => {
    const there = hit && projector.fromMap('image', hit.at);
    return there && hides?.(there) ? undefined : hit;
  };
  const vertex = inSight(new Probe(screen, items, pointer.point, SNAP_TO_POINT[device]).vertex());
  if (vertex) {
    const { item, ref } = vertex;
    return { space: item.space, point: item.rings[ref.ring][ref.index], snapped: 'shape' };
  }
  if (drawn) return drawn;
  const edge = inSight(new Probe(screen, items, pointer.point, SNAP_TO_EDGE[device]).edge(projector));
  const point = edge && projector.fromMap(edge.item.space, edge.at);
  return point && { space: edge.item.space, point, snapped: 'shape' };
}
