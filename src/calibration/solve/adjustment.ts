import { freeParameters, logPrior, usedReferences, type Hypothesis } from './hypothesis.js';
import { copyOf, inner, invert, multiply, zeros, type Inverse } from '../linear.js';
import {
  LOG_SCALE,
  PARAMETERS,
  PIN_SCALE,
  RADIAL,
  ROTATION,
  TILT_X,
  TILT_Y,
  type Mapping,
} from '../models/mapping.js';
import { priorSigma } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { NoiseGroup, Reference, Row } from '../references/reference.js';
import { accumulate, logWeights, noteLeverages, shiftResiduals, weighedSquares } from './normal-equations.js';
import { assumedScatter, caution, estimateScatter, type Scatter } from './scatter.js';

/** A hypothesis with its best mapping. */
export interface Fit extends Hypothesis {
  mapping: Mapping;
  covariance: Float64Array;
  scatter: ReadonlyMap<NoiseGroup, Scatter>;
  /** The log of its prior chance times its Laplace evidence. Only differences mean anything. */
  score: number;
}

const LOG_TWO_PI = Math.log(2 * Math.PI);
const MAX_ROUNDS = 40;
/** The rows count as linear until the steps since they were made could have bent the cost by about this much. */
const MOST_DRIFT = 0.04;
/** With this many rows for each parameter, all of one group, each is taken to have the mean leverage. */
const MANY_ROWS = 8;

// Scratch space.
const normal = new Float64Array(PARAMETERS * PARAMETERS);
const slope = new Float64Array(PARAMETERS);
const step = new Float64Array(PARAMETERS);

/** What a camera's rows lack: the square of the tilt's variance. */
function tiltScatter(covariance: Float64Array): Scatter {
  const variance = covariance[TILT_X * PARAMETERS + TILT_X] + covariance[TILT_Y * PARAMETERS + TILT_Y];
  return { variance: variance ** 2 + 1e-12, freedom: Infinity, logMass: 0 };
}

/** The weighted least-squares problem of one hypothesis. It works in the references' rows. */
export class Adjustment {
  private readonly used: readonly Reference[];
  private readonly rows: Row[];
  private readonly groups: { group: NoiseGroup; expected: number; rows: Row[]; scatter: Scatter }[] = [];
  private readonly free: number[];
  /** No parameter from this one on is free. */
  private readonly count: number;
  /** Each parameter's prior is normal around zero, with this inverse variance. */
  private readonly precision = zeros(PARAMETERS);

  /** @param scatter What to start from; by default what is expected. */
  constructor(
    private readonly problem: Problem,
    private readonly hypothesis: Hypothesis,
    scatter?: Fit['scatter'],
  ) {
    this.used = usedReferences(problem, hypothesis);
    this.free = freeParameters(problem, hypothesis);
    this.count = this.free[this.free.length - 1] + 1;
    for (const i of hypothesis.variant.model.shape)
      this.precision[i] = 1 / priorSigma(hypothesis.variant, i) ** 2;
    hypothesis.lens?.sigmas.forEach((sigma, i) => (this.precision[RADIAL + i] = 1 / sigma ** 2));
    problem.expectedScatter.forEach((expected, group) => {
      const rows: Row[] = [];
      for (const reference of this.used)
        if (reference.group === group) for (const row of reference.rows) rows.push(row);
      this.groups.push({ group, expected, rows, scatter: scatter?.get(group) ?? assumedScatter(expected) });
    });
    this.rows = this.groups.length > 1 ? this.groups.flatMap(({ rows }) => rows) : this.groups[0].rows;
  }

  /** Puts the rows back as they were at the end of a fit. */
  static resume(problem: Problem, fit: Fit): void {
    const adjustment = new Adjustment(problem, fit, fit.scatter);
    adjustment.linearize(fit.mapping);
    adjustment.weigh();
  }

  /** Gauss-Newton from a start, re-estimating the scatter as it goes. It converges as far as a score needs. */
  solve(start: Mapping): Fit | undefined {
    let mapping = this.begin(start);
    if (!mapping) return undefined;
    const covariance = zeros(PARAMETERS * PARAMETERS);
    for (let round = 0, drift = 0; ; round++) {
      const inverse = this.findStep(mapping, covariance);
      if (!inverse) return undefined;
      const gain = inner(step, slope, this.count);
      const cost = this.cost(mapping);
      drift += this.stepSize() * (1 + Math.sqrt(gain));
      const isSmall = drift < MOST_DRIFT || gain < 1e-3;
      const next: Mapping | undefined = isSmall ? this.glide(mapping) : this.advance(mapping, cost);
      if (!isSmall) drift = 0;
      mapping = next ?? mapping;
      const hasArrived = isSmall || !next;
      // While the mapping is still far off, its residuals say nothing about the references.
      const settled = (hasArrived || round > 8 || gain < 0.3 * cost + 1) && this.rescatter(covariance);
      if ((settled && hasArrived) || round === MAX_ROUNDS) return this.conclude(mapping, inverse);
    }
  }

  /** Converges fully, with the scatter held. */
  polish(start: Mapping): Fit | undefined {
    for (let round = 0, mapping = this.begin(start); mapping; round++) {
      const inverse = this.findStep(mapping);
      if (!inverse) break;
      const isDone = round === MAX_ROUNDS || inner(step, slope, this.count) < 1e-12;
      const next = !isDone && this.advance(mapping, this.cost(mapping));
      if (!next) return this.conclude(mapping, inverse);
      mapping = next;
    }
    return undefined;
  }

  /** The covariance for margins, which allows for the scatter being an estimate. */
  cautiousCovariance(mapping: Mapping): Float64Array | undefined {
    this.linearize(mapping);
    return this.findStep(mapping, undefined, true)?.matrix;
  }

  private begin(start: Mapping): Mapping | undefined {
    const parameters = copyOf(start.parameters).fill(0, ROTATION + 1);
    for (const i of this.free) parameters[i] = start.parameters[i];
    const mapping = start.with(parameters, !!this.hypothesis.lens);
    return this.linearize(mapping) ? mapping : undefined;
  }

  private linearize(mapping: Mapping): boolean {
    if (!mapping.sound) return false;
    const { frame } = this.hypothesis;
    for (const reference of this.used) if (!reference.linearize(mapping, frame)) return false;
    return true;
  }

  private weigh(cautious = false): void {
    for (const { rows, group, scatter } of this.groups) {
      const extra = scatter.variance * (cautious ? caution(scatter, group) : 1);
      for (const row of rows) row.weight = 1 / row.variance(extra);
    }
  }

  /** Fills `slope` and `step`, and returns the covariance. */
  private findStep(
    { parameters }: Mapping,
    covariance?: Float64Array,
    cautious = false,
  ): Inverse | undefined {
    const { free, count, precision } = this;
    this.weigh(cautious);
    normal.fill(0);
    for (let i = 0; i < count; i++) {
      normal[i * PARAMETERS + i] = precision[i];
      slope[i] = -precision[i] * parameters[i];
    }
    accumulate(this.rows, count, normal, slope);
    const inverse = invert(normal, PARAMETERS, free, covariance);
    if (inverse) multiply(inverse.matrix, slope, count, step);
    return inverse;
  }

  /** The shift does not count, since the rows are linear in it. */
  private stepSize(): number {
    let size = 0;
    for (let i = LOG_SCALE; i < this.count; i++) size = Math.max(size, Math.abs(step[i]));
    return size;
  }

  private cost({ parameters }: Mapping): number {
    let cost = weighedSquares(this.rows);
    for (let i = 0; i < this.count; i++) cost += this.precision[i] * parameters[i] * parameters[i];
    return cost;
  }

  private stepped(mapping: Mapping, share: number): Mapping {
    const parameters = copyOf(mapping.parameters);
    for (const i of this.free) parameters[i] += share * step[i];
    return mapping.with(parameters);
  }

  /** Takes a step that is too small to need new rows. */
  private glide(mapping: Mapping): Mapping | undefined {
    const next = this.stepped(mapping, 1);
    if (!next.sound) return undefined;
    shiftResiduals(this.rows, this.count, step);
    return next;
  }

  /** Takes as much of a step as lowers the cost. */
  private advance(mapping: Mapping, cost: number): Mapping | undefined {
    for (let share = 1; share > 1e-3; share /= 3) {
      const next = this.stepped(mapping, share);
      if (this.linearize(next) && this.cost(next) < cost) return next;
    }
    this.linearize(mapping);
    return undefined;
  }

  /** Returns whether the estimates stayed so near that the score would hardly change. */
  private rescatter(covariance: Float64Array): boolean {
    const { rows, free, groups } = this;
    if (groups.length > 1 || rows.length < MANY_ROWS * free.length)
      noteLeverages(rows, this.count, covariance);
    else for (const row of rows) row.leverage = free.length / rows.length;
    let settled = true;
    for (const entry of groups) {
      const byCamera = entry.group === 'camera';
      const estimate = byCamera ? tiltScatter(covariance) : estimateScatter(entry.rows, entry.expected);
      const change = Math.abs(Math.log(estimate.variance / entry.scatter.variance));
      settled &&= change < (byCamera ? 0.1 : Math.min(0.3, 0.3 / Math.sqrt(estimate.freedom)));
      entry.scatter = estimate;
    }
    return settled;
  }

  private conclude(mapping: Mapping, { matrix, logDeterminant }: Inverse): Fit | undefined {
    const { problem, hypothesis, rows } = this;
    const { variant, frame, leftOut, untied, lens, flipped } = hypothesis;
    let twice =
      (this.free.length - rows.length) * LOG_TWO_PI + logWeights(rows) - logDeterminant - this.cost(mapping);
    for (const i of this.free) if (this.precision[i]) twice += Math.log(this.precision[i]) - LOG_TWO_PI;
    // An image shrunk to a point fits at any scale and angle, but no parameter has more room than a full turn.
    for (const i of [LOG_SCALE, ROTATION, PIN_SCALE]) {
      twice -= Math.log(Math.max(1, matrix[i * PARAMETERS + i] / (2 * Math.PI)));
    }
    let score = twice / 2 + logPrior(problem, hypothesis, mapping);
    const scatter = new Map<NoiseGroup, Scatter>();
    for (const entry of this.groups) {
      scatter.set(entry.group, entry.scatter);
      score += entry.scatter.logMass;
    }
    for (const reference of leftOut) {
      const seen = reference.linearize(mapping, frame);
      score += reference.logBlunder!(seen ? missOf(reference) : problem.span, problem.span);
    }
    const fit = {
      variant,
      frame,
      leftOut,
      untied,
      lens,
      flipped,
      mapping,
      covariance: matrix,
      scatter,
      score,
    };
    return Number.isFinite(score) ? fit : undefined;
  }
}

/** The size of a linearised reference's residual. */
export function missOf({ rows }: Reference): number {
  return Math.sqrt(rows.reduce((total, { residual }) => total + residual * residual, 0));
}
