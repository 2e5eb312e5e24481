import { project, type Fit, type Homography, type Pair } from './homography.js';

/** A mapping with the pairs that agree with it. */
export interface Consensus<Item extends Pair = Pair> {
  homography: Homography;
  agreeing: Item[];
  /** Each agreeing pair counts 1 where it fits exactly, and 0 at the tolerance. */
  score: number;
}

/** At one right pair in seven, this many draws of two miss them once in 500 times. */
const DRAWS = 300;
/** Each fit takes the pairs within this many tolerances of the one before, so that it can grow beyond its start. */
const WIDTHS = [2.5, 2, 2, 1.5, 1, 1];

/** @param tolerance In the units of `to`. */
export function consensusOf<Item extends Pair>(
  homography: Homography,
  pairs: readonly Item[],
  tolerance: number,
): Consensus<Item> {
  const agreeing: Item[] = [];
  let score = 0;
  for (const pair of pairs) {
    const to = project(homography, pair.from);
    const miss = ((to[0] - pair.to[0]) ** 2 + (to[1] - pair.to[1]) ** 2) / tolerance ** 2;
    if (!(miss < 1)) continue;
    agreeing.push(pair);
    score += 1 - miss;
  }
  return { homography, agreeing, score };
}

/** The most pairs that one similarity explains, by RANSAC with a fixed sequence of draws. */
export function largestGroup<Item extends Pair>(pairs: readonly Item[], tolerance: number): Item[] {
  let state = 1;
  const draw = (): Item => pairs[(state = (state * 48271) % 2147483647) % pairs.length];
  let best: { homography: Homography; count: number } | undefined;
  for (let i = 0; i < DRAWS && pairs.length > 1; i++) {
    const [{ from, to }, other] = [draw(), draw()];
    const [x, y, u, v] = [
      other.from[0] - from[0],
      other.from[1] - from[1],
      other.to[0] - to[0],
      other.to[1] - to[1],
    ];
    const a = (x * u + y * v) / (x * x + y * y);
    const b = (x * v - y * u) / (x * x + y * y);
    const c = to[0] - a * from[0] + b * from[1];
    const d = to[1] - b * from[0] - a * from[1];
    let count = 0;
    for (const pair of pairs) {
      const across = a * pair.from[0] - b * pair.from[1] + c - pair.to[0];
      const down = b * pair.from[0] + a * pair.from[1] + d - pair.to[1];
      if (across * across + down * down < tolerance * tolerance) count++;
    }
    if (count > (best?.count ?? 0)) best = { homography: [a, -b, c, b, a, d, 0, 0, 1], count };
  }
  return best ? consensusOf(best.homography, pairs, tolerance).agreeing : [];
}

/** Fits some pairs, and then again and again all those near the fit. Returns the best of these fits. */
export function grow<Item extends Pair>(
  start: readonly Item[],
  pairs: readonly Item[],
  fit: Fit,
  tolerance: number,
): Consensus<Item> | undefined {
  let best: Consensus<Item> | undefined;
  let homography = fit(start);
  for (const width of WIDTHS) {
    homography &&= fit(consensusOf(homography, pairs, width * tolerance).agreeing);
    if (!homography) break;
    const consensus = consensusOf(homography, pairs, tolerance);
    if (!best || consensus.score > best.score) best = consensus;
  }
  return best;
}
