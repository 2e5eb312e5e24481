import type { Point } from '../../geodesy/types.js';
import { principalPoint } from '../models/lens.js';
import { dot } from '../linear.js';
import { SHEAR, STRETCH, TILT_X, TILT_Y, type ImageAxes, type Mapping } from '../models/mapping.js';
import type { Camera } from '../types.js';
import { Row, type Reference } from './reference.js';

/** One sigma of a calibrated camera's focal length, as a share of it. */
const CALIBRATED = 0.005;
/** No plane is quite flat and no pixel quite square. */
const LEAST_SIGMA = 3e-4;
const STEP = 1e-6;

/** The camera with each of its three errors at one sigma. A nominal one's centre is off by about a hundredth. */
export function doubted(camera: Camera): Camera[] {
  const { fx, fy, cx, cy, accuracy = CALIBRATED } = camera;
  const shift = fx * Math.min(0.01, accuracy / 2);
  return [
    { ...camera, fx: fx * (1 + accuracy), fy: fy * (1 + accuracy) },
    { ...camera, cx: cx + shift },
    { ...camera, cy: cy + shift },
  ];
}

/** The ray through the middle of the axes, and its change along each of them. */
export function raysOf(camera: Camera, { center, unit }: ImageAxes, mirrored = false): number[][] {
  const [x, y] = principalPoint(camera);
  return [
    [(center[0] - x) / camera.fx, (center[1] - y) / camera.fy, 1],
    [(mirrored ? -unit : unit) / camera.fx, 0, 0],
    [0, -unit / camera.fy, 0],
  ];
}

/** The stretch and shear with which a camera sees a plane of this tilt: the square root of the plane's metric. */
function foreshortening([middle, right, up]: number[][], tiltX: number, tiltY: number): Point {
  const [a, b] = [
    right.map((part, i) => part - tiltX * middle[i]),
    up.map((part, i) => part - tiltY * middle[i]),
  ];
  const [across, both, down] = [dot(a, a), dot(a, b), dot(b, b)];
  const size = across + down + 2 * Math.sqrt(across * down - both * both);
  return [(across - down) / size, (2 * both) / size];
}

/** A known camera leaves a plane only its tilt, which then fixes stretch and shear. */
export class CameraReference implements Reference {
  readonly id = { kind: 'camera', index: 0 } as const;
  readonly group = 'camera';
  readonly pixels = [];
  readonly click = 1;
  readonly rows = [new Row(), new Row()];
  private readonly cameras: Camera[];

  constructor(readonly camera: Camera) {
    this.cameras = [camera, ...doubted(camera)];
  }

  linearize({ axes, mirrored, parameters }: Mapping): boolean {
    const [tiltX, tiltY] = [parameters[TILT_X], parameters[TILT_Y]];
    const [rays, ...others] = this.cameras.map((camera) => raysOf(camera, axes, mirrored));
    const wanted = foreshortening(rays, tiltX, tiltY);
    const change = (other: Point): Point => [other[0] - wanted[0], other[1] - wanted[1]];
    const [perX, perY] = [
      change(foreshortening(rays, tiltX + STEP, tiltY)),
      change(foreshortening(rays, tiltX, tiltY + STEP)),
    ];
    const errors = others.map((other) => change(foreshortening(other, tiltX, tiltY)));
    // Along the axes of the errors' ellipse the two rows are independent.
    const moment = (i: number, k: number): number =>
      errors.reduce((total, error) => total + error[i] * error[k], 0);
    const angle = Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2;
    this.rows.forEach((row, i) => {
      const along = [Math.cos(angle + (i * Math.PI) / 2), Math.sin(angle + (i * Math.PI) / 2)];
      row.residual = dot(along, [wanted[0] - parameters[STRETCH], wanted[1] - parameters[SHEAR]]);
      row.statedVariance = errors.reduce((total, error) => total + dot(along, error) ** 2, LEAST_SIGMA ** 2);
      // Foreshortening goes with the square of the tilt, which a gradient misses where the tilt is uncertain.
      row.scatterUnit = (0.35 / rays[1][0] ** 2) ** 2;
      row.gradient.set([...along, -dot(along, perX) / STEP, -dot(along, perY) / STEP], STRETCH);
    });
    return Number.isFinite(wanted[0]);
  }
}
