import { cached } from '../../cached.js';
import type { Mapping } from '../models/mapping.js';
import type { Problem } from '../problem/problem.js';
import { PRUNING } from '../tuning.js';
import { adjust } from './adjustment.js';
import type { Fit, Hypothesis } from './hypothesis.js';
import { mayLeaveOut } from './outliers.js';
import { isConclusive } from './pruning.js';

export const byScore = (a: Fit, b: Fit): number => b.score - a.score;

/** A second fit of one hypothesis replaces the first only if it is better by more than its own tolerance. */
const SCORE_TOLERANCE = 0.01;

/** The fitted hypotheses of one search, each once. It is the only thing that a search changes. */
export class FitPool {
  /** Best first. */
  readonly ranked: Fit[] = [];
  private readonly byOutliers = new Map<string, Fit[]>();
  private readonly keyOf = cached((outliers: Hypothesis['outliers']): string =>
    [...outliers]
      .map(({ id }) => id.kind[0] + id.index)
      .sort()
      .join(),
  );
  private readonly concludes = cached((fit: Fit): boolean => isConclusive(this.problem, fit));

  constructor(readonly problem: Problem) {}

  get bestScore(): number {
    return this.ranked[0]?.score ?? -Infinity;
  }

  /** A hypothesis that is predicted to score below this needs no fit. */
  get cutoff(): number {
    return this.isConclusive ? this.bestScore - PRUNING.gap : -Infinity;
  }

  get isConclusive(): boolean {
    return this.ranked.length > 0 && this.concludes(this.ranked[0]);
  }

  /** The best fits that are within a gap of the best score. */
  leaders(gap: number, max: number): Fit[] {
    return this.ranked.slice(0, max).filter(({ score }) => score > this.bestScore - gap);
  }

  find({ prior, frame, outliers, lens, pose, secondTilt }: Hypothesis, mirrored: boolean): Fit | undefined {
    return this.byOutliers
      .get(this.keyOf(outliers))
      ?.find(
        (fit) =>
          fit.prior === prior &&
          fit.frame === frame &&
          fit.lens === lens &&
          fit.pose === pose &&
          fit.secondTilt === secondTilt &&
          fit.mapping.mirrored === mirrored,
      );
  }

  /** Fits a hypothesis, unless that is done. */
  fit(hypothesis: Hypothesis, start: Mapping): Fit | undefined {
    return this.find(hypothesis, start.mirrored) ?? this.refit(hypothesis, start);
  }

  /** Fits a hypothesis from one more start, and keeps its best fit. */
  refit(hypothesis: Hypothesis, start: Mapping): Fit | undefined {
    const known = this.find(hypothesis, start.mirrored);
    const fit = mayLeaveOut(this.problem, hypothesis.outliers) && adjust(this.problem, hypothesis, start);
    if (!fit || (known && fit.score <= known.score + SCORE_TOLERANCE)) return known;
    const key = this.keyOf(fit.outliers);
    this.byOutliers.set(key, [fit, ...(this.byOutliers.get(key) ?? [])]);
    if (known) this.ranked.splice(this.ranked.indexOf(known), 1);
    this.ranked.splice(this.ranked.findLastIndex(({ score }) => score >= fit.score) + 1, 0, fit);
    return fit;
  }

  /** Fits a hypothesis that differs from a fitted one in some respects. */
  vary(fit: Fit, changes: Partial<Pick<Hypothesis, 'prior' | 'outliers' | 'lens'>>): Fit | undefined {
    const { prior = fit.prior, outliers = fit.outliers, lens = fit.lens } = changes;
    const { frame, freePinScale, pose, secondTilt } = fit;
    return this.fit({ prior, frame, outliers, freePinScale, lens, pose, secondTilt }, fit.mapping);
  }
}
