import { sum } from '../geometry/numbers.js';
import type { Measured } from '../calibration/types.js';
import { mainFigure } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';
import { isTrack, trackLength } from './track.js';

/** A figure with the part of its margin that it shares with others on the same surface. */
export interface Summand extends Measured {
  shared: number;
  /** For a track: the part of its margin that jitter may have added to its value. */
  excess?: number;
}

export function toSummand(shape: Shape, surface: Surface, figure: Measured): Summand {
  if (isTrack(shape, surface)) return { ...trackLength(shape.points, shape.accuracies), shared: 0 };
  const perfectClicks = [shape.points, ...(shape.holes ?? [])].flat().map(() => 0);
  return { ...figure, shared: mainFigure({ ...shape, accuracies: perfectClicks }, surface).margin };
}

/** A calibration's error and a track's excess add up in full; click errors partly cancel. */
export function addSummands(summands: readonly Summand[]): Measured {
  const own = sum(
    summands.map(({ margin, shared, excess = 0 }) => Math.max(0, (margin - excess) ** 2 - shared ** 2)),
  );
  const excesses = sum(summands.map(({ excess = 0 }) => excess));
  return {
    value: sum(summands.map(({ value }) => value)),
    margin: Math.sqrt(sum(summands.map(({ shared }) => shared)) ** 2 + own) + excesses,
  };
}

/** Margins add in full, which holds whatever errors the figures share. */
export const addCorrelated = (figures: readonly Measured[]): Measured => ({
  value: sum(figures.map(({ value }) => value)),
  margin: sum(figures.map(({ margin }) => margin)),
});
