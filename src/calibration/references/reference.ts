import type { Frame } from '../models/frame.js';
import { zeros } from '../linear.js';
import { PARAMETERS, type Mapping } from '../models/mapping.js';
import type { Pixel, ReferenceId } from '../types.js';

/** References of one group share an unknown extra scatter, which each fit estimates. */
export type NoiseGroup = 'stated-pins' | 'unstated-pins' | 'distances' | 'camera' | 'pose';

/** One scalar equation of the adjustment, linearised. Rows are independent of each other. */
export class Row {
  /** Given less fitted, in the reference's own unit. */
  residual = 0;
  /** From the stated accuracy. */
  statedVariance = 0;
  clickVariance = 0;
  /** The variance that one unit of the group's extra scatter adds. */
  scatterUnit = 1;
  /** The inverse of the whole variance. */
  weight = 0;
  /** How far this row decides its own fitted value, from 0 to 1. */
  leverage = 0;
  /** The change of the fitted value with each parameter. */
  readonly gradient = zeros(PARAMETERS);

  variance(scatter: number): number {
    return this.statedVariance + this.clickVariance + scatter * this.scatterUnit;
  }
}

/** Anything that is known about the picture and has an uncertainty. */
export interface Reference {
  readonly id: ReferenceId;
  readonly group: NoiseGroup;
  readonly pixels: readonly Pixel[];
  /** One sigma of its clicks. */
  readonly click: number;
  /** Scratch space that `linearize` fills. */
  readonly rows: readonly Row[];
  /** Returns false where the mapping puts it beyond the horizon. */
  linearize(mapping: Mapping, frame: Frame): boolean;
  /** The log of the chance that it is a blunder, times the density of blunders that miss by this much. Without it, it is never left out. */
  logBlunder?(miss: number, span: number): number;
}

/** A reference that gives a scale: the known length from its first pixel to its second. */
export interface Gauge extends Reference {
  readonly meters: number;
  readonly sigma: number;
  /** The length that a mapping gives it, unless it is beyond the horizon. */
  fittedLength(mapping: Mapping, frame: Frame): number | undefined;
}

/** Blunders are spread evenly over the logarithm of their size, across about this many e-folds. */
export const BLUNDER_RANGE = 7;
