import { interpolate } from './direct.js';
import { DEGREE, unwrap } from './ellipsoid.js';
import type { LngLat } from './types.js';

/** A geodesic turns by at most this many degrees on a Mercator map between two of its drawn points. */
const MAX_TURN = 0.05;
const MAX_DEPTH = 10;

/** A path with points added until its geodesics draw as curves. Longitudes run on across the antimeridian. */
export function densify(path: readonly LngLat[]): LngLat[] {
  const dense = path.slice(0, 1);
  const extendTo = (to: LngLat, depth: number): void => {
    const from = dense[dense.length - 1];
    const end: LngLat = [unwrap(to[0], from[0]), to[1]];
    const turn = Math.abs(end[0] - from[0]) * Math.sin(Math.max(Math.abs(from[1]), Math.abs(to[1])) * DEGREE);
    if (turn <= MAX_TURN || depth === MAX_DEPTH) {
      dense.push(end);
      return;
    }
    extendTo(interpolate(from, end, 0.5), depth + 1);
    extendTo(end, depth + 1);
  };
  for (const position of path.slice(1)) extendTo(position, 0);
  return dense;
}
