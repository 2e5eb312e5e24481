import { cached } from '../../cached.js';
import { Adjustment, type Fit } from './adjustment.js';
import { mayLeaveOut } from './outliers.js';
import type { Hypothesis } from './hypothesis.js';
import type { Problem } from '../problem/problem.js';

export const byScore = (a: Fit, b: Fit): number => b.score - a.score;

const keyOf = cached((leftOut: Hypothesis['leftOut']): string =>
  [...leftOut]
    .map(({ id }) => id.kind[0] + id.index)
    .sort()
    .join(),
);

/** Collects fitted hypotheses, each once. */
export class FitPool {
  /** Best first. */
  readonly ranked: Fit[] = [];
  /** Many pins agree within their accuracy, so that a fit's neighbours turn out as it predicts. */
  protected isClear = false;
  /** By what they leave out. */
  private readonly fits = new Map<string, Fit[]>();

  constructor(readonly problem: Problem) {}

  get bestScore(): number {
    return this.ranked[0]?.score ?? -Infinity;
  }

  find({ variant, frame, leftOut, lens, flipped }: Hypothesis, mirrored: boolean): Fit | undefined {
    return this.fits
      .get(keyOf(leftOut))
      ?.find(
        (fit) =>
          fit.variant === variant &&
          fit.frame === frame &&
          fit.lens === lens &&
          fit.flipped === flipped &&
          fit.mapping.mirrored === mirrored,
      );
  }

  /** Fits a hypothesis, unless that is done; `again` tries another start and keeps the better result. */
  fit(hypothesis: Hypothesis, start: Pick<Fit, 'mapping'> & Partial<Fit>, again = false): Fit | undefined {
    const known = this.find(hypothesis, start.mapping.mirrored);
    if ((known && !again) || !mayLeaveOut(this.problem, hypothesis.leftOut)) return known;
    const fit = new Adjustment(this.problem, hypothesis, this.isClear ? start.scatter : undefined).solve(
      start.mapping,
    );
    if (!fit || (known && fit.score <= known.score + 0.01)) return known;
    const key = keyOf(fit.leftOut);
    this.fits.set(key, [fit, ...(this.fits.get(key) ?? [])]);
    if (known) this.ranked.splice(this.ranked.indexOf(known), 1);
    this.ranked.splice(this.ranked.findLastIndex(({ score }) => score >= fit.score) + 1, 0, fit);
    return fit;
  }

  /** Fits a hypothesis that differs from a fitted one in some respects. */
  vary(fit: Fit, changes: Partial<Hypothesis>): Fit | undefined {
    const { variant = fit.variant, leftOut = fit.leftOut, lens = fit.lens } = changes;
    return this.fit(
      { variant, frame: fit.frame, leftOut, untied: fit.untied, lens, flipped: fit.flipped },
      fit,
    );
  }
}
