import type { Fit } from '../solve/adjustment.js';
import { freeParameters, usedReferences } from '../solve/hypothesis.js';
import { invert, zeros } from '../linear.js';
import { PARAMETERS, SHEAR, STRETCH, toAxes } from '../models/mapping.js';
import type { Model } from '../models/models.js';
import { widestVariant } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference, Row } from '../references/reference.js';
import { accumulate } from '../solve/normal-equations.js';
import type { Pixel } from '../types.js';

/** A layout carries a model if an ordinary click's error changes its shape by less than this. */
const STEADY = 0.08;

/** Pins on one pixel check nothing. No model has unknowns for more than this many. */
const ENOUGH_SPOTS = 6;

function countSpots(references: readonly Reference[]): number {
  const spots: Pixel[] = [];
  for (const { id, pixels } of references) {
    if (id.kind !== 'pin' || spots.some(([x, y]) => x === pixels[0][0] && y === pixels[0][1])) continue;
    if (spots.push(pixels[0]) === ENOUGH_SPOTS) break;
  }
  return spots.length;
}

/** How many more equations than unknowns a fit has, were it of this model. Only the first few are counted. */
export function redundancy(problem: Problem, fit: Fit, model: Model = fit.variant.model): number {
  const used = usedReferences(problem, fit);
  const spots = countSpots(used);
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
  const normal = zeros(PARAMETERS * PARAMETERS);
  const click = Math.min(1, problem.axes.unit / 500);
  const rows: Row[] = [];
  let reach = 0;
  for (const reference of usedReferences(problem, fit)) {
    reference.linearize(fit.mapping, fit.frame);
    for (const row of reference.rows) {
      row.weight = 1 / (row.clickVariance * (click / reference.click) ** 2 || row.statedVariance);
      rows.push(row);
    }
    for (const pixel of reference.pixels) {
      const [u, v] = toAxes(problem.axes, false, pixel);
      reach = Math.max(reach, Math.sqrt(u * u + v * v));
    }
  }
  accumulate(rows, free.at(-1)! + 1, normal, zeros(PARAMETERS));
  const covariance = invert(normal, PARAMETERS, free)?.matrix;
  const effect = (i: number): number => (i === STRETCH || i === SHEAR ? 1 : reach);
  return (
    !!covariance && model.shape.every((i) => Math.sqrt(covariance[i * PARAMETERS + i]) * effect(i) < STEADY)
  );
}
