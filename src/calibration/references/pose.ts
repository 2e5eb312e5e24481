import { DEGREE } from '../../geodesy/ellipsoid.js';
import type { Point } from '../../geodesy/types.js';
import { CalibrationError } from '../errors.js';
import { dot, solveAll } from '../linear.js';
import { Mapping, PARAMETERS, parametersOf, ROTATION, type ImageAxes } from '../models/mapping.js';
import { RADIUS_68 } from '../statistics.js';
import type { Camera, Pose } from '../types.js';
import { doubted, raysOf } from './camera.js';
import { Row, type Reference } from './reference.js';

/** A consumer drone's 68 % radius in metres. */
const USUAL_ACCURACY = 4;
/** One sigma in degrees: of the compass, and of the gimbal together with the ground's slope. */
const [COMPASS, LEVEL] = [5, 2.5];
/** The height counts from the take-off point, and the ground below is seldom at that level. */
const HEIGHT = { meters: 2, share: 0.05 };
const FIXED = 8;
/** Errors are taken this small, where they are linear. */
const SHARE = 0.01;

/** Turns a vector about one of the axes east, north and up. */
function turned(vector: number[], axis: number, degrees: number): number[] {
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
): Float64Array | undefined {
  const [middle, right, up] = raysOf(camera, axes).map(([x, down, ahead]) => {
    const aimed = turned(turned(turned([x, ahead, -down], 1, roll), 0, pitch), 2, -yaw);
    return turned(turned(aimed, 0, slope[0]), 1, slope[1]);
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

/** Where a drone was and how its camera was aimed: a rough value for every parameter. */
export class PoseReference implements Reference {
  readonly id = { kind: 'pose', index: 0 } as const;
  readonly group = 'pose';
  readonly pixels = [];
  readonly click = 1;
  readonly rows = Array.from({ length: FIXED }, () => Object.assign(new Row(), { statedVariance: 1 }));
  readonly mapping: Mapping;

  /** @param at The drone's place in the frame. */
  constructor(pose: Pose, camera: Camera, axes: ImageAxes, at: Point) {
    const expected = parametersFor(pose, camera, axes, at);
    if (!expected) {
      throw new CalibrationError(
        'beyond-horizon',
        'By the drone’s pose the camera looks at the sky there. Turn the pose off, and use pins.',
        [this.id],
      );
    }
    this.mapping = new Mapping(axes, false, expected);
    const shift = (SHARE * (pose.accuracy ?? USUAL_ACCURACY)) / RADIUS_68 + 1e-5;
    const moved = [
      parametersFor(pose, camera, axes, [at[0] + shift, at[1]]),
      parametersFor(pose, camera, axes, [at[0], at[1] + shift]),
      parametersFor(
        { ...pose, height: pose.height + SHARE * Math.hypot(HEIGHT.meters, HEIGHT.share * pose.height) },
        camera,
        axes,
        at,
      ),
      parametersFor({ ...pose, yaw: pose.yaw + SHARE * COMPASS }, camera, axes, at),
      parametersFor(pose, camera, axes, at, [SHARE * LEVEL, 0]),
      parametersFor(pose, camera, axes, at, [0, SHARE * LEVEL]),
    ].map((one) => this.gapTo(one ?? expected).map((gap) => gap / SHARE));
    const errors = [
      ...moved,
      ...doubted(camera).map((one) => this.gapTo(parametersFor(pose, one, axes, at) ?? expected)),
    ];
    // Stretch has a part that the pose does not explain: the square of a small tilt, and uneven ground.
    const covariance = errors[0].map((_, i) =>
      errors[0].map((_, k) =>
        errors.reduce((total, error) => total + error[i] * error[k], i === k && i > ROTATION ? 1e-6 : 0),
      ),
    );
    const lower = covariance.map(() => new Float64Array(FIXED));
    for (let i = 0; i < FIXED; i++) {
      for (let k = 0; k <= i; k++) {
        const left = covariance[i][k] - dot(lower[i].subarray(0, k), lower[k]);
        lower[i][k] = i === k ? Math.sqrt(left) : left / lower[k][k];
      }
    }
    const whitening = solveAll(
      lower,
      lower.map((_, i) => Array.from({ length: PARAMETERS }, (_, k) => Number(i === k))),
    );
    if (!whitening)
      throw new CalibrationError('no-fit', 'The drone’s pose cannot be used. Check its height.', [this.id]);
    this.rows.forEach((row, i) => row.gradient.set(whitening[i]));
  }

  linearize({ parameters, mirrored }: Mapping): boolean {
    const gap = this.gapTo(parameters);
    for (const row of this.rows) row.residual = -dot(gap, row.gradient);
    return !mirrored;
  }

  private gapTo(parameters: Float64Array): number[] {
    const gap = Array.from({ length: FIXED }, (_, i) => parameters[i] - this.mapping.parameters[i]);
    return gap.with(ROTATION, Math.atan2(Math.sin(gap[ROTATION]), Math.cos(gap[ROTATION])));
  }
}
