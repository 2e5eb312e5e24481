import type { Label } from './labels.js';
import type { Pairing } from './pairing.js';
import { AGREEMENT } from './tuning.js';

/** A pairing with its number read in one notation. */
export interface Vote extends Pairing {
  value: number;
  step: number;
  /** The share by which its own scale may be off, through its rounding and the drawing's accuracy. */
  tolerance: number;
}

/** Votes that agree on one scale, at most one for each text. */
export interface Consensus {
  /** In the votes' own unit. */
  perPixel: number;
  /** One sigma, as a share of it. */
  sigma: number;
  votes: Vote[];
  /** How many different lengths tell this scale from others. */
  support: number;
}

/** How a sheet writes its numbers: the factor that brings one to the common unit, or zero where it has no place. */
export type Notation = (label: Label) => number;

export const NOTATIONS = {
  withUnit: ({ unit }) => (unit ? 1 : 0),
  bare: ({ unit }) => (unit ? 0 : 1),
  /** Metres from 1.00 up and centimetres below, as in Germany and Brazil. */
  metersAndCentimeters: ({ unit, decimals, value }) => (unit ? 0 : decimals > 1 ? 1 : value < 100 ? 0.01 : 0),
  /** `3.600` beside `900`. */
  thousands: ({ unit, decimals }) => (unit ? 0 : decimals === 3 ? 1000 : 1),
} satisfies Record<string, Notation>;

export function votesOf(pairings: readonly Pairing[], notation: Notation, pageSide: number): Vote[] {
  return pairings.flatMap(({ label, from, to, length, mark }) => {
    const factor = notation(label);
    const slack =
      Math.max(AGREEMENT.sizes * label.size, AGREEMENT.ofPage * pageSide) + AGREEMENT.share * length;
    const tolerance = label.step / 2 / label.value + slack / length;
    // The fields are listed one by one, since the search reads spread objects many times slower.
    return factor
      ? { label, from, to, length, mark, value: factor * label.value, step: factor * label.step, tolerance }
      : [];
  });
}

export const isTelling = (vote: Vote): boolean => vote.tolerance <= AGREEMENT.loosest;

const fits = (vote: Vote, perPixel: number): boolean =>
  Math.abs(vote.value / vote.length / perPixel - 1) <= vote.tolerance;

/** Counts the lengths that differ by more than their tolerance.  */
function supportOf(votes: readonly Vote[]): number {
  let [count, last] = [0, 0];
  for (const vote of votes.filter(isTelling).sort((a, b) => a.length - b.length)) {
    if (vote.length <= last * (1 + Math.max(AGREEMENT.distinct, 2 * vote.tolerance))) continue;
    [count, last] = [count + 1, vote.length];
  }
  return count;
}

function agreeing(votes: readonly Vote[], perPixel: number): Vote[] {
  const fitting = votes.filter((vote) => fits(vote, perPixel));
  return fitting.filter((vote, i) => vote.label !== fitting[i - 1]?.label);
}

/** The weighted mean, with each error taken as even within its tolerance. */
function meanOf(votes: readonly Vote[]): { perPixel: number; sigma: number } {
  let [sum, weights] = [0, 0];
  for (const vote of votes) {
    const weight = 3 / vote.tolerance ** 2;
    sum += (weight * vote.value) / vote.length;
    weights += weight;
  }
  return { perPixel: sum / weights, sigma: weights ** -0.5 };
}

/** The scale that the most different lengths agree on. The votes of one text must follow each other. */
export function bestConsensus(votes: readonly Vote[]): Consensus | undefined {
  const seeds = votes
    .filter(isTelling)
    .sort((a, b) => a.tolerance - b.tolerance)
    .slice(0, AGREEMENT.seeds);
  let best: Consensus | undefined;
  for (const seed of seeds) {
    const group = agreeing(votes, meanOf(agreeing(votes, seed.value / seed.length)).perPixel);
    const support = supportOf(group);
    if (support > (best?.support ?? 0)) best = { ...meanOf(group), votes: group, support };
  }
  return best;
}
