import type { LngLat } from '../geodesy/types.js';
import { distance, orient2d, type Point } from '../geometry/point.js';

/** In CSS pixels. A smaller miss cannot be seen; a larger one is the sky or another hill. */
const MISS = { min: 0.01, max: 64 };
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
  let [position, seen] = [guess, project(guess)];
  for (let i = 0; i < MAX_STEPS; i++) {
    const miss = distance(seen, point);
    if (miss < MISS.min || miss > MISS.max) break;
    const [lng, lat] = position;
    const [east, north] = [project([lng + step, lat]), project([lng, lat + step])];
    const scale = step / orient2d(seen, east, north);
    const next: LngLat = [
      lng + scale * orient2d(seen, point, north),
      lat + scale * orient2d(seen, east, point),
    ];
    if (!Number.isFinite(scale) || Math.abs(next[1]) > 90) break;
    const nextSeen = project(next);
    if (!(distance(nextSeen, point) < miss)) break;
    [position, seen] = [next, nextSeen];
  }
  return position;
}
