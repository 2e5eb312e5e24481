import type { Point } from '../geodesy/types.js';
import type { Distortion } from './margin/deformation.js';
import type { Frame } from './models/frame.js';
import { PARAMETERS, type PlaneMapping } from './models/mapping.js';
import type { Calibration, CalibrationWarning, Pixel, ReferenceId } from './types.js';

/** A mapping that may be the true one, ready to measure with. */
export interface Estimate {
  mapping: PlaneMapping;
  frame: Frame;
  /** Of the mapping's parameters. */
  covariance: Float64Array;
  distortion: Distortion;
  chance: number;
  /** For a mapping without such parameters: its variance in a figure with this gradient by point. */
  bending?(pixels: readonly Pixel[], gradient: readonly Point[]): number;
}

/** What any way of calibrating arrives at. */
export interface Solution extends Pick<Calibration, 'model' | 'scaleSource' | 'checked'> {
  lens?: Calibration['lens'];
  /** The reported one first. */
  estimates: readonly Estimate[];
  warnings: CalibrationWarning[];
  leftOut?: readonly ReferenceId[];
  /** By input index, for a model whose own residuals would flatter it. */
  pinMisses?: ReadonlyMap<number, number>;
}

/** An estimate without rivals or errors of its own. */
export function exactEstimate(mapping: PlaneMapping, frame: Frame): Estimate {
  const distortion = { ground: 0, pixels: 0, range: 1, groups: [] };
  return { mapping, frame, covariance: new Float64Array(PARAMETERS ** 2), distortion, chance: 1 };
}
