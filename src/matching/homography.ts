import { invert, multiply, zeros } from '../geometry/linear.js';
import { middleOf, type Point } from '../geometry/point.js';

/** Nine numbers by rows, which take (x, y, 1) to a multiple of (x', y', 1). */
export type Homography = readonly number[];

/** One spot, as seen in two pictures. */
export interface Pair {
  from: Point;
  to: Point;
}

export const swapped = <Item extends Pair>(pair: Item): Item => ({ ...pair, from: pair.to, to: pair.from });

/** Beyond the horizon it gives NaN. */
export function project(h: Homography, [x, y]: Point): Point {
  const w = h[6] * x + h[7] * y + h[8];
  return w > 0 ? [(h[0] * x + h[1] * y + h[2]) / w, (h[3] * x + h[4] * y + h[5]) / w] : [NaN, NaN];
}

/** `inner` first, then `outer`. */
export const compose = (outer: Homography, inner: Homography): Homography =>
  outer.map((_, at) => {
    const [row, column] = [at - (at % 3), at % 3];
    return (
      outer[row] * inner[column] + outer[row + 1] * inner[column + 3] + outer[row + 2] * inner[column + 6]
    );
  });

export function inverse([a, b, c, d, e, f, g, h, i]: Homography): Homography {
  const adjugate = [
    [e * i - f * h, c * h - b * i, b * f - c * e],
    [f * g - d * i, a * i - c * g, c * d - a * f],
    [d * h - e * g, b * g - a * h, a * e - b * d],
  ].flat();
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}

/** Takes `from` to `to`, scales about it, and turns by an angle in radians, clockwise on a picture. */
export function similarity({ from, to }: Pair, scale: number, turn = 0): Homography {
  const [a, b] = [scale * Math.cos(turn), scale * Math.sin(turn)];
  return [a, -b, to[0] - a * from[0] + b * from[1], b, a, to[1] - b * from[0] - a * from[1], 0, 0, 1];
}

/** How lengths change at a point: their mean factor, and the largest factor over the least, or NaN if mirrored. */
export function distortionAt(h: Homography, point: Point): { scale: number; stretch: number } {
  const [x, y] = project(h, point);
  const w = h[6] * point[0] + h[7] * point[1] + h[8];
  const [a, b, c, d] = [h[0] - x * h[6], h[1] - x * h[7], h[3] - y * h[6], h[4] - y * h[7]];
  const [even, odd] = [Math.hypot(a + d, c - b), Math.hypot(a - d, c + b)];
  return { scale: Math.sqrt(a * d - b * c) / w, stretch: even > odd ? (even + odd) / (even - odd) : NaN };
}

/** A fit by least squares. It gives nothing where the pairs do not determine it. */
export type Fit = (pairs: readonly Pair[]) => Homography | undefined;

const middlesOf = (pairs: readonly Pair[]): Pair => ({
  from: middleOf(pairs.map(({ from }) => from)),
  to: middleOf(pairs.map(({ to }) => to)),
});

export const fitSimilarity: Fit = (pairs) => {
  const middles = middlesOf(pairs);
  let [along, across, spread] = [0, 0, 0];
  for (const { from, to } of pairs) {
    const x = from[0] - middles.from[0];
    const y = from[1] - middles.from[1];
    const u = to[0] - middles.to[0];
    const v = to[1] - middles.to[1];
    along += x * u + y * v;
    across += x * v - y * u;
    spread += x * x + y * y;
  }
  const scale = Math.hypot(along, across) / spread;
  return scale > 0 ? similarity(middles, scale, Math.atan2(across, along)) : undefined;
};

const UNKNOWNS = [0, 1, 2, 3, 4, 5, 6, 7];

/** The direct linear transformation, about the pairs' middles so that it is well conditioned. */
export const fitHomography: Fit = (pairs) => {
  if (pairs.length < 4) return undefined;
  const middles = middlesOf(pairs);
  const [normal, right] = [zeros(64), zeros(8)];
  const add = (row: number[], value: number): void => {
    for (let i = 0; i < 8; i++) {
      if (!row[i]) continue;
      right[i] += row[i] * value;
      for (let k = 0; k <= i; k++) normal[8 * i + k] += row[i] * row[k];
    }
  };
  for (const { from, to } of pairs) {
    const x = from[0] - middles.from[0];
    const y = from[1] - middles.from[1];
    const u = to[0] - middles.to[0];
    const v = to[1] - middles.to[1];
    add([x, y, 1, 0, 0, 0, -u * x, -u * y], u);
    add([0, 0, 0, x, y, 1, -v * x, -v * y], v);
  }
  const solved = invert(normal, 8, UNKNOWNS);
  if (!solved) return undefined;
  const centered = compose(
    [...multiply(solved.matrix, right), 1],
    similarity({ from: middles.from, to: [0, 0] }, 1),
  );
  return compose(similarity({ from: [0, 0], to: middles.to }, 1), centered);
};
