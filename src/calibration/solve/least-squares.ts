import { dot, invert, multiply, zeros, type Matrix, type Vector } from '../../geometry/linear.js';
import type { Mapping } from '../models/mapping.js';
import { priorSigma } from '../models/models.js';
import { PARAMETERS, RADIAL, ROTATION } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { rowVariance, type NoiseGroup, type Reference, type Row } from '../references/reference.js';
import { freeParameters, usedReferences, type Hypothesis } from './hypothesis.js';
import { normalEquations } from './normal-equations.js';

/** A mapping with the rows that the references have there. */
export interface Linearization {
  readonly mapping: Mapping;
  readonly rows: readonly Row[];
}

/** A Gauss-Newton step. */
export interface Step {
  readonly change: Vector;
  /** By how much it would lower the cost, were the rows linear. */
  readonly gain: number;
  readonly covariance: Matrix;
  /** Of the normal matrix. */
  readonly logDeterminant: number;
}

/** A group whose rows run from `start` to before `end`. */
export interface RowBlock {
  readonly group: NoiseGroup;
  readonly start: number;
  readonly end: number;
}

/** The weighted least-squares problem of one hypothesis. It holds no state: each method is a pure function. */
export class LeastSquares {
  /** In the order of their rows: group by group. */
  readonly references: readonly Reference[];
  readonly blocks: readonly RowBlock[];
  readonly free: readonly number[];
  /** No parameter from this one on is free. */
  readonly count: number;
  /** Each parameter's prior is normal around zero, with this inverse variance. */
  readonly precision: Vector;

  constructor(
    readonly problem: Problem,
    readonly hypothesis: Hypothesis,
  ) {
    const used = usedReferences(problem, hypothesis);
    const references: Reference[] = [];
    let end = 0;
    this.blocks = [...problem.expectedScatter.keys()].map((group) => {
      const start = end;
      for (const reference of used) {
        if (reference.group !== group) continue;
        references.push(reference);
        end += reference.rowCount;
      }
      return { group, start, end };
    });
    this.references = references;
    this.free = freeParameters(problem, hypothesis);
    this.count = this.free[this.free.length - 1] + 1;

    const { prior, lens } = hypothesis;
    const precision = zeros(PARAMETERS);
    for (const i of prior.model.shape) precision[i] = 1 / priorSigma(prior, i) ** 2;
    lens?.sigmas.forEach((sigma, i) => (precision[RADIAL + i] = 1 / sigma ** 2));
    this.precision = precision;
  }

  /** Nothing where the mapping is degenerate or puts a reference beyond the horizon. */
  linearize(mapping: Mapping): Linearization | undefined {
    if (!mapping.isRegular) return undefined;
    const rows: Row[] = [];
    for (const reference of this.references) {
      const own = reference.linearize(mapping, this.hypothesis.frame);
      if (!own) return undefined;
      for (const row of own) rows.push(row);
    }
    return { mapping, rows };
  }

  /** `linearize`, with the parameters that this hypothesis lacks set to zero. */
  startFrom(start: Mapping): Linearization | undefined {
    const parameters = start.parameters.map((value, i) =>
      i <= ROTATION || this.free.includes(i) ? value : 0,
    );
    return this.linearize(start.with(parameters, !!this.hypothesis.lens));
  }

  /** @param scatters The variance of each block's scatter. */
  weigh({ rows }: Linearization, scatters: Vector): Vector {
    const weights = zeros(rows.length);
    this.blocks.forEach(({ start, end }, block) => {
      for (let i = start; i < end; i++) weights[i] = 1 / rowVariance(rows[i], scatters[block]);
    });
    return weights;
  }

  /** The weighted sum of squares, with the priors'. */
  cost({ mapping: { parameters }, rows }: Linearization, weights: Vector): number {
    let cost = 0;
    for (let i = 0; i < rows.length; i++) cost += weights[i] * rows[i].residual ** 2;
    for (const i of this.free) cost += this.precision[i] * parameters[i] ** 2;
    return cost;
  }

  /** Nothing where the references do not determine the free parameters. */
  step({ mapping: { parameters }, rows }: Linearization, weights: Vector): Step | undefined {
    const { free, count, precision } = this;
    const { normal, right } = normalEquations(rows, weights, count);
    for (const i of free) {
      normal[i * PARAMETERS + i] += precision[i];
      right[i] -= precision[i] * parameters[i];
    }
    const inverse = invert(normal, PARAMETERS, free);
    if (!inverse) return undefined;
    const change = multiply(inverse.matrix, right, count);
    const { matrix: covariance, logDeterminant } = inverse;
    return { change, gain: dot(change, right, count), covariance, logDeterminant };
  }

  /** Takes as much of a step as lowers the cost. */
  searchLine(from: Linearization, weights: Vector, { change }: Step): Linearization | undefined {
    const cost = this.cost(from, weights);
    for (let share = 1; share > 1e-3; share /= 3) {
      const next = this.linearize(moved(from.mapping, change, share));
      if (next && this.cost(next, weights) < cost) return next;
    }
    return undefined;
  }

  /** Takes a step that is too small to change the gradients, so that only the residuals move. */
  extrapolate(from: Linearization, { change }: Step): Linearization | undefined {
    const mapping = moved(from.mapping, change, 1);
    if (!mapping.isRegular) return undefined;
    const rows = from.rows.map(({ residual, gradient, statedVariance, clickVariance, scatterUnit }) => ({
      residual: residual - dot(gradient, change, this.count),
      gradient,
      statedVariance,
      clickVariance,
      scatterUnit,
    }));
    return { mapping, rows };
  }
}

const moved = (mapping: Mapping, change: Vector, share: number): Mapping =>
  mapping.with(mapping.parameters.map((value, i) => value + share * change[i]));
