import { zeros, type Vector } from '../../geometry/linear.js';
import { PARAMETERS } from '../models/parameters.js';
import type { Row } from '../references/reference.js';

export type Equation = Pick<Row, 'residual' | 'gradient'>;

export interface NormalEquations {
  /** The lower triangle of JᵀWJ. */
  normal: number[];
  /** JᵀWr. */
  right: number[];
}

/** Sums weighted equations over the first `count` parameters. A fit spends most of its time here. */
export function normalEquations(rows: readonly Equation[], weights: Vector, count: number): NormalEquations {
  const normal = zeros(PARAMETERS * PARAMETERS);
  const right = zeros(PARAMETERS);
  for (let index = 0; index < rows.length; index++) {
    const { gradient, residual } = rows[index];
    for (let i = 0; i < count; i++) {
      const weighted = weights[index] * gradient[i];
      right[i] += weighted * residual;
      for (let k = 0; k <= i; k++) normal[i * PARAMETERS + k] += weighted * gradient[k];
    }
  }
  return { normal, right };
}
