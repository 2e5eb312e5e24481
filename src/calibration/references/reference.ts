import type { Frame } from '../frame.js';
import { PARAMETERS, type Mapping } from '../mapping.js';
import type { Pixel, ReferenceId } from '../types.js';

/** References of one group share an unknown extra scatter, which each fit estimates. */
export type NoiseGroup = 'stated-pins' | 'unstated-pins' | 'distances';

/** One scalar equation of the adjustment, linearised. Rows are independent of each other. */
export class Row {
  /** Given less fitted, in metres. */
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
  readonly gradient = new Float64Array(PARAMETERS);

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
  /** The log of the chance that it is a blunder, times the density of blunders that miss by this much. */
  logBlunder(miss: number, span: number): number;
}

/** Blunders are spread evenly over the logarithm of their size, across about this many e-folds. */
export const BLUNDER_RANGE = 7;
