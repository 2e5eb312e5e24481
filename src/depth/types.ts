import type {
  CalibrationInput,
  CalibrationWarning,
  Camera,
  Measured,
  MeasureOptions,
  Pixel,
  ReferenceResult,
} from '../calibration/types.js';
import type { DepthMap } from './map.js';

export interface DepthInput extends Pick<CalibrationInput, 'image' | 'distances' | 'pixelAccuracy'> {
  camera: Camera;
  depth: DepthMap & {
    /** One sigma of a point's depth, as a share of it. Default 0.005 for metric depth, as a sensor's, and else 0.04. */
    accuracy?: number;
  };
}

export interface DepthCalibration {
  /** Depth in metres is `scale * value`, or for inverse depth `scale / (value + shift)`. */
  readonly scale: number;
  readonly shift: number;
  readonly checked: boolean;
  readonly warnings: readonly CalibrationWarning[];
  /** One for each input distance. */
  readonly distances: readonly ReferenceResult[];
  /** Metres to the right, down and ahead of the camera. */
  point(pixel: Pixel): [x: number, y: number, z: number];
  /** Along straight lines in space between two or more pixels. */
  length(pixels: readonly Pixel[], options?: MeasureOptions): Measured;
}

export const DEPTH_ACCURACY = { sensor: 0.005, model: 0.04 };
