import { Z95 } from '../../geometry/statistics.js';
import { CodedError } from '../../coded-error.js';
import { distance } from '../../geodesy/inverse.js';
import { mainFigure } from '../../measure/figures.js';
import { WORLD_SURFACE } from '../../measure/world-surface.js';
import type { Made, Outline } from './recipe.js';

/** At most this many clicks are perturbed, and fewer where the trials would make more than `MAX_TRIAL_POINTS`. */
const MAX_CLICKS = 8;
const MAX_TRIAL_POINTS = 3000;

const figureOf = ({ type, rings: [points, ...holes] }: Outline, sigma = 0): ReturnType<typeof mainFigure> =>
  mainFigure({ type, points, holes, accuracies: [points, ...holes].flat().map(() => sigma) }, WORLD_SURFACE);

/** How far a trial has moved a shape: its points if it is only points, else its figure. */
function shiftOf(shape: Outline, trial: Outline): number {
  if (shape.type !== 'count') return figureOf(trial).value - figureOf(shape).value;
  const shifts = shape.rings[0].map((point, i) => distance(point, trial.rings[0][i] ?? point));
  return Math.max(...shifts) / Math.SQRT2;
}

/**
 * For each shape, the sigma in metres to give all its points, so that its margin is what the clicks behind it
 * cause. A curve's many points share those few errors, which separate sigmas of their own would not show.
 * @param remake Makes it again with one click off by its sigma along one of four directions.
 */
export function sigmasOf(
  { shapes, doubt = 0 }: Made,
  clicks: number,
  remake: (click: number, direction: number) => Made,
): number[] {
  const size = shapes.flatMap(({ rings }) => rings.flat()).length;
  const tried = Math.min(clicks, MAX_CLICKS, Math.ceil(MAX_TRIAL_POINTS / size));
  const variances = shapes.map(() => 0);
  for (let trial = 0; trial < 2 * tried; trial++) {
    const click = Math.floor((((trial >> 1) + 0.5) * clicks) / tried);
    // If the perturbed click leaves no solution, the same error in the opposite direction is tried.
    const other = [trial % 2, 2 + (trial % 2)].reduce<Made | undefined>(
      (found, direction) => found ?? attempt(() => remake(click, direction)),
      undefined,
    );
    if (other?.shapes.length === shapes.length)
      shapes.forEach((shape, i) => (variances[i] += (shiftOf(shape, other.shapes[i]) ** 2 * clicks) / tried));
  }
  return shapes.map((shape, i) => {
    const perMeter = shape.type === 'count' ? 1 : figureOf(shape, 1e-3).margin / Z95 / 1e-3;
    return Math.hypot(doubt, perMeter && Math.sqrt(variances[i]) / perMeter);
  });
}

function attempt(make: () => Made): Made | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof CodedError) return undefined;
    throw error;
  }
}
