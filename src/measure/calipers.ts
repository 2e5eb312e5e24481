import type { Measured } from '../calibration/types.js';
import { hullOf } from '../geometry/polygon.js';
import { stereographic } from '../geodesy/stereographic.js';
import { distance, type Point } from '../geometry/point.js';
import { lengthInDoubt } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

export interface Caliper extends Measured {
  line: [Point, Point];
}

export interface Calipers {
  longest: Caliper;
  shortest: Caliper;
}

/** The longest and shortest Feret widths of an area, by rotating calipers on the ground. */
export function calipers(shape: Shape, surface: Surface): Calipers | undefined {
  const { points, accuracies } = shape;
  const positions = points.map(surface.toGround);
  const { toPlane, toLngLat } = stereographic(positions[0]);
  const hull = hullOf(positions.map(toPlane));
  if (hull.length < 3) return undefined;
  const at = (index: number): Point => hull[index % hull.length];

  let longest = { size: 0, line: [at(0), at(1)] };
  let shortest = { size: Infinity, line: longest.line };
  for (let i = 0, far = 1; i < hull.length; i++) {
    const [a, b] = [at(i), at(i + 1)];
    const side = distance(a, b);
    const normal = [(a[1] - b[1]) / side, (b[0] - a[0]) / side];
    const height = ([x, y]: Point): number => (x - a[0]) * normal[0] + (y - a[1]) * normal[1];
    far = Math.max(far, i + 1);
    while (
      far < i + hull.length - 1 &&
      Math.abs(height(at(far + 1))) >= Math.abs(height(at(far))) - 1e-9 * side
    )
      far++;
    const [tip, width] = [at(far), height(at(far))];
    if (Math.abs(width) < shortest.size) {
      shortest = {
        size: Math.abs(width),
        line: [tip, [tip[0] - width * normal[0], tip[1] - width * normal[1]]],
      };
    }
    // A parallel far side has two ends.
    for (const line of [
      [a, tip],
      [b, tip],
      [a, at(far - 1)],
      [b, at(far - 1)],
    ]) {
      const size = distance(line[0], line[1]);
      if (size > longest.size) longest = { size, line };
    }
  }
  const sigma = accuracies?.reduce((max, one) => Math.max(max, one));
  const measure = (ends: Point[]): Caliper => {
    const [from, to] = ends.map((end) => surface.fromGround(toLngLat(end)));
    return { ...lengthInDoubt(shape, surface.length([from, to], sigma)), line: [from, to] };
  };
  return { longest: measure(longest.line), shortest: measure(shortest.line) };
}
