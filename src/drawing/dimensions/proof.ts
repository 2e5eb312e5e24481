import { median } from '../../geometry/numbers.js';
import type { TypedUnit } from '../../project/types.js';
import { METERS, type LengthUnit } from '../../units/units.js';
import { boxContainsPoint, type Box } from '../../geometry/box.js';
import { Axis } from '../../geometry/axis.js';
import { isTelling, type Consensus, type NOTATIONS, type Vote } from './consensus.js';
import { doorWidthsIn } from './door-swings.js';
import { isAlike } from './marks.js';
import { isSameLine } from './pairing.js';
import { padded } from './region.js';
import type { Vectors } from './trace.js';
import { PROOF, REFERENCES } from './tuning.js';
import type { Dimension, ScaleNote, View } from './types.js';
import { isNoted, settleUnit } from './unit.js';

export interface Candidate extends Consensus {
  notation: keyof typeof NOTATIONS;
  /** All the votes in that notation, whether they agree or not. */
  cast: Vote[];
  box: Box;
}

const UNITS: Record<Exclude<Candidate['notation'], 'withUnit'>, LengthUnit[]> = {
  bare: ['mm', 'cm', 'm', 'in', 'ft'],
  metersAndCentimeters: ['m'],
  thousands: ['mm'],
};

/** The unit that most of the texts are written in. */
function prevailingUnit(votes: readonly Vote[]): TypedUnit | undefined {
  const counts = new Map<TypedUnit | undefined, number>();
  for (const { label } of votes) counts.set(label.unit, (counts.get(label.unit) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** The clear dimensions that give another scale: those in a box, and those anywhere that are too close for another view. */
function dissentIn(box: Box, { votes, cast, perPixel }: Candidate): Vote[] {
  const agreed = new Set(votes.map(({ label }) => label));
  return cast.filter(
    (vote, i) =>
      vote.label !== cast[i - 1]?.label &&
      !agreed.has(vote.label) &&
      isTelling(vote) &&
      !votes.some((other) => isSameLine(vote, other)) &&
      (boxContainsPoint(box, vote.label.center) ||
        Math.abs(vote.value / vote.length / perPixel - 1) < PROOF.otherView),
  );
}

/** Whether most dimensions agree, in both directions. A sheet that was stretched one way has no single scale. */
function prevails(votes: readonly Vote[], dissent: readonly Vote[]): boolean {
  const axis = Axis.through(votes[0].from, votes[0].to);
  const isAlong = ({ from, to }: Vote): boolean =>
    axis.sineTo(Axis.through(from, to).direction) < Math.SQRT1_2;
  const mostAgree = (isCounted: (vote: Vote) => boolean): boolean => {
    const [pro, contra] = [votes.filter(isTelling), dissent].map((some) => some.filter(isCounted).length);
    return contra < PROOF.perDirection || pro >= PROOF.share * (pro + contra);
  };
  return mostAgree(() => true) && mostAgree(isAlong) && mostAgree((vote) => !isAlong(vote));
}

/** One sigma of a drawn end, from the part of the dimensions' residuals that rounding does not explain. */
function pixelAccuracyOf({ votes, perPixel }: Consensus, pageSide: number): number {
  const excess = votes.map(
    ({ value, step, length }) => (length - value / perPixel) ** 2 - (step / perPixel) ** 2 / 12,
  );
  const variance = excess.reduce((sum, one) => sum + one) / (votes.length - 1) / 2;
  return Math.max(Math.sqrt(Math.max(variance, 0)), REFERENCES.minAccuracy * pageSide);
}

/** The view of some agreeing dimensions, if they are enough, prevail around them, and have a certain unit. */
export function provedView(
  candidate: Candidate,
  vectors: Vectors,
  notes: readonly ScaleNote[],
): Omit<View, 'region'> | undefined {
  const { votes, notation, perPixel, support, sigma, box } = candidate;
  const needed = notation === 'withUnit' ? PROOF.withUnit : PROOF.bare;
  if (support + 1 < needed || sigma > PROOF.sigma) return undefined;

  const dissent = dissentIn(padded(box), candidate);
  if (!prevails(votes, dissent)) return undefined;

  const textSize = median(votes.map(({ label }) => label.size));
  const unit: TypedUnit | undefined =
    notation === 'withUnit'
      ? prevailingUnit(votes)
      : settleUnit(UNITS[notation], {
          perPixel,
          notes,
          textSize,
          doorWidths: doorWidthsIn(vectors, padded(box), textSize),
        });
  if (!unit) return undefined;
  const factor = notation === 'withUnit' ? 1 : METERS[unit as LengthUnit];
  const metersPerPixel = perPixel * factor;
  if (support < needed && !isNoted(metersPerPixel, notes)) return undefined;

  // Other texts that disagree may well belong to no line at all, so they are not reported.
  const isDrawnAlike = ({ mark }: Vote): boolean =>
    !!mark && votes.some((vote) => vote.mark?.kind === mark.kind && isAlike(vote.mark.extent, mark.extent));
  const dimensionOf = ({ label, from, to, value, step }: Vote, agrees: boolean): Dimension => ({
    text: label.text,
    from,
    to,
    meters: Number((value * factor).toPrecision(12)),
    step: step * factor,
    agrees,
  });
  return {
    metersPerPixel,
    unit,
    box,
    pixelAccuracy: pixelAccuracyOf(candidate, Math.max(vectors.drawing.width, vectors.drawing.height)),
    dimensions: [
      ...votes.map((vote) => dimensionOf(vote, true)),
      ...dissent.filter(isDrawnAlike).map((vote) => dimensionOf(vote, false)),
    ],
  };
}
