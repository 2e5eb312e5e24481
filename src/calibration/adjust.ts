import { freeParameters, logPrior, usedReferences, type Hypothesis } from './hypothesis.js';
import { addOuter, bilinear, invert, multiply, type Inverse } from './linear.js';
import {
  LOG_SCALE,
  PARAMETERS,
  PIN_SCALE,
  RADIAL,
  ROTATION,
  TILT_X,
  TILT_Y,
  type Mapping,
} from './mapping.js';
import { priorSigma } from './models.js';
import type { Problem } from './problem.js';
import type { NoiseGroup, Reference } from './references/reference.js';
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

/** What a camera's rows lack: the square of the tilt's variance. */
function tiltScatter(covariance: Float64Array): Scatter {
  const variance = covariance[TILT_X * PARAMETERS + TILT_X] + covariance[TILT_Y * PARAMETERS + TILT_Y];
  return { variance: variance ** 2 + 1e-12, freedom: Infinity, logMass: 0 };
}

/** The weighted least-squares problem of one hypothesis. It works in the references' rows. */
export class Adjustment {
  readonly used: Reference[];
  readonly scatter = new Map<NoiseGroup, Scatter>();
  private readonly problem: Problem;
  private readonly hypothesis: Hypothesis;
  private readonly free: number[];
  /** Each parameter's prior is normal around zero, with this inverse variance. */
  private readonly precision = new Float64Array(PARAMETERS);

  constructor(problem: Problem, hypothesis: Hypothesis, scatter?: Fit['scatter']) {
    this.problem = problem;
    this.hypothesis = hypothesis;
    this.used = usedReferences(problem, hypothesis);
    this.free = freeParameters(problem, hypothesis);
    for (const i of hypothesis.variant.model.shape)
      this.precision[i] = priorSigma(hypothesis.variant, i) ** -2;
    hypothesis.lens?.sigmas.forEach((sigma, i) => (this.precision[RADIAL + i] = sigma ** -2));
    for (const [group, expected] of problem.expectedScatter) {
      this.scatter.set(group, scatter?.get(group) ?? assumedScatter(expected));
    }
  }

  /** Puts the rows back as they were at the end of a fit. */
  static resume(problem: Problem, fit: Fit): Adjustment {
    const adjustment = new Adjustment(problem, fit, fit.scatter);
    adjustment.linearize(fit.mapping);
    adjustment.weigh();
    adjustment.noteLeverages(fit.covariance);
    return adjustment;
  }

  /** Gauss-Newton from a start, re-estimating the scatter as it goes unless that is to be held. */
  solve(start: Mapping, holdScatter = false): Fit | undefined {
    let mapping = start.with(
      start.parameters.map((value, i) => (this.isFixedAtZero(i) ? 0 : value)),
      !!this.hypothesis.lens,
    );
    if (!this.linearize(mapping)) return undefined;
    let settled = false;
    for (let round = 0; ; round++) {
      this.weigh();
      const inverse = this.invertNormal();
      if (!inverse) return undefined;
      const slope = this.slope(mapping);
      const gain = bilinear(inverse.matrix, slope, slope);
      if (round === MAX_ROUNDS || ((settled || holdScatter) && gain < (holdScatter ? 1e-12 : 1e-3))) {
        return this.conclude(mapping, inverse);
      }
      const cost = this.cost(mapping);
      const next = this.advance(mapping, multiply(inverse.matrix, slope), cost);
      if (!next && (settled || holdScatter)) return this.conclude(mapping, inverse);
      mapping = next ?? mapping;
      // While the mapping is still far off, its residuals say nothing about the references.
      if (!holdScatter && (!next || round > 8 || gain < 0.3 * cost + 1))
        settled = this.rescatter(inverse.matrix);
    }
  }

  /** The covariance for margins, which allows for the scatter being an estimate. */
  cautiousCovariance(mapping: Mapping): Float64Array | undefined {
    this.linearize(mapping);
    this.weigh(true);
    return this.invertNormal()?.matrix;
  }

  private isFixedAtZero(parameter: number): boolean {
    return parameter > ROTATION && !this.free.includes(parameter);
  }

  private linearize(mapping: Mapping): boolean {
    return (
      mapping.sound && this.used.every((reference) => reference.linearize(mapping, this.hypothesis.frame))
    );
  }

  private weigh(cautious = false): void {
    for (const { rows, group } of this.used) {
      const scatter = this.scatter.get(group)!;
      const extra = scatter.variance * (cautious ? caution(scatter, group) : 1);
      for (const row of rows) row.weight = 1 / row.variance(extra);
    }
  }

  private invertNormal(): Inverse | undefined {
    const normal = new Float64Array(PARAMETERS * PARAMETERS);
    for (const { rows } of this.used)
      for (const row of rows) addOuter(normal, row.gradient, row.weight, this.free);
    for (const i of this.free) normal[i * PARAMETERS + i] += this.precision[i];
    return invert(normal, PARAMETERS, this.free);
  }

  private slope({ parameters }: Mapping): Float64Array {
    const slope = this.precision.map((precision, i) => -precision * parameters[i]);
    for (const { rows } of this.used) {
      for (const { weight, residual, gradient } of rows) {
        for (const i of this.free) slope[i] += weight * residual * gradient[i];
      }
    }
    return slope;
  }

  private cost({ parameters }: Mapping): number {
    let cost = 0;
    for (const i of this.free) cost += this.precision[i] * parameters[i] ** 2;
    for (const { rows } of this.used) for (const row of rows) cost += row.weight * row.residual ** 2;
    return cost;
  }

  /** Takes as much of a step as lowers the cost. */
  private advance(mapping: Mapping, step: Float64Array, cost: number): Mapping | undefined {
    for (let share = 1; share > 1e-3; share /= 3) {
      const next = mapping.with(mapping.parameters.map((value, i) => value + share * step[i]));
      if (this.linearize(next) && this.cost(next) < cost) return next;
    }
    this.linearize(mapping);
    return undefined;
  }

  private noteLeverages(covariance: Float64Array): void {
    for (const { rows } of this.used) {
      for (const row of rows) {
        row.leverage = Math.min(1, row.weight * bilinear(covariance, row.gradient, row.gradient));
      }
    }
  }

  /** Returns whether the estimates stayed about the same. */
  private rescatter(covariance: Float64Array): boolean {
    this.noteLeverages(covariance);
    let settled = true;
    for (const [group, expected] of this.problem.expectedScatter) {
      const rows = this.used.flatMap((reference) => (reference.group === group ? reference.rows : []));
      const estimate = group === 'camera' ? tiltScatter(covariance) : estimateScatter(rows, expected);
      settled &&= Math.abs(Math.log(estimate.variance / this.scatter.get(group)!.variance)) < 0.1;
      this.scatter.set(group, estimate);
    }
    return settled;
  }

  private conclude(mapping: Mapping, { matrix, logDeterminant }: Inverse): Fit | undefined {
    const { problem, hypothesis, scatter } = this;
    let twice = this.free.length * LOG_TWO_PI - logDeterminant - this.cost(mapping);
    for (const precision of this.precision) if (precision) twice += Math.log(precision) - LOG_TWO_PI;
    for (const { rows } of this.used) for (const row of rows) twice += Math.log(row.weight) - LOG_TWO_PI;
    // An image shrunk to a point fits at any scale and angle, but no parameter has more room than a full turn.
    for (const i of [LOG_SCALE, ROTATION, PIN_SCALE]) {
      twice -= Math.max(0, Math.log(matrix[i * PARAMETERS + i]) - LOG_TWO_PI);
    }
    let score = twice / 2 + logPrior(problem, hypothesis, mapping);
    for (const { logMass } of scatter.values()) score += logMass;
    for (const reference of hypothesis.leftOut) {
      const seen = reference.linearize(mapping, hypothesis.frame);
      score += reference.logBlunder!(seen ? missOf(reference) : problem.span, problem.span);
    }
    const fit = { ...hypothesis, mapping, covariance: matrix, scatter, score };
    return Number.isFinite(score) ? fit : undefined;
  }
}

/** The size of a linearised reference's residual. */
export function missOf({ rows }: Reference): number {
  return Math.sqrt(rows.reduce((total, { residual }) => total + residual * residual, 0));
}
