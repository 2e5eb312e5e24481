import type { Frame } from '../models/frame.js';
import { EAST, LOG_SCALE, NORTH, PIN_SCALE, RADIAL, ROTATION, type Mapping } from '../models/mapping.js';
import type { LensVariant, Variant } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { Reference } from '../references/reference.js';

/** One way to explain the references. Whether the image is mirrored is part of its mapping. */
export interface Hypothesis {
  variant: Variant;
  frame: Frame;
  /** The references that it takes for blunders. */
  leftOut: ReadonlySet<Reference>;
  /** The pins have a scale of their own, so only the distances set the image's. */
  untied: boolean;
  /** Absent where the lens is known, or taken not to bend. */
  lens?: LensVariant;
  /** Of the two tilts that foreshorten alike, the one that the search did not start from. */
  flipped?: boolean;
}

const MIRRORED_CHANCE = 0.002;
/** Below this many metres across, few images are web maps and it hardly matters. */
export const WEB_MAP_SPAN = 20_000;
/** What is left of the other models' chances once the user has forced one. */
const OVERRULED = 0.1;

/** Many hypotheses share one set, which belongs to one problem. */
const kept = new WeakMap<Hypothesis['leftOut'], Reference[]>();

export function usedReferences(problem: Problem, { leftOut, variant }: Hypothesis): readonly Reference[] {
  let used = kept.get(leftOut);
  if (!used) kept.set(leftOut, (used = problem.references.filter((reference) => !leftOut.has(reference))));
  return variant.byCamera ? [...used, problem.camera!] : used;
}

/** The parameters to solve for. Without pins to fix them, position and rotation stay as they start. */
export function freeParameters(problem: Problem, { variant, untied, lens }: Hypothesis): number[] {
  const free = problem.pins.length || problem.pose ? [EAST, NORTH, LOG_SCALE] : [LOG_SCALE];
  if (problem.oriented || problem.pose) free.push(ROTATION);
  for (const parameter of variant.model.shape) free.push(parameter);
  if (untied) free.push(PIN_SCALE);
  lens?.sigmas.forEach((_, i) => free.push(RADIAL + i));
  return free;
}

function frameChance({ span, frames }: Problem, frame: Frame, mapping: Mapping): number {
  if (frames.length === 1) return 1;
  if (frame.name === 'crs') return 3;
  if (frame.name === 'local') return span < WEB_MAP_SPAN ? 1 : 0.7;
  if (span < WEB_MAP_SPAN) return 0.005;
  // Screenshots are nearly always north-up, which tells them apart even with two pins.
  const offNorth = Math.abs(Math.sin(mapping.parameters[ROTATION] / 2));
  return offNorth < 0.002 ? 1 : 0.1;
}

/** The log of its chance before any residual is seen, apart from its blunders and `untied`. */
export function logPrior(problem: Problem, { variant, frame, lens }: Hypothesis, mapping: Mapping): number {
  const overruled = problem.forced && problem.forced !== variant.model;
  const share = variant.share[problem.kind];
  return Math.log(
    (overruled ? OVERRULED * share : problem.forced && !variant.byCamera ? 1 : share) *
      frameChance(problem, frame, mapping) *
      (lens?.odds ?? 1) *
      (mapping.mirrored ? MIRRORED_CHANCE : 1),
  );
}
