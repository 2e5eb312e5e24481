import { quadratic, type Matrix, type Vector } from '../../geometry/linear.js';
import type { Mapping } from '../models/mapping.js';
import { LOG_SCALE, PIN_SCALE, ROTATION, TILT_X, TILT_Y, varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { missOf } from '../references/reference.js';
import { SOLVER } from '../tuning.js';
import { logPriorChance, type Fit, type Hypothesis } from './hypothesis.js';
import { LeastSquares, type Linearization, type Step } from './least-squares.js';
import { estimateScatter, priorScatter, type Scatter } from './scatter.js';

const LOG_TWO_PI = Math.log(2 * Math.PI);

/** The state of the iteration. `scatters` has an entry for each block of rows. */
interface Iterate {
  at: Linearization;
  weights: Vector;
  step: Step;
  scatters: readonly Scatter[];
}

const variancesOf = (scatters: readonly Scatter[]): Vector => scatters.map(({ variance }) => variance);

function startingScatters({ problem, blocks }: LeastSquares, known?: Fit['scatter']): Scatter[] {
  return blocks.map(({ group }) => known?.get(group) ?? priorScatter(problem.expectedScatter.get(group)!));
}

/** The error of linearising a camera's rows, which goes with the square of the tilt's variance. */
function cameraScatter(covariance: Matrix): Scatter {
  const variance = varianceOf(covariance, TILT_X) + varianceOf(covariance, TILT_Y);
  return { variance: variance ** 2 + 1e-12, freedom: Infinity, logMass: 0 };
}

function estimateScatters(system: LeastSquares, { at, weights, step }: Iterate): Scatter[] {
  const { problem, blocks, free, count } = system;
  const { rows } = at;
  const areAlike = blocks.length === 1 && rows.length >= SOLVER.manyRows * free.length;
  const redundancies = rows.map(({ gradient }, i) =>
    Math.max(
      0,
      1 - (areAlike ? free.length / rows.length : weights[i] * quadratic(step.covariance, gradient, count)),
    ),
  );
  return blocks.map(({ group, start, end }) =>
    group === 'camera'
      ? cameraScatter(step.covariance)
      : estimateScatter(
          rows.slice(start, end),
          redundancies.slice(start, end),
          problem.expectedScatter.get(group)!,
        ),
  );
}

/** Whether new estimates are so near the old that the score would hardly change. */
const haveSettled = (
  { blocks }: LeastSquares,
  before: readonly Scatter[],
  after: readonly Scatter[],
): boolean =>
  after.every(({ variance, freedom }, i) => {
    const tolerance =
      blocks[i].group === 'camera'
        ? SOLVER.settledCameraScatter
        : SOLVER.settledScatter / Math.sqrt(Math.max(1, freedom));
    return Math.abs(Math.log(variance / before[i].variance)) < tolerance;
  });

/** The sum of logarithms, taken from a few products because a logarithm is slow. */
function logProduct(values: Vector): number {
  let sum = 0;
  let product = 1;
  for (const value of values) {
    product *= value;
    if (product > 1e-100 && product < 1e100) continue;
    sum += Math.log(product);
    product = 1;
  }
  return sum + Math.log(product);
}

/** The log of the likelihood of the used references, integrated over the parameters by Laplace's method. */
function logEvidence(system: LeastSquares, { at, weights, step, scatters }: Iterate): number {
  const { free, precision } = system;
  let twice =
    (free.length - weights.length) * LOG_TWO_PI +
    logProduct(weights) -
    step.logDeterminant -
    system.cost(at, weights);
  for (const i of free) if (precision[i]) twice += Math.log(precision[i]) - LOG_TWO_PI;
  // An image shrunk to a point fits at any scale and angle, but no parameter has more room than a full turn.
  for (const i of [LOG_SCALE, ROTATION, PIN_SCALE])
    twice -= Math.log(Math.max(1, varianceOf(step.covariance, i) / (2 * Math.PI)));
  return scatters.reduce((total, { logMass }) => total + logMass, twice / 2);
}

function toFit(system: LeastSquares, iterate: Iterate): Fit | undefined {
  const { problem, hypothesis, blocks } = system;
  const { prior, frame, outliers, freePinScale, lens, pose, secondTilt } = hypothesis;
  const { mapping } = iterate.at;
  let score = logEvidence(system, iterate) + logPriorChance(problem, hypothesis, mapping);
  for (const outlier of outliers) {
    const rows = outlier.linearize(mapping, frame);
    score += outlier.logOutlierDensity!(rows ? missOf(rows) : problem.span, problem.span);
  }
  if (!Number.isFinite(score)) return undefined;
  const scatter = new Map(blocks.map(({ group }, i) => [group, iterate.scatters[i]]));
  const { covariance } = iterate.step;
  return {
    prior,
    frame,
    outliers,
    freePinScale,
    lens,
    pose,
    secondTilt,
    mapping,
    covariance,
    scatter,
    score,
  };
}

/** A step's largest change in any parameter but the position, in which the rows are linear. */
const sizeOf = ({ change }: Step): number =>
  change.reduce((max, value, i) => (i < LOG_SCALE ? max : Math.max(max, Math.abs(value))), 0);

/**
 * Fits a hypothesis by Gauss-Newton, estimating the scatter as it goes. It converges as far as a score needs.
 * @param scatter What to start from; by default the priors' medians.
 */
export function adjust(
  problem: Problem,
  hypothesis: Hypothesis,
  start: Mapping,
  scatter?: Fit['scatter'],
): Fit | undefined {
  const system = new LeastSquares(problem, hypothesis);
  let at = system.startFrom(start);
  let scatters = startingScatters(system, scatter);
  for (let round = 0, nonlinearity = 0; at; round++) {
    const weights = system.weigh(at, variancesOf(scatters));
    const step = system.step(at, weights);
    if (!step) break;
    const isNear = step.gain < SOLVER.nearShare * system.cost(at, weights) + 1;
    nonlinearity += sizeOf(step) * (1 + Math.sqrt(step.gain));
    const isLinear = nonlinearity < SOLVER.maxNonlinearity || step.gain < SOLVER.smallGain;
    if (!isLinear) nonlinearity = 0;
    const next: Linearization | undefined = isLinear
      ? system.extrapolate(at, step)
      : system.searchLine(at, weights, step);
    at = next ?? at;

    const hasArrived = isLinear || !next;
    const before = scatters;
    // While the mapping is still far off, its residuals say nothing about the references.
    if (hasArrived || isNear || round > SOLVER.roundsBeforeScatter)
      scatters = estimateScatters(system, { at, weights, step, scatters });
    if ((hasArrived && haveSettled(system, before, scatters)) || round === SOLVER.maxRounds)
      return toFit(system, { at, weights, step, scatters });
  }
  return undefined;
}

/** Converges fully, with the scatter fixed. */
export function converge(problem: Problem, fit: Fit): Fit | undefined {
  const system = new LeastSquares(problem, fit);
  const scatters = startingScatters(system, fit.scatter);
  for (let round = 0, at = system.startFrom(fit.mapping); at; round++) {
    const weights = system.weigh(at, variancesOf(scatters));
    const step = system.step(at, weights);
    if (!step) break;
    const isDone = round === SOLVER.maxRounds || step.gain < SOLVER.finalGain;
    const next: Linearization | undefined = isDone ? undefined : system.searchLine(at, weights, step);
    if (!next) return toFit(system, { at, weights, step, scatters });
    at = next;
  }
  return undefined;
}
