import type { FittedCalibration, Term } from '../calibration/fitted-calibration.js';
import { sum } from '../geometry/numbers.js';
import type { Measured } from '../calibration/types.js';
import { closedHoles, mainFigure } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';
import { isTrack, trackLength } from './track.js';

/** A figure with the part of its margin that it shares with others on the same surface. */
export interface Summand extends Measured {
  shared: number;
  /** For a track: the part of its margin that jitter may have added to its value. */
  excess?: number;
  /** Present where all of `shared` is a calibration's error, which may cancel in a difference. */
  term?: Term & { calibration: FittedCalibration };
}

function termOf(shape: Shape, { calibration, factor = 1 }: Surface, { value }: Measured): Summand['term'] {
  const { type, points, doubtful } = shape;
  if (!calibration || doubtful) return undefined;
  if (type === 'area') return { calibration, weight: factor ** 2, points, holes: closedHoles(shape) };
  // A circle's area changes by its circumference times the change of its radius.
  const weight = type === 'circle' ? 2 * Math.sqrt(Math.PI * value) : 1;
  return { calibration, weight: weight * factor, points };
}

export function toSummand(shape: Shape, surface: Surface, figure = mainFigure(shape, surface)): Summand {
  if (shape.type === 'length' && isTrack(shape, surface))
    return { ...trackLength(shape.points, shape.accuracies), shared: 0 };
  const perfectClicks = [shape.points, ...(shape.holes ?? [])].flat().map(() => 0);
  const shared = mainFigure({ ...shape, accuracies: perfectClicks }, surface).margin;
  return { ...figure, shared, term: termOf(shape, surface, figure) };
}

/** A summand times an exact number, which is negative for what is taken off. */
export function weighted({ value, margin, shared, excess = 0, term }: Summand, weight: number): Summand {
  const size = Math.abs(weight);
  return {
    value: weight * value,
    margin: size * margin,
    shared: size * shared,
    excess: size * excess,
    term: term && { ...term, weight: weight * term.weight },
  };
}

/**
 * Shared errors add up in full. In a difference a calibration's error cancels, but only as far as it is the same for
 * both sides: wholly for a wrong scale, and less for a stretch or a tilt. The calibration itself can tell.
 */
function sharedMargin(summands: readonly Summand[]): number {
  const inFull = (some: readonly Summand[]): number => sum(some.map(({ shared }) => shared));
  if (summands.every(({ value }) => value >= 0)) return inFull(summands);
  const margins = [...new Set(summands.map(({ term }) => term?.calibration))].map((calibration) => {
    const own = summands.filter(({ term }) => term?.calibration === calibration);
    return Math.min(inFull(own), calibration?.marginOfSum(own.map(({ term }) => term!)) ?? Infinity);
  });
  return sum(margins);
}

/** Click errors are independent, whatever their sign. A track's excess adds up in full. */
export function addSummands(summands: readonly Summand[]): Measured {
  const own = sum(
    summands.map(({ margin, shared, excess = 0 }) => Math.max(0, (margin - excess) ** 2 - shared ** 2)),
  );
  const excesses = sum(summands.map(({ excess = 0 }) => excess));
  return {
    value: sum(summands.map(({ value }) => value)),
    margin: Math.sqrt(sharedMargin(summands) ** 2 + own) + excesses,
  };
}

/** Margins add in full, which holds whatever errors the figures share. */
export const addCorrelated = (figures: readonly Measured[]): Measured => ({
  value: sum(figures.map(({ value }) => value)),
  margin: sum(figures.map(({ margin }) => margin)),
});

export const negated = ({ value, margin }: Measured): Measured => ({ value: 0 - value, margin });
