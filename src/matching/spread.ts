import { distance, middleOf, type Point } from '../geometry/point.js';
import type { Pair } from './homography.js';

/** Some of the pairs, each as far as can be from those before it. The first is the farthest from their middle. */
export function spreadOut<Item extends Pair>(pairs: readonly Item[], count: number): Item[] {
  const gapsTo = (point: Point): number[] => pairs.map(({ from }) => distance(from, point));
  const chosen: Item[] = [];
  let gaps = gapsTo(middleOf(pairs.map(({ from }) => from)));
  while (chosen.length < Math.min(count, pairs.length)) {
    const next = pairs[gaps.indexOf(Math.max(...gaps))];
    const earlier = chosen.length ? gaps : [];
    gaps = gapsTo(next.from).map((gap, i) => Math.min(gap, earlier[i] ?? Infinity));
    chosen.push(next);
  }
  return chosen;
}
