import { Z95 } from '../geometry/statistics.js';
import { sum } from '../geometry/numbers.js';
import { destination } from '../geodesy/direct.js';
import { DEGREE, unwrap } from '../geodesy/ellipsoid.js';
import { azimuth, distance } from '../geodesy/inverse.js';
import { area, worldRegion } from '../geodesy/polygon.js';
import type { Sigmas, Surface } from './surface.js';

/** The margin of a figure that moves by `slopes[i]` for each metre that point i is off. */
function marginOf(slopes: readonly number[], sigmas: Sigmas): number {
  const sigmaOf = (i: number): number => (typeof sigmas === 'number' ? sigmas : (sigmas?.[i] ?? 0));
  return Z95 * Math.sqrt(sum(slopes.map((slope, i) => (slope * sigmaOf(i)) ** 2)));
}

/** The bare map: points are positions, and the only error is in picking them. */
export const WORLD_SURFACE: Surface = {
  georeferenced: true,
  toGround: (point) => point,
  fromGround: (position) => position,

  length(points, sigmas) {
    const last = points.length - 1;
    const closed = last > 2 && distance(points[0], points[last]) === 0;
    const slopes = points.map((point, i) => {
      // A path that ends where it began reuses its first point, which was picked once.
      if (i === last) return closed ? 0 : 1;
      if (i === 0 && !closed) return 1;
      const corner = azimuth(point, points[i + 1]) - azimuth(point, points[(i || last) - 1]);
      return Math.abs(2 * Math.cos((corner * DEGREE) / 2));
    });
    return {
      value: sum(points.slice(1).map((to, i) => distance(points[i], to))),
      margin: marginOf(slopes, sigmas),
    };
  },

  area(ring, holes, sigmas) {
    const rings = [ring, ...holes];
    const slopes = rings.flatMap((one) =>
      one.map((_, i) => distance(one.at(i - 1)!, one[(i + 1) % one.length]) / 2),
    );
    return { value: area(ring, holes), margin: marginOf(slopes, sigmas) };
  },

  crosses: (ring, holes) => worldRegion([ring, ...holes]).crossed,

  angle(degreesOf, points, sigmas) {
    const value = degreesOf([...points]);
    const step = 1e-4 * distance(points[0], points[1]) + 1e-6;
    const slopes = points.map((point, i) => {
      const moved = (heading: number): number => degreesOf(points.with(i, destination(point, heading, step)));
      return Math.hypot(unwrap(moved(0) - value), unwrap(moved(90) - value)) / step;
    });
    return { value, margin: Math.min(180, marginOf(slopes, sigmas)) };
  },
};
