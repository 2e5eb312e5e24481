import type { Point } from '../geometry/point.js';
import { zeros, type Matrix } from '../geometry/linear.js';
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

/** The result that every way of calibrating gives. */
export interface Solution extends Pick<Calibration, 'model' | 'scaleSource' | 'checked'> {
  lens?: Calibration['lens'];
  checks?: Calibration['checks'];
  /** The reported estimate, followed by its rivals. */
  estimates: readonly Estimate[];
  warnings: CalibrationWarning[];
  outliers?: readonly ReferenceId[];
  /** The north arrow was among the references. */
  hasNorth?: boolean;
  /** The scale of the fit over that which a drone's own height gives. */
  heightFactor?: number;
  /** The pins' own scale over that of the known lengths, where those set it alone. */
  pinScale?: number;
  /** Each pin's miss in a fit without it, by input index. A warp's own residuals would be misleadingly small. */
  pinMisses?: ReadonlyMap<number, number>;
}

export type Solver = (input: CalibrationInput) => Solution;

/** An estimate without rivals or errors of its own. */
export function exactEstimate(mapping: PlaneMapping, frame: Frame): Estimate {
  return { mapping, frame, covariance: zeros(PARAMETERS ** 2), deformation: NO_DEFORMATION, chance: 1 };
}
