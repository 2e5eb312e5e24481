import { calibrationMessage } from '../../messages/en/calibration.js';
import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Point } from '../../geometry/point.js';
import { CalibrationError } from '../errors.js';
import { dot, solveAll, zeros, type Vector } from '../../geometry/linear.js';
import { Mapping, type ImageAxes } from '../models/mapping.js';
import { PARAMETERS, parametersOf, ROTATION, TILT_Y } from '../models/parameters.js';
import { RADIUS_68 } from '../../geometry/statistics.js';
import { POSE } from '../tuning.js';
import type { Camera, Pose } from '../types.js';
import { perturbed, raysOf } from './camera.js';
import type { Reference, Row } from './reference.js';

/** A pose gives all parameters of a homography. */
const OBSERVED = TILT_Y + 1;
/** Errors are differentiated at this share of their sigma, where they are linear. */
const STEP = 0.01;

/** Rotates a vector about one of the axes east, north and up. */
function rotated(vector: number[], axis: number, degrees: number): number[] {
  const [i, k] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return vector.with(i, cos * vector[i] - sin * vector[k]).with(k, sin * vector[i] + cos * vector[k]);
}

/** The mapping of a camera over flat ground, which may be tilted by `slope` about east and north. */
function parametersFor(
  { height, yaw, pitch, roll = 0 }: Pose,
  camera: Camera,
  axes: ImageAxes,
  [east, north]: Point,
  slope: Point = [0, 0],
): Vector | undefined {
  const [middle, right, up] = raysOf(camera, axes).map(([x, down, ahead]) => {
    const aimed = rotated(rotated(rotated([x, ahead, -down], 1, roll), 0, pitch), 2, -yaw);
    return rotated(rotated(aimed, 0, slope[0]), 1, slope[1]);
  });
  if (!(middle[2] < -0.05)) return undefined;
  const reach = -height / middle[2];
  const [g, h] = [right[2] / middle[2], up[2] / middle[2]];
  const row = (axis: number): Point => [
    reach * (right[axis] - g * middle[axis]),
    reach * (up[axis] - h * middle[axis]),
  ];
  return parametersOf([east + reach * middle[0], north + reach * middle[1]], [...row(0), ...row(1)], [g, h]);
}

function difference(parameters: Vector, expected: Vector): Vector {
  const change = expected.slice(0, OBSERVED).map((value, i) => parameters[i] - value);
  return change.with(ROTATION, Math.atan2(Math.sin(change[ROTATION]), Math.cos(change[ROTATION])));
}

/** One sigma of a stated height as a share of it, over ground that is about level with the take-off point. */
export const heightShareOf = ({ height }: Pose): number =>
  Math.hypot(POSE.heightMeters / height, POSE.heightShare);

/** How the parameters move with one sigma of each of the sensors' and the camera's errors. */
function errorsOf(
  pose: Pose,
  heightShare: number,
  camera: Camera,
  axes: ImageAxes,
  at: Point,
  expected: Vector,
): Vector[] {
  const shift = (STEP * (pose.accuracy ?? POSE.accuracy)) / RADIUS_68 + 1e-5;
  const climb = STEP * heightShare * pose.height;
  const stepped = [
    parametersFor(pose, camera, axes, [at[0] + shift, at[1]]),
    parametersFor(pose, camera, axes, [at[0], at[1] + shift]),
    parametersFor({ ...pose, height: pose.height + climb }, camera, axes, at),
    parametersFor({ ...pose, yaw: pose.yaw + STEP * (pose.yawAccuracy || POSE.yaw) }, camera, axes, at),
    parametersFor(pose, camera, axes, at, [STEP * POSE.level, 0]),
    parametersFor(pose, camera, axes, at, [0, STEP * POSE.level]),
  ];
  return [
    ...stepped.map((one) => difference(one ?? expected, expected).map((change) => change / STEP)),
    ...perturbed(camera).map((one) => difference(parametersFor(pose, one, axes, at) ?? expected, expected)),
  ];
}

/** The inverse of the Cholesky factor of the errors' covariance. Its rows are independent, with a variance of 1. */
function whiteningOf(errors: readonly Vector[]): Vector[] | undefined {
  const lower = Array.from({ length: OBSERVED }, () => zeros(OBSERVED));
  for (let i = 0; i < OBSERVED; i++) {
    for (let k = 0; k <= i; k++) {
      const unexplained = i === k && i > ROTATION ? POSE.shape ** 2 : 0;
      const covariance = errors.reduce((total, error) => total + error[i] * error[k], unexplained);
      const left = covariance - dot(lower[i], lower[k], k);
      lower[i][k] = i === k ? Math.sqrt(left) : left / lower[k][k];
    }
  }
  const identity = lower.map((_, i) => zeros(PARAMETERS).with(i, 1));
  return solveAll(lower, identity);
}

/** How a pose is taken to differ from the stated one. */
export interface PoseVariant {
  /** Added to the yaw. */
  degrees: number;
  /** Where the ground is not level with the take-off point: a rough factor on the height. */
  heightFactor?: number;
  /** Against the stated pose. */
  odds: number;
}

/** Where a drone was and how its camera was aimed: a rough value for every parameter. */
export class PoseReference implements Reference {
  readonly id = { kind: 'pose', index: 0 } as const;
  readonly group = 'pose';
  readonly pixels = [];
  readonly click = 1;
  readonly rowCount = OBSERVED;
  readonly mapping: Mapping;
  private readonly whitening: Vector[];

  /** @param at The drone's place in the frame. */
  constructor(
    stated: Pose,
    camera: Camera,
    axes: ImageAxes,
    at: Point,
    readonly variant: PoseVariant,
  ) {
    const { degrees, heightFactor } = variant;
    const pose = { ...stated, yaw: stated.yaw + degrees, height: stated.height * (heightFactor ?? 1) };
    const heightShare = Math.max(heightShareOf(stated), heightFactor ? POSE.unevenShare : 0);
    const expected = parametersFor(pose, camera, axes, at);
    if (!expected) {
      const message = calibrationMessage('fit.poseSeesSky');
      throw new CalibrationError('beyond-horizon', message, [this.id]);
    }
    const whitening = whiteningOf(errorsOf(pose, heightShare, camera, axes, at, expected));
    if (!whitening) throw new CalibrationError('no-fit', calibrationMessage('fit.poseUnusable'), [this.id]);
    this.mapping = new Mapping(axes, false, expected);
    this.whitening = whitening;
  }

  linearize({ parameters, mirrored }: Mapping): Row[] | undefined {
    if (mirrored) return undefined;
    const change = difference(parameters, this.mapping.parameters);
    return this.whitening.map((gradient) => ({
      residual: -dot(change, gradient),
      gradient,
      statedVariance: 1,
      clickVariance: 0,
      scatterUnit: 1,
    }));
  }
}
