import type { Matrix, Vector } from '../../geometry/linear.js';
import type { Problem } from '../problem/problem.js';
import { PinReference } from '../references/pin.js';
import type { Reference, Row } from '../references/reference.js';
import type { Fit } from '../solve/hypothesis.js';
import { LeastSquares } from '../solve/least-squares.js';
import { inflationOf } from '../solve/scatter.js';
import { withSharedError } from './shared-error.js';

/** A fit's equations, weighed with its scatter inflated, since that is only an estimate. */
export interface WeightedSystem {
  free: readonly number[];
  parts: readonly { reference: Reference; rows: readonly Row[]; weights: Vector }[];
  covariance: Matrix;
}

export function weightedSystem(problem: Problem, fit: Fit): WeightedSystem | undefined {
  const system = new LeastSquares(problem, fit);
  const at = system.linearize(fit.mapping);
  if (!at) return undefined;
  const scatters = system.blocks.map(({ group }) => {
    const scatter = fit.scatter.get(group)!;
    return scatter.variance * inflationOf(scatter, group);
  });
  const weights = system.weigh(at, scatters);
  const step = system.step(at, weights);
  let end = 0;
  const parts = system.references.map((reference) => {
    const start = end;
    end += reference.rowCount;
    return { reference, rows: at.rows.slice(start, end), weights: weights.slice(start, end) };
  });
  return step && { free: system.free, parts, covariance: step.covariance };
}

/** The covariance that margins rest on. */
export function marginCovariance(problem: Problem, fit: Fit): Matrix {
  const system = weightedSystem(problem, fit);
  if (!system) return fit.covariance;
  const timed = system.parts
    .filter(({ reference }) => reference instanceof PinReference && reference.time !== undefined)
    .map(({ reference, rows, weights }) => ({ time: (reference as PinReference).time!, rows, weights }));
  return withSharedError(system.covariance, timed);
}
