import type { Point } from '../../geometry/point.js';
import { dot, zeros } from '../../geometry/linear.js';
import { principalPoint } from '../models/lens.js';
import type { ImageAxes, Mapping } from '../models/mapping.js';
import { PARAMETERS, SHEAR, STRETCH, TILT_X, TILT_Y } from '../models/parameters.js';
import { CAMERA } from '../tuning.js';
import type { Camera } from '../types.js';
import type { Reference, Row } from './reference.js';

const STEP = 1e-6;

/** The camera with each of its three errors at one sigma. */
export function perturbed(camera: Camera): Camera[] {
  const { fx, fy, cx, cy, accuracy = CAMERA.focalAccuracy } = camera;
  const shift = fx * Math.min(CAMERA.maxCenterShare, accuracy / 2);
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

/** With a known camera, a plane's stretch and shear follow from its tilt. */
export class CameraReference implements Reference {
  readonly id = { kind: 'camera', index: 0 } as const;
  readonly group = 'camera';
  readonly pixels = [];
  readonly click = 1;
  readonly rowCount = 2;
  private readonly cameras: Camera[];

  constructor(readonly camera: Camera) {
    this.cameras = [camera, ...perturbed(camera)];
  }

  linearize({ axes, mirrored, parameters }: Mapping): Row[] | undefined {
    const [tiltX, tiltY] = [parameters[TILT_X], parameters[TILT_Y]];
    const [rays, ...others] = this.cameras.map((camera) => raysOf(camera, axes, mirrored));
    const wanted = foreshortening(rays, tiltX, tiltY);
    if (!Number.isFinite(wanted[0])) return undefined;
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
    return [angle, angle + Math.PI / 2].map((direction) => {
      const along = [Math.cos(direction), Math.sin(direction)];
      const gradient = zeros(PARAMETERS);
      [gradient[STRETCH], gradient[SHEAR]] = along;
      gradient[TILT_X] = -dot(along, perX) / STEP;
      gradient[TILT_Y] = -dot(along, perY) / STEP;
      return {
        residual: dot(along, [wanted[0] - parameters[STRETCH], wanted[1] - parameters[SHEAR]]),
        gradient,
        statedVariance: errors.reduce((total, error) => total + dot(along, error) ** 2, CAMERA.minSigma ** 2),
        clickVariance: 0,
        // Foreshortening goes with the square of the tilt, which a gradient misses where the tilt is uncertain.
        scatterUnit: (CAMERA.curvature / rays[1][0] ** 2) ** 2,
      };
    });
  }
}
