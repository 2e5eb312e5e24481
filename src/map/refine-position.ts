import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';

/** In CSS pixels. A smaller miss cannot be seen; a larger one is the sky or another hill. */
const MISS = { least: 0.01, most: 64 };
/** Each step is exact on one slope, so more are needed only across a crease. */
const MAX_STEPS = 5;

/**
 * Moves a position by Newton's method until it projects onto `point`.
 * @param step About a CSS pixel, in degrees.
 */
export function refinePosition(
  guess: LngLat,
  point: Point,
  project: (position: LngLat) => Point,
  step: number,
): LngLat {
  const missOf = ([x, y]: Point): number => Math.hypot(x - point[0], y - point[1]);
  let [position, seen] = [guess, project(guess)];
  for (let i = 0; i < MAX_STEPS; i++) {
    const miss = missOf(seen);
    if (miss < MISS.least || miss > MISS.most) break;
    const [lng, lat] = position;
    const fromSeen = ([x, y]: Point): Point => [x - seen[0], y - seen[1]];
    const [east, north, wanted] = [project([lng + step, lat]), project([lng, lat + step]), point].map(
      fromSeen,
    );
    const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
    const scale = step / cross(east, north);
    const next: LngLat = [lng + scale * cross(wanted, north), lat + scale * cross(east, wanted)];
    if (!Number.isFinite(scale) || Math.abs(next[1]) > 90) break;
    const nextSeen = project(next);
    if (!(missOf(nextSeen) < miss)) break;
    [position, seen] = [next, nextSeen];
  }
  return position;
}
