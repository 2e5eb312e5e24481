import { boundsOf, boxContainsPoint } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import { distance, lerp, type Point } from '../geometry/point.js';
import type { Alignment } from './alignment.js';
import { VERDICT } from './tuning.js';

type Evidence = Pick<Alignment, 'tried' | 'agreeing'>;

/** Each agreeing patch counts by how far its place stands out: nearly 1 if it fits nowhere else, and 0 along a line. */
export const supportOf = ({ agreeing }: Evidence, counts: (spot: Point) => boolean = () => true): number =>
  sum(agreeing.filter(({ from }) => counts(from)).map(({ ambiguity }) => 1 - ambiguity));

/** The support that is left without the round region that holds most of it. */
function supportBeyondBestRegion(evidence: Evidence): number {
  const { tried } = evidence;
  const remainders = tried.map((center) => {
    const distances = Float64Array.from(tried, (spot) => distance(spot, center)).sort();
    const radius = distances[Math.floor(VERDICT.region * tried.length)];
    return supportOf(evidence, (spot) => distance(spot, center) > radius);
  });
  return Math.min(...remainders);
}

function supportInsideRim(evidence: Evidence): number {
  const [left, top, right, bottom] = boundsOf(evidence.tried);
  const [from, to] = [VERDICT.rim, 1 - VERDICT.rim].map((share) => lerp([left, top], [right, bottom], share));
  return supportOf(evidence, (spot) => boxContainsPoint([...from, ...to], spot));
}

/**
 * Whether a place is right beyond reasonable doubt. Each test answers one way of being wrong: chance, a pattern that
 * repeats, one thing that stands in two places, and logos or credits along the rim.
 */
export function isConvincing(best: Evidence, rivals: readonly Evidence[], areDrawings: boolean): boolean {
  const support = supportOf(best);
  const leastRemainder = VERDICT.chanceRemainder + VERDICT.leastRemainder * support;
  return (
    support >= VERDICT.leastSupport[areDrawings ? 'drawings' : 'scenes'] &&
    rivals.every((rival) => support >= VERDICT.lead * supportOf(rival)) &&
    supportBeyondBestRegion(best) >= leastRemainder &&
    supportInsideRim(best) >= leastRemainder
  );
}

/** So much agrees that no other reading of the pictures could do much better. */
export const isOverwhelming = (best: Evidence): boolean =>
  supportOf(best) >= VERDICT.overwhelming * best.tried.length;
