import type { Point } from '../geometry/point.js';
import { zeros, type Matrix } from './linear.js';
import { NO_DEFORMATION, type Deformation } from './margin/deformation.js';
import type { Frame } from './models/frame.js';
import type { PlaneMapping } from './models/mapping.js';
import { PARAMETERS } from './models/parameters.js';
import type { Calibration, CalibrationInput, CalibrationWarning, Pixel, ReferenceId } from './types.js';

/** A mapping that may be the true one, ready to measure with. */
export interface Estimate {
  mapping: PlaneMapping;
  frame: Frame;
  /** Of the mapping's parameters. */
  covariance: Matrix;
  deformation: Deformation;
  chance: number;
  /** For a warp, which has no such parameters: its variance in a figure with this gradient by point. */
  warpVariance?: (pixels: readonly Pixel[], gradient: readonly Point[]) => number;
}

/** What any way of calibrating arrives at. */
export interface Solution extends Pick<Calibration, 'model' | 'scaleSource' | 'checked'> {
  lens?: Calibration['lens'];
  checks?: Calibration['checks'];
  /** The reported one first. */
  estimates: readonly Estimate[];
  warnings: CalibrationWarning[];
  outliers?: readonly ReferenceId[];
  /** By input index, for a model whose own residuals would flatter it. */
  pinMisses?: ReadonlyMap<number, number>;
}

export type Solver = (input: CalibrationInput) => Solution;

/** An estimate without rivals or errors of its own. */
export function exactEstimate(mapping: PlaneMapping, frame: Frame): Estimate {
  return { mapping, frame, covariance: zeros(PARAMETERS ** 2), deformation: NO_DEFORMATION, chance: 1 };
}
