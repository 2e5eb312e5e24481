import type { Matrix } from '../linear.js';
import type { Problem } from '../problem/problem.js';
import type { Fit } from '../solve/hypothesis.js';
import { LeastSquares } from '../solve/least-squares.js';
import { inflationOf } from '../solve/scatter.js';

/** A fit's covariance for margins, which allows for the scatter being an estimate. */
export function inflatedCovariance(problem: Problem, fit: Fit): Matrix {
  const system = new LeastSquares(problem, fit);
  const at = system.linearize(fit.mapping);
  const scatters = system.blocks.map(({ group }) => {
    const scatter = fit.scatter.get(group)!;
    return scatter.variance * inflationOf(scatter, group);
  });
  return (at && system.step(at, system.weigh(at, scatters))?.covariance) ?? fit.covariance;
}
