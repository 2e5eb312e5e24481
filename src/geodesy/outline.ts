import { arcOf, poseOnArc } from './arc.js';
import { needNumber } from './checks.js';
import { isRound } from './curve.js';
import { advance } from './direct.js';
import { distance } from './inverse.js';
import { SAME_PLACE } from './line.js';
import type { Arc, LngLat, Segment } from './types.js';

/** With chords of this many degrees, an arc's length is 0.0013 % short and its sector's area 0.005 %. */
export const CHORD = 1;

/** Even steps along an arc, both ends included. */
export function chordsOf(arc: Arc): LngLat[] {
  const degrees = Math.abs(arc.sweep);
  const steps = Math.max(1, Math.ceil(degrees / CHORD - 1e-9));
  return Array.from({ length: steps + 1 }, (_, i) => poseOnArc(arc, (i * degrees) / steps).position);
}

/** The corners of a path that follows segments and arcs one after the other. */
export function pathThrough(parts: readonly (Segment | Arc)[]): LngLat[] {
  return parts
    .flatMap((part) =>
      isRound(part) ? chordsOf(arcOf(part)) : [part.position, advance(part, part.length).position],
    )
    .filter((position, i, all) => !i || distance(all[i - 1], position) > 10 * SAME_PLACE);
}

/** The outline of what lies within `range` metres and `span` degrees, centred on an azimuth. */
export function wedge(apex: LngLat, azimuth: number, span: number, range: number): LngLat[] {
  const start = needNumber(azimuth, 'azimuth') - needNumber(span, 'span', 0, 360) / 2;
  const rim = chordsOf(arcOf({ center: apex, radius: range, start, sweep: span }));
  return span === 360 ? rim.slice(1) : [apex, ...rim];
}
