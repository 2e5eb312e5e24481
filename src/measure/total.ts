import { sum } from '../calibration/statistics.js';
import type { Measured } from '../calibration/types.js';
import { mainFigure } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

/** A figure with the part of its margin that it shares with others on the same surface. */
export interface Summand extends Measured {
  shared: number;
}

export function toSummand(shape: Shape, surface: Surface, figure: Measured): Summand {
  const perfectClicks = [shape.points, ...(shape.holes ?? [])].flat().map(() => 0);
  return { ...figure, shared: mainFigure({ ...shape, accuracies: perfectClicks }, surface).margin };
}

/** A calibration's error is common to all its figures and adds up in full; click errors partly cancel. */
export function total(summands: readonly Summand[]): Measured {
  const own = sum(summands.map(({ margin, shared }) => Math.max(0, margin ** 2 - shared ** 2)));
  return {
    value: sum(summands.map(({ value }) => value)),
    margin: Math.sqrt(sum(summands.map(({ shared }) => shared)) ** 2 + own),
  };
}
