import type { Vector } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import type { Mapping } from '../models/mapping.js';
import type { Pixel, ReferenceId } from '../types.js';

/** References of one group share an unknown extra variance, their scatter, which each fit estimates. */
export type NoiseGroup = 'stated-pins' | 'unstated-pins' | 'distances' | 'camera' | 'pose';

/** One observation equation, linearised. The adjustment takes rows to be independent of each other. */
export interface Row {
  /** Given less fitted, in the reference's own unit. */
  readonly residual: number;
  /** The change of the fitted value with each parameter. */
  readonly gradient: Vector;
  /** From the stated accuracy. */
  readonly statedVariance: number;
  readonly clickVariance: number;
  /** The variance that one unit of the group's scatter adds. */
  readonly scatterUnit: number;
}

export const rowVariance = (row: Row, scatter: number): number =>
  row.statedVariance + row.clickVariance + scatter * row.scatterUnit;

/** The size of a reference's residual. */
export const missOf = (rows: readonly Row[]): number =>
  Math.sqrt(rows.reduce((total, { residual }) => total + residual * residual, 0));

/** Anything that is known about the picture and has an uncertainty. */
export interface Reference {
  readonly id: ReferenceId;
  readonly group: NoiseGroup;
  readonly pixels: readonly Pixel[];
  /** One sigma of its clicks. */
  readonly click: number;
  readonly rowCount: number;
  /** Nothing where the mapping puts it beyond the horizon. */
  linearize(mapping: Mapping, frame: Frame): readonly Row[] | undefined;
  /**
   * The log of the chance that it is an outlier, times the density of outliers that miss by this much.
   * A reference without this is never left out.
   */
  logOutlierDensity?(miss: number, span: number): number;
  /** For each mistake that the user could have made in it, how one unit of that moves its residuals. */
  mistakes?(mapping: Mapping, frame: Frame): readonly Vector[];
}

/** A reference that gives a scale: the known length from its first pixel to its second. */
export interface KnownLength extends Reference {
  readonly meters: number;
  readonly sigma: number;
  /** The length that a mapping gives it, unless it is beyond the horizon. */
  fittedLength(mapping: Mapping, frame: Frame): number | undefined;
}
