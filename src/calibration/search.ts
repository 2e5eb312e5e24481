import { Adjustment, type Fit } from './adjust.js';
import { mayLeaveOut, rankSwitches } from './blunders.js';
import { WEB_MAP_SPAN, type Hypothesis } from './hypothesis.js';
import { PARAMETERS, TILT_X, TILT_Y, type Mapping } from './mapping.js';
import {
  CAMERA_VARIANTS,
  HOMOGRAPHY,
  LENS_VARIANTS,
  MODELS,
  POSED,
  SIMILARITY,
  VARIANTS,
  widestVariant,
  type Variant,
} from './models.js';
import type { Problem } from './problem.js';
import type { Reference } from './references/reference.js';
import { flipped, startsFor } from './starts.js';

/** Fits further than this below the best score are not followed up. */
const WITHIN_REACH = 12;
/** A single switch gets a real fit above this predicted gain, which a blunder's own scatter can hide. */
const WORTH_A_FIT = -6;
/** Only fits this near the best are tried with a lens. */
const LENS_REACH = 3;
const MAX_STEPS = 12;

const byScore = (a: Fit, b: Fit): number => b.score - a.score;

function switched(leftOut: ReadonlySet<Reference>, references: readonly Reference[]): Set<Reference> {
  const next = new Set(leftOut);
  for (const reference of references) if (!next.delete(reference)) next.add(reference);
  return next;
}

/** Collects fitted hypotheses, each once. */
class Search {
  private readonly problem: Problem;
  private readonly fits = new Map<string, Fit | undefined>();
  private readonly climbed = new Set<Fit>();

  constructor(problem: Problem) {
    this.problem = problem;
  }

  get ranked(): Fit[] {
    return [...this.fits.values()].filter((fit) => !!fit).sort(byScore);
  }

  /** Fits a hypothesis, unless that is done; `again` tries another start and keeps the better result. */
  fit(hypothesis: Hypothesis, start: Mapping, again = false): Fit | undefined {
    const { variant, frame, leftOut, lens, flipped = false } = hypothesis;
    const wrong = [...leftOut].map(({ id }) => id.kind[0] + id.index).sort();
    const key = [
      variant.stretch,
      variant.shear,
      variant.tilt,
      frame.name,
      start.mirrored,
      lens?.odds,
      flipped,
      wrong,
    ].join();
    const known = this.fits.get(key);
    if ((known && !again) || !mayLeaveOut(this.problem, leftOut)) return known;
    const fit = new Adjustment(this.problem, hypothesis).solve(start);
    if (!known || (fit && fit.score > known.score + 0.01)) this.fits.set(key, fit);
    return this.fits.get(key);
  }

  /** Moves references between "right" and "wrong" while the score rises. */
  climb(from: Fit): void {
    const tries = this.problem.references.length > 20 ? 2 : 5;
    for (let step = 0, fit = from; step < MAX_STEPS && !this.climbed.has(fit); step++) {
      this.climbed.add(fit);
      const ranking = rankSwitches(this.problem, fit);
      const above = (least: number): Reference[] =>
        ranking.filter(({ gain }) => gain > least).map(({ reference }) => reference);
      const moves = [
        above(0),
        ...above(WORTH_A_FIT)
          .slice(0, tries)
          .map((reference) => [reference]),
      ];
      const here = fit;
      const neighbours = moves.map((move) =>
        this.fit({ ...here, leftOut: switched(here.leftOut, move) }, here.mapping),
      );
      [fit] = [here, ...neighbours.filter((neighbour) => !!neighbour)].sort(byScore);
    }
  }

  /** Tries the frames and blunders of the leading fits with every variant. */
  spread(): void {
    const { ranked } = this;
    const leaders = ranked.filter(({ score }) => score > ranked[0].score - WITHIN_REACH).slice(0, 6);
    for (const leader of leaders) {
      for (const variant of variantsFor(this.problem, leader))
        this.fit({ ...leader, variant }, leader.mapping);
    }
  }

  /** A lens that bends makes good references look wrong, so it is also tried with none left out. */
  tryLenses(): void {
    const { ranked } = this;
    const leaders = ranked.filter(({ score }) => score > ranked[0].score - LENS_REACH).slice(0, 3);
    const widest = ranked.find(({ variant }) => variant.model === HOMOGRAPHY && variant.tilt > 0.5);
    for (const lens of LENS_VARIANTS) {
      for (const leader of leaders) this.fit({ ...leader, lens }, leader.mapping);
    }
    const whole =
      widest && this.fit({ ...widest, lens: LENS_VARIANTS.at(-1), leftOut: new Set() }, widest.mapping);
    if (whole && whole.score > ranked[0].score - LENS_REACH) this.climb(whole);
    if (this.ranked[0]?.lens) this.spread();
  }

  /** A small rectangle hardly tells a plane that leans away from one that leans towards the camera. */
  tryFlips(): void {
    const { problem } = this;
    for (const leader of this.ranked.filter(({ variant }) => variant.byCamera).slice(0, 3)) {
      const other = new Adjustment(problem, { ...leader, flipped: true }).solve(
        flipped(problem.camera!.camera, leader.mapping),
      );
      const isApart = (i: number): boolean =>
        (other!.mapping.parameters[i] - leader.mapping.parameters[i]) ** 2 >
        leader.covariance[i * PARAMETERS + i];
      if (other && [TILT_X, TILT_Y].some(isApart)) this.fit(other, other.mapping);
    }
  }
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

/**
 * The hypotheses worth weighing, best first. Where there are both pins and distances the pins keep a scale
 * of their own here, so that a conflict of scale is not mistaken for a stretch or for wrong pins.
 */
export function searchFits(problem: Problem): Fit[] {
  const search = new Search(problem);
  const untied = problem.oriented && problem.distances.length > 0;
  if (problem.pose)
    search.fit(
      { variant: POSED, frame: problem.frames[0], leftOut: new Set(), untied: false },
      problem.pose.mapping,
    );
  for (const frame of problem.pose ? [] : problem.frames) {
    for (const model of onlySimilarity(problem, { frame }) ? [SIMILARITY] : MODELS) {
      const variant = widestVariant(model);
      const again = model !== SIMILARITY && problem.distances.length + 2 * problem.rectangles.length > 1;
      const variants =
        problem.camera && model === HOMOGRAPHY ? [variant, CAMERA_VARIANTS.at(-1)!] : [variant];
      const fits = startsFor(problem, frame, model).flatMap(({ mapping, leftOut }) =>
        variants.map((one) => search.fit({ variant: one, frame, leftOut, untied }, mapping, again)),
      );
      const [best] = fits.filter((fit) => !!fit).sort(byScore);
      if (best) search.climb(best);
    }
  }
  search.spread();
  const [leader] = search.ranked;
  if (leader) search.climb(leader);
  search.spread();
  if (problem.estimatesLens) search.tryLenses();
  if (problem.camera) search.tryFlips();
  return search.ranked;
}
