import { sum } from '../geometry/numbers.js';
import type { Measured } from '../calibration/types.js';
import { sigmasAt, type Shape } from './shape.js';
import type { Surface } from './surface.js';

export interface Pair extends Measured {
  /** Indices of the points. */
  from: number;
  to: number;
  /** The value less the expected one, where one is stated. */
  error?: number;
}

export interface PairStatistics {
  pairs: Pair[];
  least: number;
  most: number;
  mean: number;
  /** Of the sample; 0 for a single pair. */
  deviation: number;
  /** Against the expected value: the mean error, and its root mean square. */
  error?: { mean: number; rms: number };
}

export const pairIndices = (count: number): [number, number][] =>
  Array.from({ length: count }, (_, from) =>
    Array.from({ length: count - from - 1 }, (_, i): [number, number] => [from, from + 1 + i]),
  ).flat();

/** The distance of every pair of a shape's points, once. */
export function pairsOf(shape: Shape, surface: Surface): PairStatistics {
  const { points, expected } = shape;
  const pairs = pairIndices(points.length).map(([from, to]): Pair => {
    const length = surface.length([points[from], points[to]], sigmasAt(shape, [from, to]));
    return { from, to, ...length, ...(expected !== undefined && { error: length.value - expected }) };
  });
  const values = pairs.map(({ value }) => value);
  const mean = sum(values) / values.length;
  const squares = (about: number): number => sum(values.map((value) => (value - about) ** 2));
  return {
    pairs,
    least: Math.min(...values),
    most: Math.max(...values),
    mean,
    deviation: Math.sqrt(squares(mean) / Math.max(1, values.length - 1)),
    ...(expected !== undefined && {
      error: { mean: mean - expected, rms: Math.sqrt(squares(expected) / values.length) },
    }),
  };
}
