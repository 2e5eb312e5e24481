import { invert } from '../../geometry/linear.js';
import { toAxes } from '../models/mapping.js';
import { HOMOGRAPHY, widestPrior, type Model } from '../models/models.js';
import { PARAMETERS, SHEAR, STRETCH, varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import type { Reference, Row } from '../references/reference.js';
import { freeParameters, usedReferences, type Fit } from '../solve/hypothesis.js';
import { normalEquations } from '../solve/normal-equations.js';
import { sum } from '../../geometry/numbers.js';
import { CLICK, SELECTION } from '../tuning.js';
import type { Pixel } from '../types.js';

/** No model has unknowns for more pins than this. */
const ENOUGH_SPOTS = 6;

/** Counts the pins on different pixels, since two on one pixel do not check the model. */
function countSpots(references: readonly Reference[]): number {
  const spots: Pixel[] = [];
  for (const { id, pixels } of references) {
    if (id.kind !== 'pin' || spots.some(([x, y]) => x === pixels[0][0] && y === pixels[0][1])) continue;
    if (spots.push(pixels[0]) === ENOUGH_SPOTS) break;
  }
  return spots.length;
}

/** How many more equations than unknowns a fit has, were it of this model. Only the first few are counted. */
export function redundancy(problem: Problem, fit: Fit, model: Model = fit.prior.model): number {
  const used = usedReferences(problem, fit);
  const unknowns = freeParameters(problem, {
    ...fit,
    prior: widestPrior(model),
    freePinScale: false,
    lens: undefined,
  });
  const others = sum(
    used.map(({ id, rowCount }) => (id.kind === 'pin' || id.kind === 'line' ? 0 : rowCount)),
  );
  // Straight lines check only the lens, and without them it takes up one equation.
  const lens = fit.lens && !used.some(({ id }) => id.kind === 'line') ? 1 : 0;
  return 2 * countSpots(used) + others - unknowns.length - lens;
}

/** Whether anything is left to show a lens once a photo's perspective is fixed. */
export const canShowLens = (problem: Problem, fit: Fit): boolean =>
  problem.references.some(({ id }) => id.kind === 'line') ||
  redundancy(problem, { ...fit, lens: undefined }, HOMOGRAPHY) > 0;

/** Whether the references that a fit uses are laid out so that they alone determine a model. */
export function determines(problem: Problem, fit: Fit, model: Model = fit.prior.model): boolean {
  if (!model.shape.length || fit.pose) return true;
  const { axes } = problem;
  const click = Math.min(CLICK.usual, 2 * axes.unit * SELECTION.clickShare);
  const rows: Row[] = [];
  const weights: number[] = [];
  let reach = 0;
  for (const reference of usedReferences(problem, fit)) {
    for (const row of reference.linearize(fit.mapping, fit.frame) ?? []) {
      rows.push(row);
      weights.push(1 / (row.clickVariance * (click / reference.click) ** 2 || row.statedVariance));
    }
    for (const pixel of reference.pixels) {
      const [u, v] = toAxes(axes, false, pixel);
      reach = Math.max(reach, Math.sqrt(u * u + v * v));
    }
  }
  const free = freeParameters(problem, { ...fit, prior: widestPrior(model), lens: undefined });
  const covariance = invert(
    normalEquations(rows, weights, free.at(-1)! + 1).normal,
    PARAMETERS,
    free,
  )?.matrix;
  // A tilt changes the shape in proportion to the distance from the middle.
  const shapeError = (i: number): number =>
    Math.sqrt(varianceOf(covariance!, i)) * (i === STRETCH || i === SHEAR ? 1 : reach);
  return !!covariance && model.shape.every((i) => shapeError(i) < SELECTION.maxShapeError);
}
