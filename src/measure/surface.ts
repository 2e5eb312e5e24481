import { CalibrationError } from '../calibration/errors.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import type { Measured } from '../calibration/types.js';
import type { DepthCalibration } from '../depth/types.js';
import { regionOf } from '../geometry/region.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';

/** Points as they were clicked, with one sigma for each, or one for all. */
export type Sigmas = number | readonly number[] | undefined;

/** Something to measure on: a calibrated image, whose points are pixels, or the bare map. */
export interface Surface {
  /** Positions on it are real, and north is known. */
  georeferenced: boolean;
  /** Its lengths over those on its ground, for a detail that is drawn at another scale. */
  factor?: number;
  /** What its figures owe their shared error to, where that is one calibration. */
  calibration?: FittedCalibration;
  toGround(point: Point): LngLat;
  fromGround(position: LngLat): Point;
  length(points: readonly Point[], sigmas: Sigmas): Measured;
  area(ring: readonly Point[], holes: readonly Point[][], sigmas: Sigmas): Measured;
  crosses(ring: readonly Point[], holes: readonly Point[][]): boolean;
  angle(degreesOf: (positions: LngLat[]) => number, points: readonly Point[], sigmas: Sigmas): Measured;
}

const times = ({ value, margin }: Measured, factor: number): Measured => ({
  value: value * factor,
  margin: margin * factor,
});

/** `factor` multiplies every length, for a detail drawn at another scale than the rest. */
export function imageSurface(calibration: FittedCalibration, factor?: number): Surface {
  const scale = factor ?? 1;
  return {
    georeferenced: calibration.georeferenced && factor === undefined,
    factor,
    calibration,
    toGround: calibration.toGround,
    fromGround: calibration.fromGround,
    length: (points, pixelAccuracy) => times(calibration.length(points, { pixelAccuracy }), scale),
    area: (ring, holes, pixelAccuracy) => times(calibration.area(ring, holes, { pixelAccuracy }), scale ** 2),
    crosses: (ring, holes) => regionOf(ring, holes).crossed,
    angle: (degreesOf, points, pixelAccuracy) => calibration.angle(degreesOf, points, { pixelAccuracy }),
  };
}

/** Points in space have lengths between them, and no ground. */
export function depthSurface(depth: DepthCalibration): Surface {
  const refuse = (): never => {
    throw new CalibrationError('invalid-input', 'A depth map gives only lengths.');
  };
  return {
    georeferenced: false,
    length: (points, pixelAccuracy) => depth.length(points, { pixelAccuracy }),
    crosses: () => false,
    toGround: refuse,
    fromGround: refuse,
    area: refuse,
    angle: refuse,
  };
}
