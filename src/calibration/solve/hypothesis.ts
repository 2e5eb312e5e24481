import type { Matrix } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import type { Mapping } from '../models/mapping.js';
import type { LensPrior, ShapePrior } from '../models/models.js';
import { EAST, LOG_SCALE, NORTH, PIN_SCALE, RADIAL, ROTATION } from '../models/parameters.js';
import type { Problem } from '../problem/problem.js';
import type { PoseReference } from '../references/pose.js';
import type { NoiseGroup, Reference } from '../references/reference.js';
import { CHANCE, FRAME } from '../tuning.js';
import type { Scatter } from './scatter.js';

/** One way to explain the references. Whether the image is mirrored is part of its mapping. */
export interface Hypothesis {
  readonly prior: ShapePrior;
  readonly frame: Frame;
  /** The references that it takes to be wrong, and leaves out. */
  readonly outliers: ReadonlySet<Reference>;
  /** The pins have a scale of their own, so only the known lengths set the image's. */
  readonly freePinScale: boolean;
  /** Absent where the lens is known, or taken not to distort. */
  readonly lens?: LensPrior;
  readonly pose?: PoseReference;
  /** Of the two tilts that foreshorten alike, the one that the search did not start from. */
  readonly secondTilt?: boolean;
}

/** A hypothesis with its best mapping. */
export interface Fit extends Hypothesis {
  readonly mapping: Mapping;
  readonly covariance: Matrix;
  readonly scatter: ReadonlyMap<NoiseGroup, Scatter>;
  /** The log of its prior chance times its Laplace evidence. Only differences mean anything. */
  readonly score: number;
}

export function usedReferences(
  problem: Problem,
  { outliers, prior, pose }: Hypothesis,
): readonly Reference[] {
  const { references, camera } = problem;
  const inliers = outliers.size ? references.filter((reference) => !outliers.has(reference)) : references;
  const sensor = prior.usesCamera ? camera : pose;
  return sensor ? [...inliers, sensor] : inliers;
}

/** The parameters to solve for, in rising order. Without pins to fix them, position and rotation stay as they start. */
export function freeParameters(problem: Problem, { prior, freePinScale, lens, pose }: Hypothesis): number[] {
  const free = problem.pins.length || pose ? [EAST, NORTH, LOG_SCALE] : [LOG_SCALE];
  if (problem.oriented || problem.north || pose) free.push(ROTATION);
  free.push(...prior.model.shape);
  if (freePinScale) free.push(PIN_SCALE);
  lens?.sigmas.forEach((_, i) => free.push(RADIAL + i));
  return free;
}

function frameOdds({ span, frames }: Problem, frame: Frame, mapping: Mapping): number {
  if (frames.length === 1) return 1;
  if (frame.name === 'crs') return FRAME.namedOdds;
  const isSmall = span < FRAME.webMapSpan;
  if (frame.name === 'local') return isSmall ? 1 : FRAME.largeLocalOdds;
  if (isSmall) return FRAME.smallWebMapOdds;
  const offNorth = 2 * Math.abs(Math.sin(mapping.parameters[ROTATION] / 2));
  return offNorth < FRAME.northUp ? FRAME.northUpWebMapOdds : FRAME.turnedWebMapOdds;
}

function shapeChance({ forced, kind }: Problem, prior: ShapePrior): number {
  if (forced && forced !== prior.model) return CHANCE.notForced * prior.chance[kind];
  return forced && !prior.usesCamera ? 1 : prior.chance[kind];
}

/** The log of its chance before any residual is seen, apart from its outliers and `freePinScale`. */
export function logPriorChance(
  problem: Problem,
  { prior, frame, lens, pose }: Hypothesis,
  mapping: Mapping,
): number {
  return Math.log(
    shapeChance(problem, prior) *
      frameOdds(problem, frame, mapping) *
      (lens?.odds ?? 1) *
      (pose?.variant.odds ?? 1) *
      (mapping.mirrored ? CHANCE.mirrored : 1),
  );
}
