import type { Fit } from './adjust.js';
import { freeParameters, usedReferences } from './hypothesis.js';
import { addOuter, invert } from './linear.js';
import { PARAMETERS, SHEAR, STRETCH, toAxes } from './mapping.js';
import type { Model } from './models.js';
import { widestVariant } from './models.js';
import type { Problem } from './problem.js';

/** A layout carries a model if an ordinary click's error changes its shape by less than this. */
const STEADY = 0.08;

/** How many more equations than unknowns a fit has, were it of this model. */
export function redundancy(problem: Problem, fit: Fit, model: Model = fit.variant.model): number {
  const used = usedReferences(problem, fit);
  const pins = used.filter(({ id }) => id.kind === 'pin');
  const spots = new Set(pins.map(({ pixels }) => pixels[0].join())).size;
  const unknowns = freeParameters(problem, {
    ...fit,
    variant: widestVariant(model),
    untied: false,
    lens: undefined,
  });
  const others = used.reduce(
    (count, { id, rows }) => count + (id.kind === 'pin' || id.kind === 'line' ? 0 : rows.length),
    0,
  );
  // Straight lines check only the lens, and without them it takes up one equation.
  const lens = fit.lens && !used.some(({ id }) => id.kind === 'line') ? 1 : 0;
  return 2 * spots + others - unknowns.length - lens;
}

/** Whether the references that a fit uses are laid out so that they alone determine a model. */
export function carries(problem: Problem, fit: Fit, model: Model = fit.variant.model): boolean {
  if (!model.shape.length || problem.pose) return true;
  const free = freeParameters(problem, { ...fit, variant: widestVariant(model), lens: undefined });
  const normal = new Float64Array(PARAMETERS * PARAMETERS);
  const click = Math.min(1, problem.axes.unit / 500);
  let reach = 0;
  for (const reference of usedReferences(problem, fit)) {
    reference.linearize(fit.mapping, fit.frame);
    for (const row of reference.rows) {
      const variance = row.clickVariance * (click / reference.click) ** 2 || row.statedVariance;
      addOuter(normal, row.gradient, 1 / variance, free);
    }
    for (const pixel of reference.pixels)
      reach = Math.max(reach, Math.hypot(...toAxes(problem.axes, false, pixel)));
  }
  const covariance = invert(normal, PARAMETERS, free)?.matrix;
  const effect = (i: number): number => (i === STRETCH || i === SHEAR ? 1 : reach);
  return (
    !!covariance && model.shape.every((i) => Math.sqrt(covariance[i * PARAMETERS + i]) * effect(i) < STEADY)
  );
}
