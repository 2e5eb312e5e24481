import { distance } from '../geometry/point.js';
import { depthMessage } from '../messages/en/depth.js';
import { CalibrationError } from '../calibration/errors.js';
import { Lens, scaledCamera } from '../calibration/models/lens.js';
import { dot } from '../geometry/linear.js';
import { sum } from '../geometry/numbers.js';
import type { Pixel } from '../calibration/types.js';
import { checkPair } from '../calibration/validate.js';
import { sampleDepth, type DepthSample } from './map.js';
import { DEPTH_ACCURACY, type DepthInput } from './types.js';

/** Points this share of the image apart have independent errors; nearer ones share much of theirs. */
const INDEPENDENT = 0.25;

/** A length at a scale of 1, with its variance and its relative change with the shift and the focal length. */
export interface Span {
  length: number;
  variance: number;
  perShift: number;
  perFocal: number;
}

/** Points in front of the camera, before the depth has its scale. */
export class Space {
  private readonly lens: Lens;
  readonly inverse: boolean;
  readonly accuracy: number;

  constructor(private readonly input: DepthInput) {
    this.lens = new Lens(scaledCamera(input.camera, input.image));
    this.inverse = input.depth.kind === 'inverse';
    this.accuracy = input.depth.accuracy ?? DEPTH_ACCURACY[this.inverse ? 'model' : 'sensor'];
  }

  sample(pixel: Pixel): DepthSample {
    checkPair(pixel, 'The pixel');
    const found = sampleDepth(this.input.depth, this.input.image, pixel);
    if (found) return found;
    throw new CalibrationError(
      'no-depth',
      depthMessage('depthFit.hole', { pixel: pixel.map(Math.round).join(', ') }),
    );
  }

  point(pixel: Pixel, shift: number): number[] {
    const { value } = this.sample(pixel);
    const z = this.inverse ? 1 / (value + shift) : value;
    if (!(z > 0 && z < Infinity))
      throw new CalibrationError(
        'no-depth',
        depthMessage('depthFit.tooFar', { pixel: pixel.map(Math.round).join(', ') }),
      );
    const [x, y] = this.lens.toRay(pixel);
    return [x * z, y * z, z];
  }

  span(pixels: readonly Pixel[], shift: number, clickOf: (index: number) => number): Span {
    const { image } = this.input;
    const points = pixels.map((pixel) => this.point(pixel, shift));
    const pulls = points.map(() => [0, 0, 0]);
    let length = 0;
    points.slice(1).forEach((to, i) => {
      const leg = to.map((part, axis) => part - points[i][axis]);
      const size = Math.hypot(...leg);
      length += size;
      (size ? leg.map((part) => part / size) : [1, 0, 0]).forEach((part, axis) => {
        pulls[i + 1][axis] += part;
        pulls[i][axis] -= part;
      });
    });
    const span = { length, variance: 0, perShift: 0, perFocal: 0 };
    points.forEach((point, i) => {
      const { value, spread, guessed } = this.sample(pixels[i]);
      const [perDepth, z] = [dot(pulls[i], point), point[2]];
      const apart = distance(pixels[i], pixels[i ? i - 1 : 1]);
      const own =
        this.accuracy ** 2 * Math.min(1, 0.1 + apart / (INDEPENDENT * Math.max(image.width, image.height)));
      const slip =
        (spread * (guessed ? 1 : Math.min(1, clickOf(i)))) / (this.inverse ? value + shift : value);
      const aside = (clickOf(i) * z) / this.lens.camera.fx;
      // The errors along the ray can be large, so the point is really moved there, by two sigmas each way.
      const legsWith = (factor: number): number =>
        sum(
          [points[i - 1], points[i + 1]].map((other) =>
            other ? Math.hypot(...other.map((part, axis) => part - factor * point[axis])) : 0,
          ),
        );
      const reach = 2 * Math.sqrt(own + slip ** 2);
      const moved = Math.max(
        ...[1 + reach, Math.max(0, 1 - reach)].map((factor) => Math.abs(legsWith(factor) - legsWith(1))),
      );
      span.variance += (moved / 2) ** 2 + aside ** 2 * (pulls[i][0] ** 2 + pulls[i][1] ** 2);
      span.perShift -= this.inverse ? (perDepth * z) / (length || 1) : 0;
      span.perFocal -= (perDepth - pulls[i][2] * z) / (length || 1);
    });
    return span;
  }
}
