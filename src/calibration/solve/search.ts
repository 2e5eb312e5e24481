import { Adjustment, missOf, type Fit } from './adjustment.js';
import { rankSwitches } from './outliers.js';
import { findDistortion } from '../margin/deformation.js';
import { byScore, FitPool } from './fit-pool.js';
import { WEB_MAP_SPAN, type Hypothesis } from './hypothesis.js';
import { PARAMETERS, TILT_X, TILT_Y } from '../models/mapping.js';
import {
  CAMERA_VARIANTS,
  HOMOGRAPHY,
  LENS_VARIANTS,
  MODELS,
  POSED,
  priorSigma,
  SIMILARITY,
  VARIANTS,
  widestVariant,
  type Variant,
} from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';
import { consensusStart, flipped, startsFor, startWithout } from './starts.js';

/** Fits further than this below the best score are not followed up. */
const WITHIN_REACH = 12;
/** Rivals further than this below the best score have no share in a margin. */
const RIVAL_REACH = 6.5;
/** A single switch gets a real fit above this predicted gain, which a blunder's own scatter can hide. */
const WORTH_A_FIT = -6;
/** Only fits this near the best are tried with a lens. */
const LENS_REACH = 3;
const MAX_STEPS = 12;
/** With this many pins, a large majority that agrees within its own accuracy is no accident. */
const MANY_PINS = 9;
/** No lens moves a point by this share of the picture. */
const BEYOND_A_LENS = 0.08;
/** Added to a predicted score, for what the prediction leaves out. */
const BENEFIT_OF_DOUBT = 1;

const WIDEST = widestVariant(HOMOGRAPHY);
/** As the local plane sees it: a similarity, stretched by the ellipsoid's flattening. */
const SMALL_WEB_MAP = { ...VARIANTS[0], stretch: 0.01, shear: 0.01, tilt: 0.01 };

function switched(leftOut: ReadonlySet<Reference>, references: readonly Reference[]): Set<Reference> {
  const next = new Set(leftOut);
  for (const reference of references) if (!next.delete(reference)) next.add(reference);
  return next;
}

/** On a small web map any other model absorbs the projection. */
function onlySimilarity({ span }: Problem, { frame }: Pick<Hypothesis, 'frame'>): boolean {
  return frame.name === 'mercator' && span < WEB_MAP_SPAN;
}

function variantsFor(problem: Problem, hypothesis: Hypothesis): readonly Variant[] {
  if (problem.pose) return [POSED];
  if (onlySimilarity(problem, hypothesis)) return VARIANTS.slice(0, 1);
  return problem.camera ? [...VARIANTS, ...CAMERA_VARIANTS] : VARIANTS;
}

/** The best that a narrower variant could score, judged by the shape parameter that it would strain most. */
function bestCase(
  { references, kind }: Problem,
  { mapping, covariance, variant: wide, score }: Fit,
  narrow: Variant,
): number {
  let [strain, bonus] = [0, BENEFIT_OF_DOUBT + Math.log(narrow.share[kind] / wide.share[kind])];
  for (const i of wide.model.shape) {
    const variance = covariance[i * PARAMETERS + i] + priorSigma(narrow, i) ** 2;
    strain = Math.max(strain, mapping.parameters[i] ** 2 / variance);
    bonus += Math.log(1 + priorSigma(wide, i) ** 2 / variance) / 2;
  }
  // A larger scatter takes up some of the strain.
  const half = Math.max(1, references.length - 4);
  return score + bonus - half * Math.log(1 + strain / (2 * half));
}

class Search extends FitPool {
  private readonly climbed = new Set<Fit>();
  /** Where there are both, the pins keep a scale of their own, so that a conflict is not mistaken for a stretch or for wrong pins. */
  private readonly untied = this.problem.oriented && this.problem.distances.length > 0;

  run(): Fit[] {
    const { problem } = this;
    const [frame] = problem.frames;
    if (problem.pose) this.fit({ variant: POSED, frame, leftOut: new Set(), untied: false }, problem.pose);
    else if (!(this.isClear = this.startFromAgreement())) this.startEverywhere();
    this.spread();
    if (this.ranked.length) this.climb(this.ranked[0]);
    this.spread();
    if (problem.estimatesLens && this.ranked.length) this.tryLenses();
    if (problem.camera) this.tryFlips();
    return this.ranked;
  }

  private startEverywhere(): void {
    const { problem, untied } = this;
    this.climbed.clear();
    for (const frame of problem.frames) {
      for (const model of onlySimilarity(problem, { frame }) ? [SIMILARITY] : MODELS) {
        const variant = widestVariant(model);
        const again = model !== SIMILARITY && problem.distances.length + 2 * problem.rectangles.length > 1;
        const variants =
          problem.camera && model === HOMOGRAPHY ? [variant, CAMERA_VARIANTS.at(-1)!] : [variant];
        const fits = startsFor(problem, frame, model).flatMap((start) =>
          variants.map((one) =>
            this.fit({ variant: one, frame, leftOut: start.leftOut, untied }, start, again),
          ),
        );
        const [best] = fits.filter((fit) => !!fit).sort(byScore);
        if (best) this.climb(best);
      }
    }
  }

  /** Returns whether the simplest or the richest model explains nearly all of many pins. */
  private startFromAgreement(): boolean {
    const { problem, untied } = this;
    const { pins, frames, distances, rectangles, forced } = problem;
    if (pins.length < MANY_PINS || distances.length + rectangles.length > 1 || forced) return false;
    const [frame, ...others] = frames;
    for (const model of [SIMILARITY, HOMOGRAPHY]) {
      const start = consensusStart(problem, frame, model, true);
      const first =
        start && this.fit({ variant: widestVariant(model), frame, leftOut: start.leftOut, untied }, start);
      if (!first || (model === SIMILARITY && !this.convinces(first))) continue;
      this.isClear = true;
      const fit = this.climb(first);
      // Far from the others, good pins may look wrong to the simpler model.
      const widest = this.vary(fit, { variant: WIDEST });
      if (widest && fit.leftOut.size) this.climb(widest);
      for (const other of others) {
        const small = onlySimilarity(problem, { frame: other });
        if (small && widest && bestCase(problem, widest, SMALL_WEB_MAP) < this.bestScore - RIVAL_REACH)
          continue;
        for (const one of small ? [SIMILARITY] : [SIMILARITY, HOMOGRAPHY]) {
          const { leftOut } = this.ranked[0];
          const there = startWithout(problem, other, one, { mapping: fit.mapping, leftOut });
          this.fit({ variant: widestVariant(one), frame: other, leftOut, untied }, there);
        }
      }
      // On a photo, a similarity may have found only the flat part.
      if (problem.kind === 'plan' || !fit.leftOut.size) break;
    }
    return this.isClear && this.convinces(this.ranked[0]);
  }

  private convinces(fit: Fit): boolean {
    const { ground, groups } = findDistortion(this.problem, fit);
    return fit.leftOut.size <= this.problem.pins.length / 4 && !ground && !groups.length;
  }

  /** Moves references between "right" and "wrong" while the score rises. */
  private climb(from: Fit): Fit {
    const tries = this.problem.references.length > 20 ? 2 : 5;
    let fit = from;
    for (let step = 0; step < MAX_STEPS && !this.climbed.has(fit); step++) {
      const here = fit;
      this.climbed.add(here);
      const least = this.isClear ? Math.min(0, this.bestScore - here.score + WORTH_A_FIT) : WORTH_A_FIT;
      const ranking = rankSwitches(this.problem, here, least);
      const moves = [ranking.filter(({ gain }) => gain > 0), ...ranking.slice(0, tries).map((one) => [one])];
      for (const move of moves.filter(({ length }) => length)) {
        const leftOut = switched(
          here.leftOut,
          move.map(({ reference }) => reference),
        );
        const neighbour = this.vary(here, { leftOut });
        if (neighbour && neighbour.score > fit.score) fit = neighbour;
      }
    }
    return fit;
  }

  /** Tries the frames and blunders of the leading fits with every variant. */
  private spread(): void {
    const { problem, isClear } = this;
    const leaders = this.ranked.filter(
      ({ score }) => score > this.bestScore - (isClear ? RIVAL_REACH : WITHIN_REACH),
    );
    // The widest variant pays for its width, so a narrower one may lead from far behind.
    const widest = isClear ? this.ranked.filter(({ variant }) => variant === WIDEST).slice(0, 2) : [];
    for (const leader of new Set([...leaders.slice(0, 6), ...widest])) {
      for (const variant of variantsFor(problem, leader)) {
        if (!isClear || this.mayRival(leader, variant, this.ranked[0])) this.vary(leader, { variant });
      }
    }
  }

  /** Whether a fit could matter with another variant: by its own shape, and by what that change cost the best fit. */
  private mayRival(fit: Fit, variant: Variant, best: Fit): boolean {
    const floor = this.bestScore - RIVAL_REACH;
    const [before, after] = [fit.variant, variant].map((one) =>
      this.find({ ...best, variant: one }, best.mapping.mirrored),
    );
    if (fit.variant !== WIDEST && before && after && fit.score + after.score - before.score < floor)
      return false;
    return fit.variant.byCamera || variant.byCamera || bestCase(this.problem, fit, variant) > floor;
  }

  /** A lens that bends makes good references look wrong, so it is also tried with those taken back. */
  private tryLenses(): void {
    const { bestScore, isClear } = this;
    const leaders = this.ranked.filter(({ score }) => score > bestScore - LENS_REACH).slice(0, 3);
    for (const lens of LENS_VARIANTS) {
      let change = 0;
      for (const leader of leaders) {
        if (isClear && leader.score + change < bestScore - RIVAL_REACH) break;
        change = (this.vary(leader, { lens })?.score ?? leader.score) - leader.score;
      }
    }
    const doubted = isClear
      ? leaders[0]
      : this.ranked.find(({ variant }) => variant.model === HOMOGRAPHY && variant.tilt > 0.5);
    if (doubted) {
      const isFarOff = (reference: Reference): boolean =>
        !reference.linearize(doubted.mapping, doubted.frame) ||
        missOf(reference) > BEYOND_A_LENS * this.problem.span;
      const leftOut = new Set(isClear ? [...doubted.leftOut].filter(isFarOff) : []);
      const bent = this.vary(doubted, { lens: LENS_VARIANTS.at(-1), leftOut });
      const isNews = !isClear || leftOut.size < doubted.leftOut.size;
      if (bent && isNews && bent.score > bestScore - LENS_REACH) this.climb(bent);
    }
    if (this.ranked[0].lens) this.spread();
  }

  /** A small rectangle hardly tells a plane that leans away from one that leans towards the camera. */
  private tryFlips(): void {
    const { problem } = this;
    for (const leader of this.ranked.filter(({ variant }) => variant.byCamera).slice(0, 3)) {
      const other = new Adjustment(problem, { ...leader, flipped: true }).solve(
        flipped(problem.camera!.camera, leader.mapping),
      );
      const isApart = (i: number): boolean =>
        (other!.mapping.parameters[i] - leader.mapping.parameters[i]) ** 2 >
        leader.covariance[i * PARAMETERS + i];
      if (other && [TILT_X, TILT_Y].some(isApart)) this.fit(other, other);
    }
  }
}

/** The hypotheses worth weighing, best first. */
export const searchFits = (problem: Problem): Fit[] => new Search(problem).run();
