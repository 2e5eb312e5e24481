import type { Frame } from '../models/frame.js';
import {
  CAMERA_PRIORS,
  FLAT_PRIOR,
  HOMOGRAPHY,
  MODELS,
  PRIORS,
  SIMILARITY,
  widestPrior,
  type Model,
  type ShapePrior,
} from '../models/models.js';
import { TILT_X, TILT_Y, varianceOf } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import { sum } from '../../geometry/numbers.js';
import { FRAME, SEARCH } from '../tuning.js';
import { adjust } from './adjustment.js';
import { byScore, FitPool } from './fit-pool.js';
import type { Fit } from './hypothesis.js';
import { rankSwitches, switched } from './outliers.js';
import { maxScoreUnder } from './pruning.js';
import { secondTiltOf, startsFor, startWithout } from './starts.js';

/** On a small web map any other model absorbs the projection, and between two plans what differs between them. */
const needsOnlySimilarity = ({ span, match }: Problem, frame: Frame): boolean =>
  !!match?.joinsPlans || (frame.name === 'mercator' && span < FRAME.webMapSpan);

/** The pins then keep a scale of their own, so that a conflict is not mistaken for a stretch, a lens or wrong pins. */
const hasTwoScales = ({ oriented, lengths }: Problem): boolean => oriented && lengths.length > 0;

function priorsFor(problem: Problem, frame: Frame): readonly ShapePrior[] {
  if (problem.poses.length) return [FLAT_PRIOR];
  if (needsOnlySimilarity(problem, frame)) return [widestPrior(SIMILARITY)];
  return problem.camera ? [...PRIORS, ...CAMERA_PRIORS] : PRIORS;
}

/** Switches references between inlier and outlier for as long as the score rises. */
function improveOutliers(pool: FitPool, from: Fit): void {
  const { problem } = pool;
  const singles =
    problem.references.length > SEARCH.manyReferences ? SEARCH.switchesAmongMany : SEARCH.switchesAmongFew;
  for (let step = 0, fit = from; step < SEARCH.maxSteps; step++) {
    const here = fit;
    const ranking = rankSwitches(problem, here, SEARCH.minGain);
    const moves = [ranking.filter(({ gain }) => gain > 0), ...ranking.slice(0, singles).map((one) => [one])];
    for (const move of moves.filter(({ length }) => length)) {
      if (here.score + sum(move.map(({ gain }) => gain)) < pool.cutoff) continue;
      const neighbour = pool.vary(here, { outliers: switched(here.outliers, move) });
      if (neighbour && neighbour.score > fit.score) fit = neighbour;
    }
    if (fit === here) return;
  }
}

/** Fits a model with its widest prior: from each of its starts, or from the inliers of a conclusive fit. */
function startModel(pool: FitPool, frame: Frame, model: Model): void {
  const { problem } = pool;
  const freePinScale = hasTwoScales(problem);
  const hasLocalMinima = model !== SIMILARITY && problem.lengths.length + 2 * problem.rectangles.length > 1;
  const priors = [
    widestPrior(model),
    ...(problem.camera && model === HOMOGRAPHY ? CAMERA_PRIORS.slice(-1) : []),
  ];
  const fits: (Fit | undefined)[] = [];
  const starts = pool.isConclusive
    ? [startWithout(problem, frame, model, pool.ranked[0])]
    : startsFor(problem, frame, model);
  for (const { mapping, outliers } of starts) {
    for (const prior of priors) {
      const hypothesis = { prior, frame, outliers, freePinScale };
      fits.push(hasLocalMinima ? pool.refit(hypothesis, mapping) : pool.fit(hypothesis, mapping));
    }
    if (!outliers.size && pool.isConclusive) break;
  }
  const [best] = fits.filter((fit) => !!fit).sort(byScore);
  if (best) improveOutliers(pool, best);
}

/** Whether a fit could pass the cutoff under another prior, going by how the best fit fares under that. */
function isPromising(pool: FitPool, leader: Fit, prior: ShapePrior): boolean {
  if (!pool.isConclusive) return true;
  const [best] = pool.ranked;
  const under = (one: ShapePrior): Fit | undefined =>
    pool.find({ ...best, prior: one }, best.mapping.mirrored);
  const wide = MODELS.slice(MODELS.indexOf(prior.model)).flatMap((model) => under(widestPrior(model)) ?? []);
  const bound = Math.min(...wide.map((fit) => maxScoreUnder(pool.problem, fit, prior)));
  const change = (under(prior)?.score ?? bound) - (under(leader.prior)?.score ?? -Infinity);
  return leader.score + change > pool.cutoff;
}

/** Tries the frames and outliers of the leading fits with every prior. */
function tryPriors(pool: FitPool): void {
  for (const leader of pool.leaders(SEARCH.leaderGap, SEARCH.maxLeaders))
    for (const prior of priorsFor(pool.problem, leader.frame))
      if (isPromising(pool, leader, prior)) pool.vary(leader, { prior });
}

/** A distorting lens makes good references look wrong, so a lens is also tried with the outliers put back. */
function tryLenses(pool: FitPool): void {
  const { bestScore } = pool;
  const leaders = pool.leaders(SEARCH.lensGap, SEARCH.maxLensLeaders);
  for (const lens of pool.problem.lenses) for (const leader of leaders) pool.vary(leader, { lens });
  const steep = pool.ranked.find(({ prior }) => prior.tilt >= widestPrior(HOMOGRAPHY).tilt);
  const distorted =
    steep &&
    !pool.isConclusive &&
    pool.vary(steep, { lens: pool.problem.lenses.at(-1), outliers: new Set() });
  if (distorted && distorted.score > bestScore - SEARCH.lensGap) improveOutliers(pool, distorted);
  if (pool.ranked[0].lens) tryPriors(pool);
}

/** A small rectangle hardly tells a plane that leans away from one that leans towards the camera. */
function trySecondTilts(pool: FitPool): void {
  const { problem } = pool;
  for (const leader of pool.ranked.filter(({ prior }) => prior.usesCamera).slice(0, CAMERA_PRIORS.length)) {
    const start = secondTiltOf(problem.camera!.camera, leader.mapping);
    const other = adjust(problem, { ...leader, secondTilt: true }, start);
    const isApart = (i: number): boolean =>
      (other!.mapping.parameters[i] - leader.mapping.parameters[i]) ** 2 > varianceOf(leader.covariance, i);
    if (other && [TILT_X, TILT_Y].some(isApart)) pool.fit(other, other.mapping);
  }
}

/** The hypotheses worth weighing, fitted, best first. */
export function searchFits(problem: Problem): Fit[] {
  const { frames, poses } = problem;
  const pool = new FitPool(problem);
  for (const pose of poses) {
    const hypothesis = {
      prior: FLAT_PRIOR,
      frame: frames[0],
      outliers: new Set<never>(),
      freePinScale: hasTwoScales(problem),
      pose,
    };
    const fit = pool.fit(hypothesis, pose.mapping);
    if (fit) improveOutliers(pool, fit);
  }
  // The likeliest model comes first, as it may spare the others their search.
  const models = problem.kind === 'photo' ? MODELS.toReversed() : MODELS;
  for (const frame of poses.length ? [] : frames)
    for (const model of needsOnlySimilarity(problem, frame) ? [SIMILARITY] : models)
      if (isPromising(pool, pool.ranked[0], widestPrior(model))) startModel(pool, frame, model);
  if (!pool.ranked.length) return [];
  tryPriors(pool);
  improveOutliers(pool, pool.ranked[0]);
  tryPriors(pool);
  if (problem.lenses.length) tryLenses(pool);
  if (problem.camera) trySecondTilts(pool);
  return pool.ranked;
}
